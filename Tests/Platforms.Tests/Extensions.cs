namespace FixedMatrix.Platforms.Tests;

[MatrixExtensions(typeof(System.Numerics.Matrix4x4))]
internal static partial class SystemMath;

[MatrixExtensions(typeof(Godot.Basis))]
internal static partial class BasisMath;

[MatrixExtensions(typeof(Godot.Projection), Operations = MatrixOperations.Inverse)]
internal static partial class ProjectionMath;

[MatrixExtensions(typeof(Microsoft.Xna.Framework.Matrix), Operations = MatrixOperations.Inverse)]
internal static partial class MonoGameMath;

[MatrixExtensions(typeof(Stride.Core.Mathematics.Matrix), Operations = MatrixOperations.Inverse)]
internal static partial class StrideMath;

[MatrixExtensions(typeof(Silk.NET.Maths.Matrix2X2<double>), Operations = MatrixOperations.Inverse)]
internal static partial class Silk2Math;

[MatrixExtensions(typeof(Silk.NET.Maths.Matrix3X3<float>), Operations = MatrixOperations.Inverse)]
internal static partial class Silk3Math;

[MatrixExtensions(typeof(Silk.NET.Maths.Matrix4X4<double>), Operations = MatrixOperations.Inverse)]
internal static partial class Silk4Math;

[MatrixExtensions(typeof(Jitter2.LinearMath.JMatrix), Operations = MatrixOperations.Inverse)]
internal static partial class JitterMath;

[MatrixExtensions(typeof(UnityEngine.Matrix4x4), Operations = MatrixOperations.Inverse)]
internal static partial class UnityMath;

[MatrixExtensions(typeof(Unity.Mathematics.float3x3), Operations = MatrixOperations.Inverse)]
internal static partial class BurstMath;

[MatrixExtensions(typeof(Own), Elements = "A, B; C, Corner.Value")]
public static partial class OwnMath;

internal record struct Own(decimal C, decimal B, decimal A)
{
    public (decimal Value, int Unused) Corner;
}
