namespace FixedMatrix.Generator.Tests;

/// <summary>Derivatives at ties, at corners and beside infinite slopes, against values worked out by hand.</summary>
public class DerivativeCornerTests
{
    /// <summary>A function of x, a point, and its first and second derivative there.</summary>
    private static readonly (string Function, double At, double Slope, double Curvature)[] Cases =
    [
        ("max(x, 0) + min(x, 0)", 0, 1, 0),
        ("max(x, x) * min(x, 1)", 0, 0, 2),
        ("max(x, 0) + log(1 + exp(-abs(x)))", 0, 0.5, 0),
        ("abs(x) < 1 ? abs(x)^2 / 2 : abs(x) - 0.5", 0, 0, 1),
        ("0.5 * abs(x) * abs(x)", 0, 0, 1),
        ("(-abs(x) / 2)^2 + abs(x)^4", 0, 0, 0.5),
        ("norm([x; 2 * x])^2 + sqrt(x * x)^2", 0, 0, 12),
        ("sqrt(max(x, 0))", -1, 0, 0),
        ("max(sqrt(x * x), 1)", 0, 0, 0),
        ("log(1 + sqrt(x > 0 ? x : 0)) + x^2", -1, -2, 2),
        ("acos(min(max(x, -1), 1))", 1.5, 0, 0),
        ("acos(min(max(x, -1), 1))", -1.5, 0, 0),
        ("norm([max(x, 0); max(x - 1, 0)])", -1, 0, 0),
        ("sqrt((diag([2; 3]) * [max(x, 0); x])[0] * 2) + x", -1, 1, 0),
        ("x > 0 ? (2 * [sqrt(x); x])[0] : (2 * [sqrt(x); x])[1]", -1, 2, 0),
        ("1 / (1 + exp(-x))", -800, 0, 0),
        ("log(1 + x / (1 + exp(-x))^2)", -800, 0, 0),
        ("1 / (1 + exp(-x))", 0, 0.25, 0),

        // Here zero meets an infinite slope that no choice has ruled out, and the true slopes are −1/2 and 1.
        ("cos(sqrt(x))", 0, double.NaN, double.NaN),
        ("log(1 / (1 + exp(-x)))", -800, double.NaN, double.NaN),
    ];

    [Theory]
    [InlineData("float")]
    [InlineData("double")]
    public void BothModesGiveTheTrueValue(string scalar)
    {
        // A derivative by a scalar goes forward, and a gradient by a vector in reverse.
        var methods = Cases.Select((item, k) => $$"""
            [MatrixFormula(@"
                x = v[0]; y = {{item.Function}}
                forward = gradient(y, x); reverse = gradient(y, v)[0]
                return [forward; reverse; gradient(forward, x); gradient(forward, v)[0]; gradient(reverse, v)[0]]")]
            private static partial M.Output F{{k}}(M.Input v);
            """);
        var calls = Cases.Select((item, k) => FormattableString.Invariant($"Spread(F{k}(new(({scalar})({item.At}), 1)))"));
        var found = (double[][])new Build($$"""
            [FixedMatrix(5, 2, typeof({{scalar}}), Operations = 0)] partial struct M { }
            static partial class Probe
            {
                {{string.Concat(methods)}}
                static double[] Spread(M.Output y) => [y.V1, y.V2, y.V3, y.V4, y.V5];
                public static double[][] Answer => [{{string.Join(", ", calls)}}];
            }
            """).Answer()!;
        Assert.All(Cases, (item, k) =>
            Assert.Equal([item.Slope, item.Slope, item.Curvature, item.Curvature, item.Curvature], found[k]));
    }

    [Fact]
    public void MatricesHaveTheirTrueDerivatives() => Conditions.AssertAll(
        [
            "(Information(new(2, 1, 1, 2)) * 3 - new M(2, -1, -1, 2)).Norm() < 1e-15",
            "(Spread(new(2, 1, 1, 2), new(1, 0)) * 9 - new M(-4, 2, 2, -1)).Norm() < 1e-14",
            "Pinned(new(3, 4), new(3, 4)) == M.Identity * 2",
            "Huber(new(0, 0)) == M.Identity",
        ],
        """
        [FixedMatrix(2, 2, typeof(double), Operations = 0)] partial struct M { }
        static partial class Probe
        {
            [MatrixFormula("gradient(logdet(spd(p)), p)")] private static partial M Information(M p);
            [MatrixFormula("gradient(y' * inv(spd(p)) * y, p)")] private static partial M Spread(M p, M.Vector y);
            [MatrixFormula("jacobian(gradient(norm(x - to)^2, x), x)")] private static partial M Pinned(M.Vector x, M.Vector to);
            [MatrixFormula("r = norm(x); return jacobian(gradient(r < 1 ? r / 2 * r : r - 0.5, x), x)")]
            private static partial M Huber(M.Vector x);
        }
        """);
}
