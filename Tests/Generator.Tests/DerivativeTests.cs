namespace FixedMatrix.Generator.Tests;

public class DerivativeTests
{
    private const string Types = """
        using System.Numerics;
        [FixedMatrix(3, 3, typeof(double), Operations = 0)] partial struct M { }
        [FixedMatrix(9, 9, typeof(double), Operations = 0)] partial struct Hessian { }
        [FixedMatrix(2, 6, Operations = 0)] partial struct PoseJacobian { }
        """;

    private static readonly double[] Point = [0.3, -0.7, 0.5];

    /// <summary>Gives y and then its Jacobian, for a point.</summary>
    private delegate double[] Evaluation(double[] x);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void RandomFormulasAgreeWithFiniteDifferences(int seed)
    {
        // Three outputs suit forward mode and one suits reverse mode. The third kind is a Hessian.
        var source = new SmoothFormula(new Random(seed));
        List<string> formulas =
        [
            .. Enumerable.Range(0, 8).Select(_ => $"y = {source.Vector(3)}; j = jacobian(y, x)"),
            .. Enumerable.Range(0, 8).Select(_ => $"e = {source.Scalar(3)}; y = [e; 0; 0]; j = [gradient(e, x)'; zeros(2, 3)]"),
            .. Enumerable.Range(0, 6).Select(_ => $"y = gradient({source.Scalar(2)}, x); j = jacobian(y, x)"),
        ];
        var methods = formulas.Select((formula, k) => $$"""
            [MatrixFormula("{{formula}}")] private static partial void F{{k}}(M.Vector x, out M.Vector y, out M j);
            public static double[] Run{{k}}(double[] x)
            {
                var all = new double[12];
                F{{k}}(new(x), out var y, out var j);
                y.CopyTo(all);
                j.CopyTo(System.MemoryExtensions.AsSpan(all, 3));
                return all;
            }
            """);
        var probe = new Build($"{Types} static partial class Probe {{ {string.Concat(methods)} }}").Load().GetType("Probe")!;
        Assert.All(formulas, (formula, k) => AssertAgree(formula, probe.GetMethod($"Run{k}")!.CreateDelegate<Evaluation>()));
    }

    [Fact]
    public void DerivativesHoldWhereTheNaiveOnesAreNaN() => Conditions.AssertAll(
        [
            "Cofactors(new M(1, 2, 3, 2, 4, 6, 0, 0, 1)) == new M(4, -2, 0, -2, 1, 0, 0, 0, 0)",
            "Curvature(M.Zero) == Hessian.Zero && Curvature(M.Identity)[0, 4] == 1",
            "Slope(-1) == 2 && Slope(0) == 2 && Slope(4) == 0.25",
            "Steepest(new(-1, 0, 0)) == new M.Vector(0, 1, 0)",
        ],
        Types + """
        static partial class Probe
        {
            [MatrixFormula("gradient(det(a), a)")] private static partial M Cofactors(M a);
            [MatrixFormula("jacobian(gradient(det(a), a), a)")] private static partial Hessian Curvature(M a);
            [MatrixFormula("gradient(x > 0 ? sqrt(x) : 2 * x, x)")] private static partial double Slope(double x);
            [MatrixFormula("gradient(v.X > 0 ? log(v.X) / v.Y : v.Y, v)")] private static partial M.Vector Steepest(M.Vector v);
        }
        """);

    [Fact]
    public void APoseJacobianCostsNoMoreThanOneDerivedByHand() => Assert.Contains(
        "Costs 5 multiplications, 4 additions, 3 divisions.",
        new Build(Types + """
            static partial class Camera
            {
                [MatrixFormula("d = zeros(6); q = (I + skew(d[0..3])) * p + d[3..6]; e = q[0..2] / q[2] - z; j = jacobian(e, d)")]
                public static partial void Derive(Vector3 p, Vector2 z, out Vector2 e, out PoseJacobian j);
            }
            """).GeneratedText);

    private static void AssertAgree(string formula, Evaluation evaluate)
    {
        const double Step = 1e-6;
        double[] Moved(int column, double by) => evaluate([.. Point.Select((x, k) => k == column ? x + by : x)]);
        var exact = evaluate(Point);
        var allowed = 1e-7 * (1 + exact.Max(Math.Abs));
        for (var entry = 0; entry < 9; entry++)
        {
            var (row, column) = Math.DivRem(entry, 3);
            var slope = (Moved(column, Step)[row] - Moved(column, -Step)[row]) / (2 * Step);
            Assert.True(Math.Abs(slope - exact[3 + entry]) <= allowed, $"{formula}: {exact[3 + entry]} is not {slope}");
        }
    }
}
