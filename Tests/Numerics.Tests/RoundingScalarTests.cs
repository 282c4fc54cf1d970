using FixedMatrix.Promises;

namespace FixedMatrix.Numerics.Tests;

/// <summary>
/// Decimal and fixed point: the members agree, and a change of scale costs only the digits that the scalar lacks.
/// </summary>
public partial class RoundingScalarTests
{
    public static TheoryData<decimal> Scales => [0.001m, 0.005m, 1m, 1000m];

    [Theory]
    [MemberData(nameof(Scales))]
    public void DecimalMembersAgreeWithEachOtherAndTheOracle(decimal scale) => Seeded.ForAll(Seeded.Matrices(6, 6), entries =>
    {
        var a = new Decimal6(Array.ConvertAll(entries, x => x * scale));
        var (truth, rank) = Oracle(entries, 6).PseudoInverse();
        var x = a.PseudoInverse();
        Assert.Equal(
            (rank, rank == 6, rank == 6), (a.Rank(), a.TryInvert(out var inverse), a.TrySolve(new(1, 0, 0, 0, 0, 0), out _)));
        Assert.Equal(rank == 6 ? x : Decimal6.Zero, inverse);
        Near(truth, (i, j) => (double)(x[i, j] * scale), 1e-14);
        Assert.Equal(rank < 6, a.TryEigenvector(0, out var v));
        Assert.Equal(rank < 6, v != Decimal6.Vector.Zero);
        Assert.All(Enumerable.Range(0, 6), i => Assert.InRange(Math.Abs((a * v)[i]), 0, 1e-20m * scale * Size(v)));
    }, count: 150);

    [Theory]
    [MemberData(nameof(Scales))]
    public void FixedPointMembersAgreeWithEachOtherAndTheOracle(decimal scale) => Seeded.ForAll(Seeded.Matrices(4, 4), entries =>
    {
        var unit = FixedPoint.Of((double)scale);
        var a = new Fixed4(Array.ConvertAll(entries, x => (FixedPoint)x * unit));
        var (truth, rank) = Oracle(entries, 4).PseudoInverse();
        var x = a.PseudoInverse();
        Assert.Equal((rank, rank == 4, rank == 4), (a.Rank(), a.TryInvert(out var inverse), a.TrySolve(default, out _)));
        Assert.Equal(rank == 4 ? x : Fixed4.Zero, inverse);
        Near(truth, (i, j) => x[i, j].Value * unit.Value, 1e-4);
    }, count: 150);

    [Theory]
    [MemberData(nameof(Scales))]
    public void TheGroupInverseSurvivesAChangeOfScale(decimal scale) => Seeded.ForAll(Seeded.Matrices(4, 4), entries =>
    {
        var unit = FixedPoint.Of((double)scale);
        var exists = new Exact4(Array.ConvertAll(entries, x => (Fractions.Fraction)x)).TryGroupInverse(out var truth);
        Assert.Equal(exists, new Fixed4(Array.ConvertAll(entries, x => (FixedPoint)x * unit)).TryGroupInverse(out var g));
        var expected = new Grid(4, 4, (i, j) => truth[i, j].ToDouble());
        Near(Exact.Of(expected), (i, j) => g[i, j].Value * unit.Value, 1e-3);
    });

