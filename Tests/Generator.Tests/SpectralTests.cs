using FixedMatrix.Promises;

namespace FixedMatrix.Generator.Tests;

/// <summary>Projections, and derivatives through decompositions, on matrices that are built from their known factors.</summary>
public class SpectralTests
{
    /// <summary>Apart, repeated, nearly repeated, inverted and flat.</summary>
    private static readonly double[][] Stretches =
        [[3, 2, 1], [1, 1, 1], [2, 2, 1], [1 + 1e-9, 1, 1 - 1e-12], [1.0001, 1, 0.5], [2, 1.5, -0.5], [2, 2, -1], [2, 1, 0]];

    private readonly Inputs inputs = new(seed: 1, isSingle: false);

    [Theory]
    [InlineData("float", 2)]
    [InlineData("float", 9)]
    [InlineData("double", 3)]
    [InlineData("double", 12)]
    [InlineData("float", 13)]
    public void TheNearestSemidefiniteMatrixDropsTheNegativeValues(string scalar, int n)
    {
        var formula = new CompiledFormula(scalar, "nearestpsd(a)", (n, n), (n, n));
        static Func<int, double> NearZero(int step) => k => k == 0 ? 1 : Math.ScaleB(k % 2 == 0 ? k : -k, -2 * step);
        Func<int, double>[] spectra =
        [
            _ => 0, _ => 1, _ => -1, k => k % 2 == 0 ? 1 : -1, k => k - 1, k => k == 0 ? -1 : 0, k => Math.Pow(-0.1, k),
            .. Enumerable.Range(1, 30).Select(NearZero),
        ];
        var cases = from spectrum in spectra
                    from scale in new[] { 1, 1e-30, 1e30 }
                    let values = Grid.Diagonal([.. Enumerable.Range(0, n).Select(spectrum)])
                    select (Vectors: inputs.Orthogonal(n), Values: values * scale);
        static Grid WithoutUpper(Grid a) => new(a.Rows, a.Rows, (i, j) => j > i ? double.NaN : a[i, j]);
        formula.AssertAll([.. cases], item => WithoutUpper(item.Vectors * item.Values * item.Vectors.Transpose()), (item, found) =>
        {
            var nearest = item.Vectors * item.Values.Map(x => Math.Max(x, 0)) * item.Vectors.Transpose();
            Assert.InRange((found - nearest).Frobenius, 0, 16 * n * formula.Epsilon * item.Values.Frobenius);
        });
        formula.AssertAll(
            [double.NaN, double.PositiveInfinity],
            bad => new Grid(n, n, (i, j) => (i, j) == (1, 0) ? bad : 1),
            (_, found) => Assert.All(found.Entries, entry => Assert.Equal(double.NaN, entry)));
    }

    [Theory]
    [InlineData("float")]
    [InlineData("double")]
    public void ThePolarRotationHasItsDerivativeWhereValuesRepeat(string scalar)
    {
        var formula = new CompiledFormula(scalar, "jacobian(polar(a), a)", (3, 3), (9, 9));
        formula.AssertAll(Deformations(), item => item.Matrix, (item, found) => Assert.All(Enumerable.Range(0, 9), column =>
        {
            var change = item.U.Transpose() * new Grid(3, 3, (i, j) => (3 * i) + j == column ? 1 : 0) * item.V;
            var spin = new Grid(3, 3, (i, j) => i == j ? 0 : (change[i, j] - change[j, i]) / (item.S[i] + item.S[j]));
            var miss = new Grid(3, 3, (i, j) => found[(3 * i) + j, column]) - (item.U * spin * item.V.Transpose());
            Assert.InRange(miss.Frobenius, 0, 64 * formula.Epsilon);
        }));
    }

