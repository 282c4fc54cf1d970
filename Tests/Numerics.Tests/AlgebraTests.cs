using System.Numerics;
using System.Runtime.InteropServices;
using FixedMatrix.Promises;
using static FixedMatrix.Numerics.Tests.Space;

namespace FixedMatrix.Numerics.Tests;

[MatrixAlgebra(typeof(float), 2, 3, 11, Operations = MatrixOperations.Inverse | MatrixOperations.Decompositions)]
internal static partial class Space;

[FixedMatrix(11, 11, Structure = MatrixStructure.PositiveDefinite, Algebra = typeof(Space), Operations = MatrixOperations.Inverse)]
internal partial struct Spread;

[FixedMatrix(2, 3, Pattern = "1 0 x; 0 1 x", Algebra = typeof(Space), Operations = MatrixOperations.None)]
internal partial struct Shift;

public partial class AlgebraTests
{
    private readonly Inputs inputs = new(7, isSingle: true);

    [Fact]
    public void ProductsOfSmallIntegersAreExactAtEveryShape()
    {
        var (a, b, c) = (inputs.Integers(3, 11), inputs.Integers(11, 11), inputs.Integers(11, 2));
        var (x, y, z) = (Make<Space.Mat3x11>(a), Make<Mat11>(b), Make<Mat11x2>(c));
        Assert.Equal((a * b * c).Entries, Entries(x * y * z));
        Assert.Equal((a * (b * c)).Entries, Entries(x * (y * z)));
        Assert.Equal((c * c.Transpose() - a.Transpose() * a).Entries, Entries((z * z.Transpose()) - (x.Transpose() * x)));
        Assert.Equal((a * b * c).Entries, Entries(Chain(x, y, z)));
    }

    [Fact]
    public void JoinedTypesCombineWithTheAlgebraAndWithEachOther()
    {
        var (whole, shift) = (inputs.Integers(11, 11), new Shift(5, 7));
        var spread = (Spread)Make<Mat11>(whole);
        var mean = new Grid(11, 11, (i, j) => (whole[i, j] + whole[j, i]) / 2);
        Assert.Equal((mean * mean - whole).Entries, Entries((spread * spread) - Make<Mat11>(whole)));
        Assert.Equal(new Vec2(16, 23), shift * new Vector3(1, 2, 3));
        Assert.Equal(new Space.Mat2(26, 35, 35, 50), shift * shift.Transpose());
        Assert.Equal(new Vec2(16, 23), Moved(shift, new(1, 2, 3)));
        Assert.Equal(shift, (Shift)(Space.Mat2.Identity * shift));
        Assert.Throws<ArgumentException>(() => (Shift)(shift + shift));
    }

    [Fact]
    public void SeveralRightSidesAreSolvedAsEachWouldBe()
    {
        var (a, b) = (inputs.Conditioned(11, 3, isDefinite: true), Make<Mat11x3>(inputs.Uniform(11, 3)));
        var general = Make<Mat11>(a);
        Assert.True(general.TryFactor(out var lu) & general.TryCholesky(out var cholesky));
        Mat11x3[] solutions = [general.Solve(b), ((Spread)general).Solve(b), lu.Solve(b), cholesky.Solve(b)];
        Assert.All(solutions, x => Assert.InRange(((general * x) - b).Norm(), 0, 1e-5));
        Assert.False(Mat11.Zero.TrySolve(b, out var failed));
        Assert.All(Entries(failed), entry => Assert.True(double.IsNaN(entry)));
    }

    [Fact]
    public void BlocksStayInsideTheMatrix()
    {
        var whole = Mat11.Zero;
        whole.SetBlock(9, 8, new Mat2x3(1, 2, 3, 4, 5, 6));
        Assert.Equal(new Space.Mat2(2, 3, 5, 6), whole.Block2x2(9, 9));
        Assert.Equal(new Vec3(0, 3, 6), whole.Column(10).Segment3(8));
        Assert.Equal(21, Entries(whole).Sum());
        Assert.All<Action>(
            [() => whole.Block3x3(9, 0), () => whole.SetBlock(0, -1, Space.Mat2.Zero), () => whole.Row(11), () => Vec3.Zero.Segment2(2)],
            access => Assert.Throws<ArgumentOutOfRangeException>(access));
    }

    [Fact]
    public void ThinFactorsRebuildTheMatrix()
    {
        foreach (var tall in inputs.AnyRank(11, 3).Select(Make<Mat11x3>))
        {
            tall.Svd(out var u, out var s, out var v);
            tall.Transpose().Qr(out var q, out var r);
            Assert.InRange(((u * Space.Mat3.FromDiagonal(s) * v.Transpose()) - tall).Norm(), 0, 1e-6 * tall.Norm());
            Assert.InRange(((q * r) - tall.Transpose()).Norm(), 0, 1e-6 * tall.Norm());
            Assert.InRange(((u.Transpose() * u) - Space.Mat3.Identity).Norm(), 0, 1e-6);
            Assert.InRange((tall.Transpose() * tall.Transpose().NullVector()).Norm(), 0, 1e-6 * tall.Norm());
        }
    }

    [Fact]
    public void GeometryAgreesWithSystemNumerics()
    {
        var (a, b) = (new Vector3(1, -2, 3), new Vector3(4, 5, -7));
        Assert.Equal<Vec3>(Vector3.Cross(a, b), Vec3.Cross(a, b));
        Assert.Equal<Vec3>(Vector3.Cross(a, b), Space.Mat3.Skew(a) * b);
        Assert.IsType<Vec3>(a + Vec3.Zero);
        foreach (var axis in new[] { a, b, Vector3.UnitY, Vector3.UnitX })
        {
            var q = Quaternion.CreateFromAxisAngle(Vector3.Normalize(axis), 3);
            Assert.InRange(((Space.Mat3.FromQuaternion(q) * a) - Vector3.Transform(a, q)).Norm(), 0, 1e-5);
            Assert.InRange((Space.Mat3.FromQuaternion(q).ToQuaternion() - q).Length(), 0, 1e-6);
        }
    }

    [Theory]
    [InlineData(1e-42f)]
    [InlineData(6e37f)]
    public void NormsNeitherOverflowNorUnderflow(float unit)
    {
        Assert.Equal(5 * unit, new Vec2(3 * unit, 4 * unit).Norm(), unit * 1e-2f);
        Assert.Equal(0.6f, new Vec2(3 * unit, 4 * unit).Normalized().X, 1e-2f);
        Assert.Equal(Vec2.Zero, Vec2.Zero.Normalized());
    }

    [MatrixFormula("a * b * c")]
    private static partial Mat3x2 Chain(in Space.Mat3x11 a, in Mat11 b, in Mat11x2 c);

    [MatrixFormula("s * x")]
    private static partial Vec2 Moved(in Shift s, in Vec3 x);

    private static TStruct Make<TStruct>(Grid a)
        where TStruct : struct => MemoryMarshal.Cast<float, TStruct>(a.Entries.Select(x => (float)x).ToArray())[0];

    private static double[] Entries<TStruct>(TStruct value)
        where TStruct : struct => Array.ConvertAll(MemoryMarshal.Cast<TStruct, float>(new[] { value }).ToArray(), x => (double)x);
}
