using System.Numerics;

namespace FixedMatrix.Platforms.Tests;

/// <summary>
/// Each solve uses the rows (1 2 0), (0 1 3), (4 0 5), which send (1, 2, 3) to (5, 11, 19). A transposed binding would not.
/// </summary>
public class EngineTests
{
    private static readonly Matrix4x4 Skewed = new() { M11 = 1, M12 = 2, M22 = 1, M23 = 3, M31 = 4, M33 = 5, M44 = 1 };

    [Fact]
    public void SystemNumerics()
    {
        var x = Skewed.Solve(new(5, 11, 19, 1));
        IsOneTwoThree(x.X, x.Y, x.Z);
    }

    [Fact]
    public void GodotBasis()
    {
        var basis = new Godot.Basis(new Godot.Vector3(1, 0, 4), new Godot.Vector3(2, 1, 0), new Godot.Vector3(0, 3, 5));
        var x = basis.Solve(basis * new Godot.Vector3(1, 2, 3));
        IsOneTwoThree(x.X, x.Y, x.Z);
        Assert.True(BasisMath.Inverse(basis).IsEqualApprox(basis.Inverse()));
    }

    [Fact]
    public void GodotProjection()
    {
        var lens = Godot.Projection.CreatePerspective(60, 1.5f, 1, 10, flipFov: false);
        var x = lens.Solve(lens * new Godot.Vector4(1, 2, 3, 1));
        IsOneTwoThree(x.X, x.Y, x.Z);
    }

    [Fact]
    public void MonoGame()
    {
        var x = new Microsoft.Xna.Framework.Matrix(1, 2, 0, 0, 0, 1, 3, 0, 4, 0, 5, 0, 0, 0, 0, 1).Solve(new(5, 11, 19, 1));
        IsOneTwoThree(x.X, x.Y, x.Z);
    }

    [Fact]
    public void Stride()
    {
        var x = new global::Stride.Core.Mathematics.Matrix { M11 = 1, M12 = 2, M22 = 1, M23 = 3, M31 = 4, M33 = 5, M44 = 1 }
            .Solve(new(5, 11, 19, 1));
        IsOneTwoThree(x.X, x.Y, x.Z);
    }

    [Fact]
    public void SilkNet()
    {
        var x = new Silk.NET.Maths.Matrix3X3<float>(1, 2, 0, 0, 1, 3, 4, 0, 5).Solve(new(5, 11, 19));
        var y = new Silk.NET.Maths.Matrix4X4<double>(1, 2, 0, 0, 0, 1, 3, 0, 4, 0, 5, 0, 0, 0, 0, 1).Solve(new(5, 11, 19, 1));
        IsOneTwoThree(x.X, x.Y, x.Z);
        IsOneTwoThree(y.X, y.Y, y.Z);
        Assert.Equal(new(1, 2), new Silk.NET.Maths.Matrix2X2<double>(1, 2, 0, 1).Solve(new(5, 2)));
    }

    [Fact]
    public void Jitter()
    {
        var a = new Jitter2.LinearMath.JMatrix { M11 = 1, M12 = 2, M22 = 1, M23 = 3, M31 = 4, M33 = 5 };
        var x = a.Solve(Jitter2.LinearMath.JVector.Transform(new(1, 2, 3), a));
        IsOneTwoThree(x.X, x.Y, x.Z);
    }

    [Fact]
    public void UnityByItsDocumentedNames()
    {
        var x = new UnityEngine.Matrix4x4 { m00 = 1, m01 = 2, m11 = 1, m12 = 3, m20 = 4, m22 = 5, m33 = 1 }
            .Solve(new() { x = 5, y = 11, z = 19 });
        var y = new Unity.Mathematics.float3x3 { c0 = { x = 1, z = 4 }, c1 = { x = 2, y = 1 }, c2 = { y = 3, z = 5 } }
            .Solve(new() { x = 5, y = 11, z = 19 });
        IsOneTwoThree(x.x, x.y, x.z);
        IsOneTwoThree(y.x, y.y, y.z);
    }

    [Fact]
    public void ElementsBindAnyStructByName()
    {
        var own = new Own(A: 1, B: 2, C: 0) { Corner = (4, 0) };
        Assert.Equal((new OwnMath.Vector(1, 2), -0.5m), (own.Solve(new(5, 8)), own.Inverse().B));
    }

    [Fact]
    public void EveryFamilyWorksOnTheEnginesTypesWithoutAllocating()
    {
        static (Matrix4x4 Zero, Matrix4x4 First, Matrix4x4 Rebuilt, Matrix4x4 Inverted) Work()
        {
            Span<Matrix4x4> steps = stackalloc Matrix4x4[4];
            var inverted = Skewed;
            inverted.TryInvert(out inverted);
            Skewed.Polar(out var rotation, out var stretch);
            return (Skewed.Faddeev(steps).Evaluate(Skewed), steps[0], rotation * stretch, inverted);
        }

        var results = Work();
        Assert.Equal((default, Matrix4x4.Identity, Skewed.PseudoInverse()), (results.Zero, results.First, results.Inverted));
        Assert.Equal(3, results.Rebuilt.M23, 1e-5);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Work();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static void IsOneTwoThree(double x, double y, double z) =>
        Assert.InRange(Math.Abs(x - 1) + Math.Abs(y - 2) + Math.Abs(z - 3), 0, 1e-5);
}
