using System.Numerics;

namespace FixedMatrix.Numerics.Tests;

/// <summary>Named matrices on either side of the line between invertible and singular.</summary>
public partial class HardCaseTests
{
    [Fact]
    public void HilbertMatricesInvertUntilThePrecisionRunsOut()
    {
        Assert.True(new Float5([.. Hilbert(5).Select(x => (float)x)]).TryInvert(out _));
        Assert.False(new Float7([.. Hilbert(7).Select(x => (float)x)]).TryInvert(out _));
        Assert.True(new Double11(Hilbert(11)).TryInvert(out _));
        Assert.False(new Double13(Hilbert(13)).TryInvert(out _));
    }

    [Theory]
    [InlineData(1f)]
    [InlineData(0.1f)]
    public void ConsecutiveNumbersAreSingularEvenAfterRounding(float factor) =>
        Assert.Throws<SingularMatrixException>(() => (new Float3(1, 2, 3, 4, 5, 6, 7, 8, 9) * factor).Inverse());

    [Fact]
    public void RankDependsOnUnitsAndInversionDoesNot()
    {
        var a = new Float2(1e-30f, 0, 0, 1e30f);
        Assert.Equal((new Float2(1 / 1e-30f, 0, 0, 1 / 1e30f), 1, 2), (a.Inverse(), a.Rank(), a.Rank(0)));
    }

    [Fact]
    public void FarTranslationsAndUnevenScalesInvertInEitherConvention()
    {
        Float4 a = Matrix4x4.CreateScale(1024, 1f / 1024, 1) * Matrix4x4.CreateTranslation(1 << 30, 2, -(1 << 30));
        Assert.Equal((Float4.Identity, Float4.Identity), (a * a.Inverse(), a.Transpose().Inverse() * a.Transpose()));
    }

    [Fact]
    public void AToleranceDropsSmallSingularValues()
    {
        var a = new Float3(2, 0, 0, 0, 0.01f, 0, 0, 0, 1);
        Assert.Equal((new Float3(0.5f, 0, 0, 0, 0, 0, 0, 0, 1), 2), (a.PseudoInverse(0.1f, out var rank), rank));
        Assert.Equal((new Float3.Vector(1, 0, 2), 2), (a.SolveLeastSquares(new(2, 2, 2), 0.1f, out rank), rank));
    }

    [Fact]
    public void InfiniteDampingGivesZero() =>
        Assert.Equal(Float3.Vector.Zero, Float3.Identity.SolveDamped(new(1, 2, 3), float.PositiveInfinity));

    [Fact]
    public void APatternThatIsAlwaysSingularIsRefused() =>
        Assert.False(new ZeroCorner(1, 2, 3, 4).TryInvert(out _) || new ZeroCorner(1, 2, 3, 4).TrySolve(default, out _));

    private static double[] Hilbert(int n) => [.. Enumerable.Range(0, n * n).Select(k => 1.0 / ((k / n) + (k % n) + 1))];

    [FixedMatrix(5, 5, Operations = MatrixOperations.Inverse, Pattern = "x 0 0 0 0; 0 x 0 0 0; 0 0 x 0 0; 0 0 0 x 0; 0 0 0 0 0")]
    private partial struct ZeroCorner;
}
