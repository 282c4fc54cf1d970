using Fractions;

namespace FixedMatrix.Numerics.Tests;

/// <summary>The papers' examples, and each place where they are wrong.</summary>
public class PaperTests
{
    [Fact]
    public void FramesExampleHasItsCoefficientsByEveryMethod()
    {
        var (a, traces) = (new Int3(1, 2, 2, 3, 4, 5, 6, 7, 8), new int[3]);
        a.PowerTraces(traces);
        Assert.Equal([13, 187, 2557], traces);
        Assert.All([a.CharacteristicCoefficients(), a.Faddeev(new Int3[3]), Int3.Coefficients.FromPowerTraces(traces)], found =>
            Assert.Equal(new(-13, -9, -3), found));
        Assert.Equal("x^3 - 13x^2 - 9x - 3", a.CharacteristicCoefficients().ToString());
    }

    [Fact]
    public void JankisExampleHasMinusOneInRowThreeColumnTwo() => Assert.Equal(
        new Exact4(-1, -1, -2, -1, 0, -1, -2, 0, -1, -1, -1, -1, 2, 1, 2, 1),
        new Exact4(1, 0, 0, 1, 2, -1, -2, 0, -1, 0, 1, 0, -2, 1, 0, -1).Inverse());

    [Fact]
    public void LopezBonillasInverseIsNotReflexive()
    {
        var a = new Exact3(2, 0, 0, 0, 3, 0, 0, 0, 0);
        Assert.True(a.TryFaddeevPseudoInverse(out var x) & a.TryGroupInverse(out var gower));
        Assert.Equal(new Exact3(new Fraction(1, 2), 0, 0, 0, new Fraction(1, 3), 0, 0, 0, new Fraction(5, 6)), x);
        Assert.NotEqual(x, x * a * x);
        Assert.Equal(gower, x * a * x);
    }

    [Fact]
    public void TheConditionIsOnTheRankOfTheSquareAndNotOnDefects()
    {
        Assert.True(new Exact3(1, 1, 0, 0, 1, 0, 0, 0, 0).TryGroupInverse(out _));
        Assert.False(new Exact3(1, 0, 0, 0, 0, 1, 0, 0, 0).TryGroupInverse(out _));
        Assert.False(new Float3(1, 0, 0, 0, 0, 1, 0, 0, 0).TryFaddeevPseudoInverse(out var x));
        Assert.True(float.IsNaN(x.M11));
    }

    [Fact]
    public void NeitherInverseIsMoorePenrose()
    {
        var a = new Float2(1, 1, 0, 0);
        Assert.True(a.TryGroupInverse(out var g));
        Assert.Equal((a, new Float2(0.5f, 0, 0.5f, 0)), (g, a.PseudoInverse()));
    }

    [Fact]
    public void TheResolventAdjugateVanishesAtARepeatedEigenvalue()
    {
        var a = new Double3(1, 0, 0, 0, 1, 0, 0, 0, 2);
        Assert.Equal(Double3.Zero, a.ResolventAdjugate(1));
        Assert.True(a.TryEigenvector(1, out var v));
        Assert.Equal((v, 1.0), (a * v, Double3.Vector.Dot(v, v)));
        Assert.False(a.TryEigenvector(1.5, out _));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void FloatingPointAgreesWithFractionsAtAnyScale(double scale) => Seeded.ForAll(Seeded.Matrices(5, 5), entries =>
    {
        var (exact, a) = (
            new Exact5(Array.ConvertAll(entries, x => (Fraction)x)), new Double5(Array.ConvertAll(entries, x => x * scale)));
        void Agree(Exact5 expected, Double5 found)
        {
            var size = 1 + Enumerable.Range(0, 25).Max(k => Math.Abs(expected[k / 5, k % 5].ToDouble()));
            Assert.All(Enumerable.Range(0, 25), k =>
                Assert.Equal(expected[k / 5, k % 5].ToDouble(), found[k / 5, k % 5] * scale, 1e-8 * size));
        }

        var exists = exact.TryGroupInverse(out var gower) & exact.TryFaddeevPseudoInverse(out var lopezBonilla);
        Assert.Equal((exists, exists), (a.TryGroupInverse(out var g), a.TryFaddeevPseudoInverse(out var x)));
        if (exists)
        {
            Agree(gower, g);
            Agree(lopezBonilla, x);
        }

        Assert.Equal(exact.Determinant() == 0, a.TryEigenvector(0, out var v));
        if (exact.Determinant() == 0)
            Assert.InRange(Double5.Vector.Dot(a / scale * v, a / scale * v), 0, 1e-20);
    });

    [Fact]
    public void TheAdjugateOfASingularMatrixIsRightInFloatingPoint() => Seeded.ForAll(Seeded.Matrices(5, 5), entries =>
    {
        var (expected, found) = (
            new Exact5(Array.ConvertAll(entries, x => (Fraction)x)).Adjugate(),
            new Double5(Array.ConvertAll(entries, x => (double)x)).Adjugate());
        Assert.All(Enumerable.Range(0, 25), k => Assert.Equal(expected[k / 5, k % 5].ToDouble(), found[k / 5, k % 5], 1e-8));
    });
}
