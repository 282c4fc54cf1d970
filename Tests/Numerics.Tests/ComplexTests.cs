using System.Numerics;
using CsCheck;

namespace FixedMatrix.Numerics.Tests;

public class ComplexTests
{
    [Fact]
    public void ThePenroseConditionsUseTheConjugateTranspose() => Seeded.ForAll(Entries(5, 5), entries =>
    {
        var a = new Complex5(entries);
        var x = a.PseudoInverse();
        Near(a, a * x * a);
        Near(x, x * a * x);
        Near(a * x, (a * x).ConjugateTranspose());
        Near(x * a, (x * a).ConjugateTranspose());
        Assert.Equal(a.Rank() == 5, a.TryInvert(out _));
    });

    [Fact]
    public void CayleyHamiltonAndTheAdjugateHold() => Seeded.ForAll(Entries(5, 5), entries =>
    {
        var a = new Complex5(entries) / 8;
        Near(Complex5.Zero, a.CharacteristicCoefficients().Evaluate(a));
        Near(Complex5.Identity * a.Determinant(), a * a.Adjugate());
    });

    [Fact]
    public void LeastSquaresMeetTheNormalEquations() => Seeded.ForAll(Entries(4, 2), entries =>
    {
        var (a, b) = (new Complex4By2(entries), new Complex4By2.Output(1, Complex.ImaginaryOne, 2, new(1, -1)));
        var (plain, damped) = (a.SolveLeastSquares(b), a.SolveDamped(b, 0.5));
        var (plainRest, dampedRest) = (b - (a * plain), b - (a * damped));
        foreach (var gradient in new[] { a.ConjugateTranspose() * plainRest, (a.ConjugateTranspose() * dampedRest) - (damped * 0.25) })
            Assert.InRange(Complex4By2.Input.Dot(gradient, gradient).Real, 0, 1e-20);
    });

    [Fact]
    public void UnitsDoNotMatter()
    {
        var a = new Complex3(new(0, 1e200), 1, 0, 0, new(1e-200, 1e-200), 0, 0, 0, 2);
        Assert.True(a.TryInvert(out var x));
        Assert.InRange((x.M22 * a.M22 - 1).Magnitude + (x.M11 * a.M11 - 1).Magnitude, 0, 1e-14);
    }

    [Fact]
    public void ARotationHasAComplexEigenvector()
    {
        var a = new Complex3(0, -1, 0, 1, 0, 0, 0, 0, 5);
        Assert.True(a.TryEigenvector(Complex.ImaginaryOne, out var v));
        var miss = (a * v) - (v * Complex.ImaginaryOne);
        Assert.InRange(Complex3.Vector.Dot(miss, miss).Real, 0, 1e-28);
        Assert.InRange((Complex3.Vector.Dot(v, v) - 1).Magnitude, 0, 1e-14);
    }

    private static Gen<Complex[]> Entries(int rows, int columns) =>
        Gen.Select(Seeded.Matrices(rows, columns), Seeded.Matrices(rows, columns), (real, imaginary) =>
            real.Zip(imaginary, (x, y) => new Complex(x, y)).ToArray());

    private static void Near(Complex5 expected, Complex5 found) =>
        Assert.All(Enumerable.Range(0, 25), k => Assert.InRange((expected[k / 5, k % 5] - found[k / 5, k % 5]).Magnitude, 0, 1e-9));
}