    [Theory]
    [MemberData(nameof(Scales))]
    public void LeastSquaresSurviveAChangeOfScale(decimal scale)
    {
        var unit = FixedPoint.Of((double)scale);
        int[] entries = [1, 2, 3, 1, 0, 4, 1, 1, 5, 2, 0, 1, 1, 1, 1];
        var (a, exact) = (new Fixed5By3(Array.ConvertAll(entries, x => (FixedPoint)x * unit)), Oracle(entries, 3));
        var (x, expected) = (new Fixed5By3.Input((FixedPoint)1, (FixedPoint)2, (FixedPoint)3), Exact.Of(Grid.Of(1, [1, 2, 3])));
        var gram = exact.Transpose() * exact;
        Near(expected, (i, _) => a.SolveLeastSquares(a * x)[i].Value, 1e-6);
        Near((gram + Exact.Identity(3)).Inverse()! * gram * expected, (i, _) => a.SolveDamped(a * x, unit)[i].Value, 1e-6);
        Assert.Equal(Fixed5By3.Input.Zero, a.ProjectOntoNullSpace(x));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1e-30)]
    [InlineData(1e30)]
    public void AUsersFloatingPointHasItsRankAtAnyScale(double scale) => Seeded.ForAll(Seeded.Matrices(4, 4), entries =>
    {
        var a = new Boxed4(Array.ConvertAll(entries, x => new Boxed(x * scale)));
        var rank = Oracle(entries, 4).PseudoInverse().Rank;
        Assert.Equal((rank, rank == 4, rank == 4), (a.Rank(), a.TryInvert(out _), a.TrySolve(default, out _)));
    }, count: 150);

    [Fact]
    public void AUsersFloatingPointInvertsInMixedUnits()
    {
        var a = new Boxed4(1e10, 1e10, 0, 0, 1e-10, 2e-10, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
        Assert.All([a, a.Transpose()], matrix => Assert.Equal(1e10, matrix.Inverse().M22.Value, 1e-4));
    }

    [Fact]
    public void ConsecutiveDecimalsAreSingularForEveryMember()
    {
        var a = new Decimal3(1, 2, 3, 4, 5, 6, 7, 8, 9);
        Assert.Equal((false, false, 2), (a.TryInvert(out _), a.TrySolve(new(1, 0, 0), out _), a.Rank()));
    }

    [Fact]
    public void ASmallEntryIsNotRounding()
    {
        var (spread, close) = (new Decimal3(1e10m, 5, 0, 0, 1e-19m, 0, 0, 0, 1), new Decimal3(1, 1, 0, 1, 1 + 1e-25m, 0, 0, 0, 1));
        Assert.Equal(
            (3, 1e19m, 3, 1m), (spread.Rank(), spread.Inverse().M22, close.Rank(), Math.Round(close.Inverse().M22 / 1e25m, 3)));
    }

    [Fact]
    public void ASemidefiniteMatrixIsRefusedThoughItsLastPivotRounds() => Seeded.ForAll(Seeded.Matrices(3, 3), entries =>
    {
        var factor = new Decimal3(Array.ConvertAll(entries, x => (decimal)x));
        var gram = factor * factor.Transpose();
        var a = new Definite3(gram.M11, gram.M21, gram.M22, gram.M31, gram.M32, gram.M33);
        var exists = Oracle(entries, 3).Inverse() is not null;
        Assert.Equal((exists, exists), (a.TryInvert(out var inverse), a.TrySolve(default, out _)));
        Assert.Equal(exists ? a.PseudoInverse() : Definite3.Zero, inverse);
    }, count: 200);

    private static decimal Size(Decimal6.Vector v) => Enumerable.Range(0, 6).Sum(i => Math.Abs(v[i]));

    private static Exact Oracle(int[] entries, int columns) =>
        Exact.Of(Grid.Of(columns, Array.ConvertAll(entries, x => (double)x)));

    private static void Near(Exact truth, Func<int, int, double> found, double tolerance)
    {
        var expected = truth.Rounded();
        Assert.InRange(
            (new Grid(truth.Rows, truth.Columns, found) - expected).Norm, 0, tolerance * (1 + (expected.Norm * expected.Norm)));
    }

    [FaddeevInverse(6, typeof(decimal))]
    private partial struct Decimal6;

    [FaddeevInverse(4, typeof(FixedPoint))]
    private partial struct Fixed4;

    [FaddeevInverse(4, typeof(Boxed), Operations = MatrixOperations.Inverse | MatrixOperations.PseudoInverse)]
    private partial struct Boxed4;

    [FixedMatrix(5, 3, typeof(FixedPoint))]
    private partial struct Fixed5By3;

    [FixedMatrix(3, 3, typeof(decimal), Structure = MatrixStructure.PositiveDefinite)]
    private partial struct Definite3;
}
