using System.Numerics;
using FixedMatrix.Promises;
using Fractions;

namespace FixedMatrix.Numerics.Tests;

public class ExactScalarTests
{
    [Fact]
    public void CayleyHamiltonAndTheAdjugateHoldExactly() => Seeded.ForAll(Seeded.Matrices(5, 5), entries =>
    {
        var a = new Exact5(Fractions(entries)) / 3;
        var (coefficients, steps, traces) = (a.CharacteristicCoefficients(), new Exact5[5], new Fraction[5]);
        a.PowerTraces(traces);
        Assert.Equal(Exact5.Zero, coefficients.Evaluate(a));
        Assert.Equal(Exact5.Identity * a.Determinant(), a * a.Adjugate());
        Assert.Equal(coefficients, a.Faddeev(steps));
        Assert.Equal(a.Adjugate(), steps[4]);
        Assert.Equal(coefficients, Exact5.Coefficients.FromPowerTraces(traces));
        Assert.Equal(Exact5.Identity * coefficients.Evaluate(2), ((Exact5.Identity * 2) - a) * a.ResolventAdjugate(2));
    });

    [Fact]
    public void ThePenroseConditionsHoldExactly() => Seeded.ForAll(Seeded.Matrices(5, 5), entries =>
    {
        var a = new Exact5(Fractions(entries));
        var x = a.PseudoInverse();
        Assert.Equal((a, x, a * x, x * a), (a * x * a, x * a * x, (a * x).Transpose(), (x * a).Transpose()));
        Assert.Equal(Oracle(entries, 5).PseudoInverse().Rank, a.Rank());
    });

    [Fact]
    public void TheGroupInverseExistsExactlyWhenSquaringKeepsTheRank() => Seeded.ForAll(Seeded.Matrices(4, 4), entries =>
    {
        var a = new Exact4(Fractions(entries));
        var exists = (a * a).Rank() == a.Rank();
        Assert.Equal((exists, exists), (a.TryGroupInverse(out var g), a.TryFaddeevPseudoInverse(out var x)));
        Assert.Equal(
            exists ? (a, g, a * g, a, a * x, g) : (Exact4.Zero, Exact4.Zero, Exact4.Zero, Exact4.Zero, Exact4.Zero, Exact4.Zero),
            (a * g * a, g * a * g, g * a, a * x * a, x * a, x * a * x));
    }, count: 200);

    [Fact]
    public void ProjectorsInvertAndSolveExactlyOrGiveZeros() => Seeded.ForAll(Seeded.Matrices(4, 4), entries =>
    {
        var (a, b, exists) = (
            new Exact4(Fractions(entries)), new Exact4.Vector(1, 2, 3, 4), Oracle(entries, 4).Inverse() is not null);
        Assert.Equal((exists, exists), (a.TryInvert(out var inverse), a.TrySolve(b, out var x)));
        Assert.Equal(
            exists ? (Exact4.Identity, b) : (Exact4.Zero, Exact4.Vector.Zero), exists ? (a * inverse, a * x) : (inverse, x));
    });

    [Fact]
    public void LeastSquaresMeetTheNormalEquationsInBothOrientations() => Seeded.ForAll(Seeded.Matrices(3, 5), entries =>
    {
        var (a, b, z) = (new Exact3By5(Fractions(entries)), new Exact3By5.Output(1, -2, 4), new Exact3By5.Input(1, 2, 3, 4, 5));
        var (x, damped, tall) = (a.SolveLeastSquares(b), a.SolveDamped(b, 2), a.Transpose());
        Assert.Equal(
            (Exact3By5.Input.Zero, Exact3By5.Input.Zero, damped * 4),
            ((b - (a * x)) * a, a.ProjectOntoNullSpace(x), (b - (a * damped)) * a));
        Assert.Equal((Exact3By5.Output.Zero, x), (a * a.ProjectOntoNullSpace(z), a.SolveDamped(b, 0)));
        Assert.Equal(tall.SolveDamped(z, 2) * 4, (z - (tall * tall.SolveDamped(z, 2))) * tall);
        Assert.Equal(a.PseudoInverse().Transpose(), tall.PseudoInverse());
    });

    [Fact]
    public void EveryEigenvalueHasAnEigenvector() => Seeded.ForAll(Seeded.Matrices(4, 4), entries =>
    {
        var a = new Exact4(Fractions(entries)) + (Exact4.Identity * 3);
        Assert.Equal(Oracle(entries, 4).Inverse() is null, a.TryEigenvector(3, out var v));
        Assert.Equal((v * 3, Oracle(entries, 4).Inverse() is null), (a * v, v != Exact4.Vector.Zero));
    });

    [Fact]
    public void IntegersAgreeWithTheOracle() => Seeded.ForAll(Seeded.Matrices(6, 6), entries =>
    {
        var (a, oracle) = (new Long6(Array.ConvertAll(entries, x => (long)x)), Oracle(entries, 6));
        var coefficients = a.CharacteristicCoefficients();
        Assert.Equal(
            oracle.Recurrence().Select(step => step.Coefficient.Rounded()[0, 0]),
            Enumerable.Range(1, 6).Select(k => (double)coefficients[k]));
        Assert.Equal((oracle.PseudoInverse().Rank, Long6.Identity * a.Determinant()), (a.Rank(), a * a.Adjugate()));
    });

    [Fact]
    public void BigIntegersGiveTheVandermondeDeterminant()
    {
        var a = new Big9([.. Enumerable.Range(0, 81).Select(k => BigInteger.Pow(1000 * (k / 9), k % 9))]);
        Assert.Equal(
            (from i in Enumerable.Range(0, 9) from j in Enumerable.Range(0, i) select new BigInteger(1000 * (i - j))).Aggregate(
                BigInteger.Multiply),
            a.Determinant());
    }

    [Fact]
    public void IntegersThrowRatherThanWrap()
    {
        var large = Int3.Identity * int.MaxValue;
        Assert.Throws<OverflowException>(() => large + large);
        Assert.Throws<OverflowException>(() => large * large);
        Assert.Throws<OverflowException>(() => large.Trace());
        Assert.Throws<OverflowException>(() => large.Determinant());
        Assert.Throws<OverflowException>(() => -(Int3.Identity * int.MinValue));
        Assert.Throws<OverflowException>(() => (Long6.Identity * 10_000).CharacteristicCoefficients());
        Assert.Throws<OverflowException>(() => (Huge2.Identity * Int128.MaxValue).Determinant());
    }

    [Fact]
    public void DecimalsInvertAndRefuseWithoutAllocating()
    {
        var (a, singular) = (new Decimal3(2, 0, 0, 1, 4, 0, 0, 0, 0.1m), new Decimal3(1, 2, 4, 2, 4, 8, 0, 0, 1));
        (Decimal3, bool, int) Work() => (a.Inverse(), singular.TryInvert(out _), singular.Rank());
        Assert.Equal((new Decimal3(0.5m, 0, 0, -0.125m, 0.25m, 0, 0, 0, 10), false, 2), Work());
        var before = GC.GetAllocatedBytesForCurrentThread();
        Work();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static Fraction[] Fractions(int[] entries) => Array.ConvertAll(entries, x => (Fraction)x);

    private static Exact Oracle(int[] entries, int columns) =>
        Exact.Of(Grid.Of(columns, Array.ConvertAll(entries, x => (double)x)));
}
