using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Passes;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Tests;

/// <summary>Every pass leaves a real algorithm well formed, and with the same result on the same input.</summary>
public class PassEquivalenceTests
{
    private const int Size = 5;

    private static readonly Dictionary<string, Func<SymbolicMatrix, SymbolicMatrix>> Algorithms = new()
    {
        ["recurrence"] = a => new Faddeev(a).Coefficients,
        ["elimination"] = a => new Elimination(a, a.Kernel.Identity(a.Rows, a.Sort)).Substitute(verdict: null),
        ["Hessenberg"] = a => LaBudde.Coefficients(Householder.Hessenberg(a)),
        ["Jacobi"] = a => SymmetricJacobi.Diagonalize(a.MirrorLower(), a.NormSquared("size")).Q,
        ["Jánki"] = a => new Janki(a, new Verdict(a.Kernel)).Inverse,
    };

    private static readonly Func<Function, Function>[] Passes =
    [
        function => Stage.Run(function, next => new Folding(next, function.Arithmetic)),
        function => Stage.Run(function, next => new Forwarding(next)),
        function => Stage.Run(function, next => new Sharing(next)),
        DeadCode.Remove,
        PassOrder.Optimize,
        function => Fusing.Fuse(PassOrder.Optimize(function), _ => true),
    ];

    public static IEnumerable<object[]> Cases =>
        Algorithms.Keys.SelectMany(name => new object[][] { [name, true], [name, false] });

    // Jánki's pivot is an index, which lanes cannot each have.
    public static IEnumerable<object[]> LiftableCases => Cases.Where(row => row[0] is not "Jánki");

    [Theory]
    [MemberData(nameof(Cases))]
    public void EachPassKeepsTheResult(string algorithm, bool unrolls)
    {
        var (traced, input) = (Traces.OfMatrix(Size, Algorithms[algorithm], unrolls), Input(Size, lanes: 1));
        var expected = Interpreter.Run(traced, input);
        Assert.All(expected, entry => Assert.True(double.IsFinite(entry[0])));
        foreach (var function in Passes.Select(pass => pass(traced)).Prepend(traced))
        {
            Assert.Empty(Verifier.Faults(function));
            Assert.Equal(expected, Interpreter.Run(function, input));
        }

        Assert.Equal(expected, Interpreter.Run(PassOrder.Finish(PassOrder.Optimize(traced), _ => true).Function, input));
    }

    [Theory]
    [MemberData(nameof(LiftableCases))]
    public void EachOfSixteenLanesGetsWhatItsMatrixWouldAlone(string algorithm, bool unrolls)
    {
        const int Lanes = 16;
        var (alone, input) = (Traces.OfMatrix(Size, Algorithms[algorithm], unrolls), Input(Size, Lanes));
        var lifted = PassOrder.Optimize(Traces.OfMatrix(Size, Algorithms[algorithm], unrolls, isLockstep: true));
        Assert.Empty(Verifier.Faults(lifted));
        var together = Interpreter.Run(lifted, input);
        for (var lane = 0; lane < Lanes; lane++)
        {
            var expected = Interpreter.Run(alone, input.Select(entry => new[] { entry[lane] }));
            Assert.Equal(expected.Select(entry => entry[0]), together.Select(entry => entry[lane]));
        }
    }

    [Fact]
    public void LanesCannotEachHaveTheirOwnPivotIndex() =>
        Assert.Throws<InvalidOperationException>(() =>
            PassOrder.Optimize(Traces.OfMatrix(Size, Algorithms["Jánki"], isLockstep: true)));

    [Fact]
    public void SplittingMakesPartsAndKeepsTheResult()
    {
        var (whole, input) = (PassOrder.Optimize(Traces.OfMatrix(8, Algorithms["recurrence"])), Input(8, lanes: 1));
        var listing = PassOrder.Finish(whole, _ => false);
        Assert.True(listing.IsSplit);
        Assert.All(Splitting.Split(whole).Body.Statements.OfType<Part>(), part =>
            Assert.InRange(Splitting.Size(part.Body), 1, JitLimits.LargestPart));
        Assert.Equal(Interpreter.Run(whole, input), Interpreter.Run(listing.Function, input));
    }

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void RowsInVectorsOfAnyWidthGiveTheScalarProduct(int bits)
    {
        var input = Input(16, lanes: 1);
        var inVectors = PassOrder.Optimize(
            Traces.OfMatrix(16, a => a * a, new Kernel(Traces.Doubles, InstructionSet.Of(bits), unrolls: false)));
        Assert.Contains(inVectors.Body.Nodes(), node => node is { Op: Op.Multiply } && node.Sort.Lanes == bits / 64);
        Assert.Equal(Interpreter.Run(Traces.OfMatrix(16, a => a * a), input), Interpreter.Run(inVectors, input));
    }

    private static double[][] Input(int n, int lanes)
    {
        var random = new Random(n);
        return [.. Enumerable.Range(0, n * n)
            .Select(_ => Enumerable.Range(0, lanes).Select(_ => random.NextDouble() - 0.5).ToArray())];
    }
}