    [Theory]
    [InlineData("(u, s, v) = svd(x); value = dot(s, s)")]
    [InlineData("(u, s, v) = signedsvd(x); value = dot(s, s)")]
    [InlineData("(s, v) = eigh(x' * x); value = s[0] + s[1] + s[2]")]
    public void TheSquaredNormByItsValuesHasItsSlopeAndNoWrongCurvature(string energy)
    {
        var direction = inputs.Uniform(3, 3);
        double Twice(Grid a) => 2 * a.Entries.Zip(direction.Entries, (x, y) => x * y).Sum();
        AlongALine(energy, entries: 1).AssertAll(Deformations(), item => Line(item.Matrix, direction), (item, found) =>
        {
            var repeats = item.S.Zip(item.S.Skip(1)).Any(pair => pair.First - pair.Second < 1e-7);
            Assert.Equal(Twice(item.Matrix), found[0, 1], 1e-13);
            if (!repeats || double.IsFinite(found[0, 2]))
                Assert.Equal(Twice(direction), found[0, 2], 1e-9);
        });
    }

    [Theory]
    [InlineData("m = expm(x)")]
    [InlineData("m = pinv([x[0..2, ..]; x[0, ..] + x[1, ..]])")]
    [InlineData("m = chol(semidefinite([x[0, ..]; 0, 0, 0; x[2, ..]] * [x[0, ..]; 0, 0, 0; x[2, ..]]'))")]
    [InlineData("(u, s, v) = svd(x); m = (u .* u) * diag(s) * (v .* v)")]
    [InlineData("(s, v) = eigh(sym(x)); m = v * diag(exp(s)) * v'")]
    public void TwoDerivativesAgreeWithDifferences(string statements)
    {
        const double Step = 1e-5;
        var formula = AlongALine($"{statements}; value = [m[0, ..], m[1, ..], m[2, ..]]'", entries: 9);
        var (a, direction) = (inputs.Uniform(3, 3), inputs.Uniform(3, 3));
        foreach (var isOverSpans in new[] { false, true })
        {
            var found = formula.Run(Enumerable.Range(-1, 3).Select(k => Line(a - (direction * (-k * Step)), direction)), isOverSpans);
            var differences = (found[2] - found[0]) * (0.5 / Step);
            var miss = new Grid(9, 2, (i, order) => found[1][i, order + 1] - differences[i, order]);
            Assert.InRange(miss.Frobenius, 0, 1e-6 * differences.Frobenius);
        }
    }

    [Theory]
    [InlineData("float")]
    [InlineData("double")]
    public void ASemidefiniteSolveLeavesOutLockedAndRepeatedRows(string scalar)
    {
        var formula = new CompiledFormula(scalar, "inv(semidefinite(a * a')) * (a * [1; 2; 3; 4; 5; 6])", (6, 6), (6, 1));
        Grid Rows(int[] sources) => inputs.Tame(6) is var a ? new(6, 6, (i, j) => sources[i] < 0 ? 0 : a[sources[i], j]) : a;
        int[][] patterns = [[0, 1, 2, 3, 4, 5], [0, -1, 2, -1, 4, 5], [0, 1, 0, 3, 1, -1], [-1, -1, -1, -1, -1, -1]];
        formula.AssertAll([.. patterns.Select(sources => (Sources: sources, A: Rows(sources)))], item => item.A, (item, x) =>
        {
            var residual = item.A * ((item.A.Transpose() * x) - Grid.Of(1, [1, 2, 3, 4, 5, 6]));
            Assert.InRange(residual.Frobenius, 0, 200 * formula.Epsilon);
            Assert.All(item.Sources, (source, row) => Assert.Equal(source != row, x[row, 0] == 0));
        });
    }

    /// <summary>The statements take x to a value. Beside that come its two derivatives along a line.</summary>
    private static CompiledFormula AlongALine(string statements, int entries) => new(
        "double",
        $"t = 0; x = a[0..3, ..] + t * a[3..6, ..]; {statements}; slope = jacobian(value, t); y = [value, slope, jacobian(slope, t)]",
        (6, 3),
        (entries, 3));

    private static Grid Line(Grid point, Grid direction) => Grid.Of(3, [.. point.Entries, .. direction.Entries]);

    private List<Deformation> Deformations()
    {
        Grid Rotation() => inputs.Orthogonal(3) * -1;
        var atRest = new Deformation(Grid.Identity(3), [1, 1, 1], Grid.Identity(3));
        return [atRest, .. Stretches.Select(s => new Deformation(Rotation(), s, Rotation()))];
    }

    private sealed record Deformation(Grid U, double[] S, Grid V)
    {
        public Grid Matrix => U * Grid.Diagonal(S) * V.Transpose();
    }
}
