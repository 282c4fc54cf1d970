using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Passes;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Formulas;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Tests;

/// <summary>A target that has nothing, as a shader's, gets code that asks for nothing and is still right.</summary>
public class TargetTests
{
    private static readonly double[][] Regular = [[4], [1], [0], [1], [3], [1], [0], [1], [2]];
    private static readonly double[][] Singular = [[1], [2], [3], [2], [4], [6], [0], [1], [2]];

    [Theory]
    [InlineData(3, "inv(a)")]
    [InlineData(3, "a * det(a) * logdet(a) + inv(a) * a' + polar(a) + chol(a)")]
    [InlineData(6, "inv(a) * a' * det(a) + expm(a) + pinv(a)")]
    [InlineData(12, "inv(spd(a)) * a + inv(a) * a' * a - inv(a')")]
    public void ItsCodeUsesNothingThatItLacks(int n, string formula)
    {
        var (entry, onNet) = (Trace(n, formula, new Target()), Trace(n, formula, Target.Net));
        Assert.DoesNotContain(NodesOf(entry), IsBeyondABareTarget);
        Assert.Contains(NodesOf(onNet), IsBeyondABareTarget);
    }

    [Fact]
    public void ItsInverseIsRight() => Assert.Equal(
        new double[] { 5, -2, 1, -2, 8, -4, 1, -4, 11 }.Select(cofactor => cofactor / 18),
        Interpreter.Run(Trace(3, "inv(a)", new Target()).Scalar, Memory.Of(Regular)).Select(entry => entry[0]),
        (expected, found) => Math.Abs(expected - found) < 1e-12);

    [Fact]
    public void AFailureThatItCannotThrowIsNaN()
    {
        Assert.All(Interpreter.Run(Trace(3, "inv(a)", new Target()).Scalar, Memory.Of(Singular)), entry =>
            Assert.Equal([double.NaN], entry));
        var throwing = Trace(3, "inv(a)", new Target { HasExceptions = true });
        Assert.Throws<ArithmeticException>(() => Interpreter.Run(throwing.Scalar, Memory.Of(Singular)));
    }

    private static bool IsBeyondABareTarget(Node node) =>
        node.Sort is { IsVector: true } or { Kind: SortKind.Wide }
            || node.Callee is Procedure or Service or Routine { Home: not Home.Caller };

    private static IEnumerable<Node> NodesOf(Routine entry) =>
        Routine.NewCallees([entry], []).Append(entry).SelectMany(routine => routine.Variants)
            .SelectMany(variant => variant.Body.Nodes());

    private static Routine Trace(int n, string formula, Target target)
    {
        var spec = (FormulaSpec)Declarations.In($$"""
            [FixedMatrix({{n}}, {{n}})] partial struct M;
            static partial class Jobs { [MatrixFormula("{{formula}}")] public static partial M Run(in M a); }
            """)[1];
        var tracer = new Tracer(Declarations.SettingOf(spec, target), new Session(PassOrder.Optimize, new KernelCache()));
        return FormulaLowering.Trace(spec.Formula!, tracer).Entry;
    }
}
