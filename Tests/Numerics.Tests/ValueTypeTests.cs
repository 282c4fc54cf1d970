using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FixedMatrix.Numerics.Tests;

public partial class ValueTypeTests
{
    // Users store these bytes. A change that fails this test breaks their files.
    [Fact]
    public void TheByteLayoutIsRowMajorWithOnlyTheFreeEntries()
    {
        Assert.Equal(
            [1, 2, 3, 4, 5, 6, 7, 8, 9],
            Stored(new Float3 { M11 = 1, M12 = 2, M13 = 3, M21 = 4, M22 = 5, M23 = 6, M31 = 7, M32 = 8, M33 = 9 }));
        Assert.Equal([1, 4, 5, 7, 8, 9], Stored(new Inertia([1, 2, 3, 4, 5, 6, 7, 8, 9])));
        Assert.Equal([1, 2, 4, 5, 7, 8], Stored(new Affine([1, 2, 0, 4, 5, 0, 7, 8, 1])));
        Assert.Equal([1, 2, 3], Stored(new Float3.Vector { X = 1, Y = 2, Z = 3 }));
        Assert.Equal([1, 2, 3], Stored(new Float3.Coefficients { A1 = 1, A2 = 2, A3 = 3 }));
        Assert.Equal((121 * 8, 12 * 8), (Unsafe.SizeOf<Double11>(), (int)Marshal.OffsetOf<Double11>(nameof(Double11.M2_2))));
    }

    [Fact]
    public void OperatorsWorkEntryByEntry()
    {
        var a = new Float5([.. Enumerable.Range(1, 25).Select(k => (float)k)]);
        var mixed = (3 * a) - (a.Transpose() * 2) + (-a / 2);
        Assert.All(Enumerable.Range(0, 25), k =>
            Assert.Equal((2.5f * a[k / 5, k % 5]) - (2 * a[k % 5, k / 5]), mixed[k / 5, k % 5]));
        Assert.Equal(
            (65, new Float5.Vector(2, 7, 12, 17, 22), new Float5.Vector(6, 7, 8, 9, 10)),
            (a.Trace(), a * new Float5.Vector(0, 1, 0, 0, 0), new Float5.Vector(0, 1, 0, 0, 0) * a));
    }

    [Fact]
    public void SystemNumericsTypesConvertAndAgree()
    {
        var (theirs, point) = (Matrix4x4.CreateScale(2, 3, 4) * Matrix4x4.CreateTranslation(5, 6, 7), new Vector4(1, 2, 3, 1));
        Float4 ours = theirs;
        Assert.Equal((theirs * theirs, Vector4.Transform(point, theirs)), ((Matrix4x4)(ours * theirs), (Vector4)(point * ours)));
    }

    [Fact]
    public void EqualityTreatsNaNAsNumbersDo()
    {
        var (a, b) = (Double11.Identity * double.NaN, Double11.Identity * double.NaN);
        Assert.True(a != b && a.Equals((object)b) && a.GetHashCode() == b.GetHashCode());
        Assert.NotEqual(Double11.Identity.GetHashCode(), Double11.Zero.GetHashCode());
    }

    [Fact]
    public void TextFollowsTheCulture() =>
        Assert.Equal(
            "[1,5 2,0; 3,0 4,0]", new Float2(1.5f, 2, 3, 4).ToString("F1", new NumberFormatInfo { NumberDecimalSeparator = "," }));

    [Fact]
    public void AnOutputMayBeAnInput()
    {
        var original = new Float3(2, 1, 0, 0, 3, 1, 1, 0, 4);
        original.Polar(out var rotation, out _);
        var (inverted, turned, steps, batch) = (
            original, original, new[] { original, original, original }, Enumerable.Repeat(original, 11).ToArray());
        inverted.TryInvert(out inverted);
        turned.Polar(out turned, out _);
        Float3.InvertAllUnchecked(batch, batch);
        Assert.Equal(
            (original.Inverse(), rotation, original.CharacteristicCoefficients()), (inverted, turned, steps[0].Faddeev(steps)));
        Assert.All(batch, x => Assert.Equal(inverted.M12, x.M12, 1e-6f));
    }

    [Fact]
    public void StructureDecidesTheTypeOfAResult()
    {
        var move = new Affine(2, 0, 0, 4, 6, 8);
        Assert.IsType<Affine>(move * move.Inverse());
        Assert.IsType<Affine.Dense>(move + move);
        Assert.IsType<Affine.Dense>(Affine.Zero);
        Assert.IsType<Inertia>((Inertia.Identity * 2).PseudoInverse().Transpose());
        Assert.IsType<Inertia.Dense>(Inertia.Identity * Inertia.Identity);
        Assert.Equal(new Affine.Dense(4, 0, 0, 0, 8, 0, 12, 16, 2), move + move);
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        var many = new Float2[4];
        Assert.Throws<ArgumentException>("rowMajor", () => new Float2([1, 2, 3, 4, 5]));
        Assert.Throws<ArgumentException>("rowMajor", () => new Affine([1, 0, 7, 0, 1, 0, 0, 0, 1]));
        Assert.Throws<ArgumentException>("destination", () => Inertia.Zero.CopyTo(new float[6]));
        Assert.Throws<ArgumentException>("c", () => Float3.Zero.Faddeev(new Float3[2]));
        Assert.Throws<ArgumentException>("values", () => Float3.Zero.TryEigenvalues(new Complex[2]));
        Assert.Throws<ArgumentException>("succeeded", () => Float2.InvertAll(many, many, new bool[3]));
        Assert.Throws<ArgumentException>("inverses", () => Float2.InvertAllUnchecked(many.AsSpan(0, 3), many.AsSpan(1, 3)));
        Assert.Throws<ArgumentOutOfRangeException>("column", () => Affine.Identity[0, 3]);
        Assert.Throws<ArgumentOutOfRangeException>("row", () => Float2.Zero[-1, 0]);
        Assert.Throws<ArgumentOutOfRangeException>("tolerance", () => Float2.Zero.Rank(float.NaN));
        Assert.Throws<ArgumentOutOfRangeException>("damping", () => Float2.Zero.SolveDamped(default, -1));
    }

    private static float[] Stored<T>(T value)
        where T : struct => MemoryMarshal.Cast<T, float>(new[] { value }.AsSpan()).ToArray();

    [FixedMatrix(3, 3, Structure = MatrixStructure.Symmetric)]
    private partial struct Inertia;

    [FixedMatrix(3, 3, Pattern = "x x 0; x x 0; x x 1", Operations = MatrixOperations.Inverse)]
    private partial struct Affine;
}
