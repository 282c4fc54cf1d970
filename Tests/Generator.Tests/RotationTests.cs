using FixedMatrix.Promises;

namespace FixedMatrix.Generator.Tests;

/// <summary>The maps and two derivatives of each along a line, against the exponential series in exact rationals.</summary>
public class RotationTests
{
    private static readonly double[] Angles = [0, 1e-200, 1e-30, 1e-8, 1e-4, 0.01, 0.3, 1, 1.6, 2.5, 3.1, Math.PI - 1e-5];

    /// <summary>In eps, for a value and for its derivatives.</summary>
    private static readonly int[] Bounds = [32, 64, 256];

    public static TheoryData<string> Scalars => ["float", "double"];

    [Theory]
    [MemberData(nameof(Scalars))]
    public void TheExponentialsHoldFromZeroToAHalfTurn(string scalar)
    {
        var formula = new CompiledFormula(
            scalar,
            """
            t = 0; twist = a[.., 0] + t * a[.., 1]; m = se3exp(twist)
            value = [m[0, ..], m[1, ..], m[2, ..], qexp(twist[0..3])']'
            slope = jacobian(value, t)
            y = [value, slope, jacobian(slope, t)]
            """,
            (6, 2),
            (16, 3));
        formula.AssertAll(Lines(formula), line => line, (line, found) =>
            AssertWithinBounds(found - Exponentials(line), formula));
    }

    [Theory]
    [MemberData(nameof(Scalars))]
    public void TheLogarithmsHoldFromZeroToAHalfTurn(string scalar)
    {
        var formula = new CompiledFormula(
            scalar,
            """
            t = 0; x = a * [1; t; t^2 / 2]
            value = [se3log([x[0..4]'; x[4..8]'; x[8..12]'; 0, 0, 0, 1]); qlog(-x[12..16])]
            slope = jacobian(value, t)
            y = [value, slope, jacobian(slope, t)]
            """,
            (16, 3),
            (9, 3));
        formula.AssertAll(Lines(formula), Exponentials, (line, found) =>
        {
            var miss = found - new Grid(9, 3, (i, order) => order < 2 ? line[i % 6, order] : 0);
            AssertWithinBounds(miss, formula);
            var (angle, angleMiss) = (new Grid(3, 1, (i, _) => line[i, 0]), new Grid(3, 2, (i, k) => miss[i + (6 * k), 0]));
            Assert.InRange(angleMiss.Frobenius, 0, Bounds[0] * formula.Epsilon * angle.Frobenius);
        });
    }

    [Fact]
    public void TheConventionsAreThoseOfSystemNumerics() => Conditions.AssertAll(
        [
            "(Product(P, Q) - P * Quaternion.Conjugate(Q)).Length() < 1e-6",
            "Vector3.Distance(Turn(P, new(1, 2, 3)), Vector3.Transform(new(1, 2, 3), P)) < 1e-6",
            "(Back(-P) - P).Length() < 1e-6",
            "Vector3.Distance(Vector3.Abs(Log(new(0, 1, 0, 0))), new(0, float.Pi, 0)) < 1e-6",
            "float.IsNaN(Log(new(0, float.NaN, 0, 1)).X)",
            "Lanes(new(new(0.5f), new(0), new(-2))) is var w && System.Math.Abs(w.X[1] - 0.5f) + System.Math.Abs(w.Z[1] + 2) < 1e-6",
        ],
        """
        using System.Numerics;
        [FixedMatrix(3, 3, typeof(Vector<float>), Operations = 0)] partial struct Wide;
        static partial class Probe
        {
            static readonly Quaternion P = Quaternion.CreateFromYawPitchRoll(1, 0.2f, -0.7f);
            static readonly Quaternion Q = Quaternion.CreateFromYawPitchRoll(2, 3, 1);
            [MatrixFormula("qmul(p, qconj(q))")] private static partial Quaternion Product(Quaternion p, Quaternion q);
            [MatrixFormula("rotate(q, v)")] private static partial Vector3 Turn(Quaternion q, Vector3 v);
            [MatrixFormula("quaternion(rotation(q))")] private static partial Quaternion Back(Quaternion q);
            [MatrixFormula("so3log(rotation(q))")] private static partial Vector3 Log(Quaternion q);
            [MatrixFormula("so3log(so3exp(w))")] private static partial Wide.Vector Lanes(Wide.Vector w);
        }
        """);

    private static void AssertWithinBounds(Grid miss, CompiledFormula formula) =>
        Assert.All(Bounds, (bound, order) => Assert.InRange(Column(miss, order).Frobenius, 0, bound * formula.Epsilon));

    private static Grid Column(Grid a, int column) => new(a.Rows, 1, (i, _) => a[i, column]);

    /// <summary>A twist with each angle, beside a direction.</summary>
    private static List<Grid> Lines(CompiledFormula formula)
    {
        var inputs = new Inputs(seed: 1, isSingle: false);
        Grid Unit(int n) => inputs.Uniform(n, 1) is var v ? v * (1 / v.Frobenius) : v;
        Grid Line(double angle, Grid axis, Grid shift, Grid direction) =>
            new(6, 2, (i, j) => j == 1 ? direction[i, 0] : i < 3 ? angle * axis[i, 0] : shift[i - 3, 0]);
        return [.. Angles.Select(angle => formula.Round(Line(angle, Unit(3), Unit(3), Unit(6))))];
    }

    /// <summary>Three rows of the motion and then the quaternion, in a column for each order.</summary>
    private static Grid Exponentials(Grid line)
    {
        var motion = Series(line, x => [0, -x[2], x[1], x[3], x[2], 0, -x[0], x[4], -x[1], x[0], 0, x[5], 0, 0, 0, 0]);
        var product =
            Series(line * 0.5, x => [0, -x[2], x[1], x[0], x[2], 0, -x[0], x[1], -x[1], x[0], 0, x[2], -x[0], -x[1], -x[2], 0]);
        return new(16, 3, (i, order) =>
            (order == 2 ? 2 : 1) * (i < 12 ? motion[i / 4, (4 * order) + (i % 4)] : product[i - 12, (4 * order) + 3]));
    }

    /// <summary>The top blocks of exp [A E 0; 0 A E; 0 0 A] are the Taylor coefficients of exp(A + t·E).</summary>
    private static Grid Series(Grid line, Func<IReadOnlyList<double>, double[]> generator)
    {
        double[][] blocks = [generator(Column(line, 0).Entries), generator(Column(line, 1).Entries)];
        var joined =
            Exact.Of(new Grid(12, 12, (i, j) => (j / 4) - (i / 4) is (0 or 1) and var k ? blocks[k][(i % 4 * 4) + (j % 4)] : 0));
        var top = Exact.Of(new Grid(4, 12, (i, j) => i == j ? 1 : 0));
        var terms = Math.Abs(line[0, 0]) < 1e-6 ? 10 : 36;
        return Enumerable.Range(1, terms).Reverse()
            .Aggregate(top, (sum, k) => top + (sum * joined * Exact.Of(k).Inverse()!)).Rounded();
    }
}
