namespace FixedMatrix.Generator.Tests;

/// <summary>When a formula fails, and what it leaves in its result.</summary>
public class FormulaFailureTests
{
    private static readonly string[] Cancellations =
        ["c * inv(c)", "inv(c) * c * a", "0 * inv(c) + a", "inv(c) - inv(c)", "inv(inv(c))", "inv(a) * a * a + a * c * inv(c)"];

    [Theory]
    [InlineData("double", 2, "double.IsNaN(x.M11)")]
    [InlineData("float", 9, "float.IsNaN(x.M11)")]
    [InlineData("System.Numerics.Complex", 2, "double.IsNaN(x.M11.Real)")]
    [InlineData("decimal", 2, "x == M.Zero")]
    [InlineData("decimal", 5, "x == M.Zero")]
    public void EveryInverseKeepsItsTest(string scalar, int size, string isMarked)
    {
        var methods = Cancellations.Select((formula, number) => $"""
            [MatrixFormula("{formula}")] private static partial bool Try{number}(in M a, in M c, out M x);
            [MatrixFormula("{formula}")] private static partial M Get{number}(in M a, in M c);
            """);
        var checks = Cancellations.Select((_, number) =>
            $"Try{number}(one, one, out x) && !Try{number}(one, M.Zero, out x) && {isMarked} "
                + $"&& Throws<SingularMatrixException>(() => Get{number}(one, M.Zero))");
        Conditions.AssertAll(checks, $$"""
            [FixedMatrix({{size}}, {{size}}, typeof({{scalar}}), Operations = 0)] partial struct M { }
            static partial class Probe
            {
                static M one = M.Identity, x;
                {{string.Join("\n", methods)}}
            }
            """);
    }

    [Theory]
    [InlineData("double", 2, "", "1e308")]
    [InlineData("float", 5, "", "3e38f")]
    [InlineData("double", 9, "", "1e308")]
    [InlineData("double", 3, ", Structure = MatrixStructure.Symmetric", "1e308")]
    [InlineData("double", 9, ", Structure = MatrixStructure.Symmetric", "1e308")]
    [InlineData("double", 2, ", Pattern = \"x 0; 0 x\"", "1e308")]
    [InlineData("System.Numerics.Complex", 2, "", "1e308")]
    public void AResultThatIsNotFiniteFailsAndALargeOneDoesNot(
        string scalar, int size, string options, string large) => Conditions.AssertAll(
        [
            "TryDivide(M.Identity, 2, out x) && x.M22 == 0.5f",
            $"!TryDivide(M.Identity, 0, out x) && {scalar}.IsNaN(x.M22)",
            $"TryScale(M.Identity, {large}, out x) && x.M22 == {large}",
            $"!TryScale(M.Identity * 4, {large}, out x) && {scalar}.IsNaN(x.M11)",
            "!TryScale(M.Identity, float.NaN, out x)",
            "TryCopy(M.Identity, out x) && !TryCopy(M.Identity * float.PositiveInfinity, out x)",
            $"TrySolve(M.Identity, M.Identity, out _) && !TrySolve(M.Identity / 4, M.Identity * {large}, out _)",
            $"!TryRatio(default, 0, out var ratio) && {scalar}.IsNaN(ratio)",
        ],
        $$"""
        [FixedMatrix({{size}}, {{size}}, typeof({{scalar}}), Operations = 0{{options}})] partial struct M { }
        static partial class Probe
        {
            static M x;
            [MatrixFormula("inv(a) / t")] private static partial bool TryDivide(in M a, {{scalar}} t, out M x);
            [MatrixFormula("a * t")] private static partial bool TryScale(in M a, {{scalar}} t, out M x);
            [MatrixFormula("a")] private static partial bool TryCopy(in M a, out M x);
            [MatrixFormula("b * inv(a) * b")] private static partial bool TrySolve(in M a, in M b, out M x);
            [MatrixFormula("v' * v / t")] private static partial bool TryRatio(in M.Vector v, {{scalar}} t, out {{scalar}} x);
        }
        """);

    [Theory]
    [InlineData("decimal")]
    [InlineData("int")]
    [InlineData("System.Numerics.BigInteger")]
    public void ADivisionByZeroGivesFalseAndZerosOrThrows(string scalar) => Conditions.AssertAll(
        [
            "TryDivide(M.Identity * 6, 3, out x) && x == M.Identity * 3",
            "!TryDivide(M.Identity, 1, out x) && x == M.Zero",
            "Throws<System.DivideByZeroException>(() => Divide(M.Identity, 1))",
        ],
        $$"""
        [FixedMatrix(2, 2, typeof({{scalar}}), Operations = 0)] partial struct M { }
        static partial class Probe
        {
            static M x;
            [MatrixFormula("a / (t - 1) + 0 / t * a")] private static partial bool TryDivide(in M a, {{scalar}} t, out M x);
            [MatrixFormula("a / (t - 1)")] private static partial M Divide(in M a, {{scalar}} t);
        }
        """);

    [Theory]
    [InlineData(2)]
    [InlineData(9)]
    public void LanesFailOneByOne(int size) => Conditions.AssertAll(
        [
            "TryDivide(M.Identity, Lanes(0, 2), out x) is var mask && mask[0] == 0 && mask[1] == -1",
            "float.IsNaN(x.M12[0]) && x.M22[1] == 0.5f && x.M12[1] == 0",
            "TryScale(M.Identity, Lanes(3e38f, float.PositiveInfinity), out x) is var large && large[0] == -1 && large[1] == 0",
            "x.M22[0] == 3e38f && float.IsNaN(x.M22[1])",
            "TryDivide(M.Identity * Lanes(4, 0), Lanes(1, 1), out x) is var singular && singular[0] == -1 && singular[1] == 0",
            "x.M11[0] == 0.25f && float.IsNaN(x.M21[1])",
        ],
        $$"""
        using System.Numerics;
        [FixedMatrix({{size}}, {{size}}, typeof(Vector<float>), Operations = 0)] partial struct M { }
        static partial class Probe
        {
            static M x;
            [MatrixFormula("inv(a) / t")] private static partial Vector<int> TryDivide(in M a, Vector<float> t, out M x);
            [MatrixFormula("a * t")] private static partial Vector<int> TryScale(in M a, Vector<float> t, out M x);
            static Vector<float> Lanes(float first, float rest) => new Vector<float>(rest).WithElement(0, first);
        }
        """);

    [Fact]
    public void TheResultMayBeAnInput() => Conditions.AssertAll(
        ["TryFlip(x, out x) && x == new M(1, 3, 2, 4)", "TrySquare(x, out x) && x == new M(7, 15, 10, 22)"],
        """
        [FixedMatrix(2, 2, Operations = 0)] partial struct M { }
        static partial class Probe
        {
            static M x = new(1, 2, 3, 4);
            [MatrixFormula("a'")] private static partial bool TryFlip(in M a, out M x);
            [MatrixFormula("a * a")] private static partial bool TrySquare(in M a, out M x);
        }
        """);
}
