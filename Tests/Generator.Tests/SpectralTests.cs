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
    [InlineData("(u, s, v) = svd(a); e = dot(s, s)")]
    [InlineData("(u, s, v) = signedsvd(a); e = dot(s, s)")]
    [InlineData("(s, v) = eigh(a' * a); e = s[0] + s[1] + s[2]")]
    public void TheSquaredNormByItsValuesHasItsGradientAndNoWrongHessian(string energy)
    {
        var formula = new CompiledFormula("double", $"{energy}; y = [jacobian(e, a); hessian(e, a)]", (3, 3), (10, 9));
        formula.AssertAll(Deformations(), item => item.Matrix, (item, found) =>
        {
            var miss = found - new Grid(10, 9, (i, j) => i == 0 ? 2 * item.Matrix.Entries[j] : i - 1 == j ? 2 : 0);
            var repeats = item.S.Zip(item.S.Skip(1)).Any(pair => pair.First - pair.Second < 1e-7);
            Assert.All(miss.Entries.Take(9), entry => Assert.InRange(entry, -1e-13, 1e-13));
            Assert.All(miss.Entries.Skip(9), entry => Assert.True(Math.Abs(entry) < 1e-9 || (repeats && !double.IsFinite(entry))));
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
        var formula = new CompiledFormula(
            "double",
            $$"""
            all = zeros(9, 3); slopes = zeros(9, 3)
            for k in 0..3 {
                t = (k - 1) * 1e-5; x = a[0..3, ..] + t * a[3..6, ..]
                {{statements}}
                value = [m[0, ..], m[1, ..], m[2, ..]]'; slope = jacobian(value, t)
                all[.., k] = value; slopes[.., k] = slope
                last = jacobian(slope, t)
                all[.., 1] = k == 1 ? last : all[.., 1]
            }
            y = [slopes[.., 1], all[.., 1], (all[.., 2] - all[.., 0]) / 2e-5, (slopes[.., 2] - slopes[.., 0]) / 2e-5]
            """,
            (6, 3),
            (9, 4));
        formula.AssertAll([inputs.Uniform(6, 3), inputs.Uniform(6, 3)], a => a, (_, found) =>
            Assert.InRange(new Grid(9, 2, (i, j) => found[i, j] - found[i, j + 2]).Frobenius, 0, 1e-6 * found.Frobenius));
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
