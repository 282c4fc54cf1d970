using System.Numerics;

namespace FixedMatrix.Numerics.Tests;

/// <summary>Named cases of wild units and wide ranges, and the scalars that the promises program does not have.</summary>
public partial class UnitsAndRangeTests
{
    private static readonly double[] Poles = [-1e4, -2e4, -3e4, -4e4];

    [Fact]
    public void ACompanionMatrixGivesBackItsRoots()
    {
        var values = new Complex[4];
        Assert.True(new Double4(Companion(Poles)).TryEigenvalues(values));
        Assert.All(values, (value, k) => Assert.InRange((value / Poles[3 - k] - 1).Magnitude, 0, 1e-12));
    }

    [Theory]
    [InlineData(1e8)]
    [InlineData(1e300)]
    public void AnOscillatorHasItsEigenvaluesInAnyUnits(double unit)
    {
        var values = new Complex[3];
        Assert.True(new Double3(0, unit, 0, 1 / unit, 0, 0, unit, 0, 1e30).TryEigenvalues(values));
        Assert.All(values.Zip([-1, 1, 1e30]), pair => Assert.InRange((pair.First / pair.Second - 1).Magnitude, 0, 1e-15));
    }

    [Fact]
    public void ACompanionMatrixGivesBackItsPolynomialInEveryScalar()
    {
        var entries = Companion([.. Poles, -5e4]);
        var real = new Double5(entries).CharacteristicCoefficients();
        var complex = new Complex5([.. entries.Select(x => (Complex)x)]).CharacteristicCoefficients();
        var lanes = new Lanes5([.. entries.Select((x, k) => new Vector<float>(k % 6 == 0 ? 1 : 0).WithElement(1, (float)x))]);
        var (onLanes, determinant) = (lanes.CharacteristicCoefficients(), lanes.Determinant());
        for (var k = 1; k <= 5; k++)
        {
            Assert.Equal(1, real[k] / -entries[k - 1], 1e-13);
            Assert.InRange((complex[k] / -entries[k - 1] - 1).Magnitude, 0, 1e-13);
            Assert.Equal(1, onLanes[k][1] / -entries[k - 1], 1e-5);
        }

        Assert.Equal((-5, 10, 1), (onLanes.A1[0], onLanes.A2[0], determinant[0]));
        Assert.Equal(1, determinant[1] / entries[4], 1e-6);
    }

    [Theory]
    [InlineData(600)]
    [InlineData(-600)]
    public void NoPartialProductSpoilsASmallMatrix(int exponent)
    {
        var (p, q) = (Math.ScaleB(1, exponent), Math.ScaleB(1, -exponent));
        double[] entries = [p, 0, 0, 0, 0, p, 0, 0, 0, 0, q, 0, 0, 0, 0, q];
        var a = new Double4(entries);
        Assert.Equal((1, 1, -2 * (p + q)), (a.Determinant(), a.CharacteristicCoefficients().A4, a.CharacteristicCoefficients().A3));
        Assert.Equal(new Double4(q, 0, 0, 0, 0, q, 0, 0, 0, 0, p, 0, 0, 0, 0, p), a.Adjugate());
        Assert.Equal(-Complex.ImaginaryOne, new Complex3(new(0, p), 0, 0, 0, new(0, p), 0, 0, 0, new(0, q)).Determinant() * q);
    }

    [Fact]
    public void NoPartialProductSpoilsALargeAdjugate()
    {
        double[] diagonal = [Math.ScaleB(1, -600), Math.ScaleB(1, -600), Math.ScaleB(1, 600), Math.ScaleB(1, 600), 1];
        var adjugate = new Double5([.. Enumerable.Range(0, 25).Select(k => k % 6 == 0 ? diagonal[k / 6] : 0)]).Adjugate();
        Assert.All(diagonal, (entry, k) => Assert.Equal(1 / entry, adjugate[k, k]));
    }

    [Fact]
    public void ALaneOutOfRangeLeavesItsNeighboursAlone()
    {
        static Vector<float> Lanes(float usual, int exponent) => new Vector<float>(usual).WithElement(1, MathF.ScaleB(1, exponent));
        var a = new Lanes3 { M11 = Lanes(2, 100), M22 = Lanes(3, -80), M33 = Lanes(4, -80) };
        Assert.Equal((Lanes(24, -60), -Lanes(24, -60)), (a.Determinant(), a.CharacteristicCoefficients().A3));
    }

    [Fact]
    public void AParabolaThroughYearsHasASmallResidual()
    {
        var a = new Years([.. Enumerable.Range(0, 63).Select(k => Math.Pow(2000 + (k / 3), k % 3))]);
        var b = a * new Years.Input(1, 1, 1);
        var residual = (a * a.SolveLeastSquares(b)) - b;
        Assert.InRange(Math.Sqrt(Years.Output.Dot(residual, residual)), 0, 2e-8);
    }

    [Fact]
    public void ADampingFarAboveTheMatrixStillGivesItsDigits() =>
        Assert.Equal(1e-10, (Double3.Identity * 1e-310).SolveDamped(new(1, 0, 0), 1e-150).X, 1e-22);

    [Fact]
    public void TheNullSpaceFollowsTheTolerance()
    {
        var a = new Float3(2, 0, 0, 0, 0.01f, 0, 0, 0, 1);
        Assert.Equal((new Float3.Vector(0, 5, 0), 2), (a.ProjectOntoNullSpace(new(4, 5, 6), 0.1f, out var rank), rank));
    }

    /// <summary>Minus the coefficients in the first row, and ones below the diagonal.</summary>
    private static double[] Companion(double[] roots)
    {
        var n = roots.Length;
        double[] polynomial = [1];
        foreach (var root in roots)
            polynomial = [.. polynomial.Append(0).Zip(polynomial.Prepend(0), (same, previous) => same - (root * previous))];
        return [.. polynomial.Skip(1).Select(x => -x), .. Enumerable.Range(0, n * (n - 1)).Select(k => k % (n + 1) == 0 ? 1.0 : 0)];
    }

    [FixedMatrix(4, 4, typeof(double), Operations = MatrixOperations.Inverse | MatrixOperations.Characteristic)]
    private partial struct Double4;

    [FixedMatrix(3, 3, typeof(Vector<float>), Operations = MatrixOperations.Characteristic)]
    private partial struct Lanes3;

    [FixedMatrix(5, 5, typeof(Vector<float>), Operations = MatrixOperations.Characteristic)]
    private partial struct Lanes5;

    [FixedMatrix(21, 3, typeof(double), Operations = MatrixOperations.PseudoInverse)]
    private partial struct Years;
}
