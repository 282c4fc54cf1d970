using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Passes;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Tests;

/// <summary>What each pass does by itself, shown in the dump. A semicolon stands for the end of a line.</summary>
public class PassTests
{
    [Fact]
    public void TracingOnlyRecords() =>
        Shows("%1 = multiply p 1; %2 = multiply p 1; %3 = add %1 %2; return %3", Traces.OfNumbers((_, p, _) => (p * 1) + (p * 1)));

    [Fact]
    public void FoldingDropsZerosAndOnes() => Shows("return p", Fold((_, p, q) => (p * 1) + (0 * q) - (q * -0.0)));

    [Fact]
    public void FoldingMovesSigns() => Shows("%1 = multiply p q; return %1", DeadCode.Remove(Fold((_, p, q) => -p * -q)));

    [Fact]
    public void FoldingNeverReassociates() => Shows("%1 = add p 2; %2 = add %1 3; return %2", Fold((_, p, _) => p + 2 + 3));

    [Fact]
    public void SharingKnowsThatAProductCommutes() =>
        Shows("%1 = multiply p q; %2 = subtract %1 %1; return %2", Share((_, p, q) => (p * q) - (q * p)));

    [Fact]
    public void SharingDoesNotReachOutOfABranch() => Shows(
        "%1 = less p q; if %1;   %2 = add p q;   return %2; %3 = add p q; return %3",
        Share((kernel, p, q) =>
        {
            kernel.If(p < q, () => kernel.Return(p + q));
            return p + q;
        }));

    [Fact]
    public void ForwardingReplacesALoadByWhatWasStored() =>
        Shows("store held 0 p; return p", Forward((kernel, p, _) => kernel.Variable("held", p).Value));

    [Fact]
    public void ForwardingForgetsWhatABranchMayHaveChanged() => Shows(
        "store held 0 p; %1 = less p q; if %1;   store held 0 q; %2 = load held 0; return %2",
        Forward((kernel, p, q) =>
        {
            var held = kernel.Variable("held", p);
            kernel.If(p < q, () => held.Value = q);
            return held.Value;
        }));

    [Fact]
    public void DeadCodeTakesItsNoteWithIt() =>
        Shows("// Kept.; %1 = add p q; return %1", DeadCode.Remove(Traces.OfNumbers((kernel, p, q) =>
    {
        kernel.Note("Dropped.");
        kernel.Variable("unread", p * q);
        kernel.Note("Kept.");
        return p + q;
    })));

    [Fact]
    public void FusingTakesAProductThatOnlyOneSumUses() => Shows(
        "%1 = multiply q q; %2 = multiplyaddnegated p q %1; %3 = add %2 %1; return %3",
        Fusing.Fuse(Share((_, p, q) => (q * q) - (p * q) + (q * q)), _ => true));

    [Fact]
    public void NamingShowsStepsAndConstantsAndReusesADeadVariable() => Shows(
        "constant Half; let step (multiply p Half); set step (add step q); return (multiply step step)",
        Naming.Name(Traces.OfNumbers((kernel, p, q) =>
        {
            var last = kernel.Let("step", kernel.Let("step", p * Value.Named("half", 0.5)) + q);
            return last * last;
        })));

    [Theory]
    [InlineData(1, false)]
    [InlineData(0, true)]
    public void NamingHoldsALoadOnlyWhereAStoreMayChangeIt(int distance, bool isHeld)
    {
        var named = Naming.Name(Traces.OfNumbers((kernel, p, _) =>
        {
            var (row, start) = (kernel.Numbers("row", Passing.WriteSpan, Sort.Number, 0), kernel.In("start", Sort.Index));
            var entry = kernel.Load(row, start + (1 + distance));
            kernel.Store(row, start + 1, p);
            return entry;
        }));

        Assert.Equal(isHeld, named.Body.Statements.OfType<SetVariable>().Any());
    }

    [Fact]
    public void TheVerifierFindsAValueThatIsUsedOutsideItsBranch() => Assert.Equal(
        ["A Add is used where it is not defined."],
        Verifier.Faults(Traces.OfNumbers((kernel, p, q) =>
        {
            var inner = p;
            kernel.If(p < q, () => inner = p + q);
            return inner;
        })));

    [Fact]
    public void HoistingAddsATermAsSoonAsItIsReady() => Shows(
        "%1 = multiply p p; %2 = add %1 q; %3 = multiply q q; %4 = divide %2 %3; return %4",
        Hoisting.Move(Traces.OfNumbers((_, p, q) =>
        {
            var (first, second) = (p * p, q * q);
            return (first + q) / second;
        })));

    [Fact]
    public void TheVerifierFindsAnAccessOutOfBounds() => Assert.Equal(
        ["pair[2] is out of bounds."],
        Verifier.Faults(Traces.OfNumbers((kernel, _, _) => kernel.Load(kernel.Scratch("pair", Sort.Number, 2), 2))));

    private static Function Fold(Func<Kernel, Value, Value, Value> compute) =>
        Stage.Run(Traces.OfNumbers(compute), next => new Folding(next, Traces.Doubles));

    private static Function Share(Func<Kernel, Value, Value, Value> compute) =>
        Stage.Run(Traces.OfNumbers(compute), next => new Sharing(next));

    private static Function Forward(Func<Kernel, Value, Value, Value> compute) =>
        Stage.Run(Traces.OfNumbers(compute), next => new Forwarding(next));

    private static void Shows(string expected, Function function) => Assert.Equal(expected, Dump.Of(function).Replace("\n", "; "));
}
