namespace FixedMatrix.Generator.Tests;

public class StatementTests
{
    [Theory]
    [InlineData("float", 2)]
    [InlineData("double", 6)]
    [InlineData("double", 12)]
    public void AFailureKeepsTheStateAndMarksTheOutputs(string scalar, int size) => Conditions.AssertAll(
        [
            "TryUpdate(ref p, M.Identity * 2, out gain) && p == M.Identity && gain == 0.5f",
            $"!TryUpdate(ref p, M.Identity * -3, out gain) && p == M.Identity && {scalar}.IsNaN(gain)",
            "!TryUpdate(ref p, -M.Identity, out gain) && p == M.Identity",
            "Throws<SingularMatrixException>(() => Update(ref p, M.Identity * -3)) && p == M.Identity",
            "TryUpdate(ref p, p * 3, out gain) && p == M.Identity * 0.75f",
        ],
        $$"""
        [FixedMatrix({{size}}, {{size}}, typeof({{scalar}}), Operations = 0)] partial struct M { }
        static partial class Probe
        {
            static M p = M.Identity * 2;
            static {{scalar}} gain;
            [MatrixFormula("k = p * inv(spd(p + r)); p = p - k * p; gain = k[0, 0]")]
            private static partial bool TryUpdate(ref M p, in M r, out {{scalar}} gain);
            [MatrixFormula("p = p + r; p = inv(spd(p))")] private static partial void Update(ref M p, in M r);
        }
        """);

    [Theory]
    [InlineData("double")]
    [InlineData("decimal")]
    public void BlocksSlicesAndChoices(string scalar) => Conditions.AssertAll(
        [
            "Frame(new(1, 2, 3, 4), new(5, 6)) == new M3(1, 2, 5, 3, 4, 6, 0, 0, 1)",
            "Corner(new M3(1, 2, 3, 4, 5, 6, 7, 8, 9)) == new M2(4, 5, 7, 8) * 9",
            "Powers(2) == new M3.Vector(1, 2, -4)",
            "TryGuarded(M2.Zero, 0, out var x) && x == M2.Identity",
            "TryGuarded(M2.Identity * 2, 4, out x) && x == M2.Identity / 8",
            "!TryGuarded(M2.Zero, 1, out x)",
        ],
        $$"""
        [FixedMatrix(2, 2, typeof({{scalar}}), Operations = 0)] partial struct M2 { }
        [FixedMatrix(3, 3, typeof({{scalar}}), Operations = 0)] partial struct M3 { }
        static partial class Probe
        {
            [MatrixFormula("[a, t; 0, I]")] private static partial M3 Frame(M2 a, M2.Vector t);
            [MatrixFormula("a[1.., 0..2] * a[^1, ^1]")] private static partial M2 Corner(M3 a);
            [MatrixFormula("[1, x, -x^2]'")] private static partial M3.Vector Powers({{scalar}} x);
            [MatrixFormula("t > 0 ? inv(a) / t : eye(2)")] private static partial bool TryGuarded(M2 a, {{scalar}} t, out M2 x);
        }
        """);

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    public void FunctionsAgreeWithTheirIdentities(int size) => Conditions.AssertAll(
        ["Errors(new M(Entries())) < 1e-10"],
        $$"""
        [FixedMatrix({{size}}, {{size}}, typeof(double), Operations = 0)] partial struct M { }
        static partial class Probe
        {
            static double[] Entries() => new System.Random(1).GetItems<double>([-1, -0.3, 0.2, 0.9, 0.5], {{size * size}});
            [MatrixFormula(@"
                (u, s, v) = svd(a); (p, w, q) = signedsvd(a); (values, axes) = eigh(a * a')
                l = chol(a * a' + I)
                return norm(u * diag(s) * v' - a) + norm(p * q' - polar(a)) + norm(axes * diag(values) * axes' - a * a')
                    + norm(l * l' - a * a' - I) + norm(a * pinv(a) * a - a) + norm(expm(a) * expm(-a) - I)
                    + abs(logdet(expm(a)) - trace(a)) + abs(det(a) / det(diag(w)) - 1)")]
            private static partial double Errors(in M a);
        }
        """);

    [Theory]
    [InlineData("a = a * 2; b = a", "(Vector3 a, out Vector3 b)", "a")]
    [InlineData("b = b + a", "(Vector3 a, out Vector3 b)", "b")]
    [InlineData("b = a; return a", "(Vector3 a, out Vector3 b)", "return")]
    [InlineData("b = [a; 1]", "(Vector3 a, out Vector3 b)", "[a; 1]")]
    [InlineData("b = sqrt(a)", "(int a, out int b)", "sqrt")]
    [InlineData("b = 2 * sum(a)", "(System.ReadOnlySpan<float> a, out float b)", "sum")]
    public void AMisuseIsOneErrorAtItsPlace(string formula, string parameters, string spot)
    {
        var build = new Build(
            $"using System.Numerics; partial class F {{ [MatrixFormula(\"{formula}\")] public static partial void Run{parameters}; }}");
        Assert.Equal(spot, build.TextAt(Assert.Single(build.Complaints)));
    }

    [Fact]
    public void SpansAreCheckedAndMayBeUsedInPlace() => Conditions.AssertAll(
        [
            "Halve(data, data) == 0 && data[0] == Vector2.One && data[39] == Vector2.One",
            "Halve([], []) == 0",
            "Throws<ArgumentException>(() => Halve(data, new Vector2[3]))",
            "Throws<ArgumentException>(() => Halve(data.AsSpan(1), data.AsSpan(0, 39)))",
            "Throws<SingularMatrixException>(() => Invert(numbers)) && numbers[0] == 0.5 && numbers[1] == 0 && numbers[2] == 0.25",
        ],
        """
        using System;
        using System.Linq;
        using System.Numerics;
        static partial class Probe
        {
            static Vector2[] data = Enumerable.Repeat(new Vector2(2), 40).ToArray();
            static double[] numbers = [2, 0, 4];
            [MatrixFormula("y = x / 2")] private static partial int Halve(ReadOnlySpan<Vector2> x, Span<Vector2> y);
            [MatrixFormula("x = inv(x)")] private static partial void Invert(Span<double> x);
        }
        """);
}
