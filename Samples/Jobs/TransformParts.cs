using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>
/// Scale, rotation and translation out of a Matrix4x4, which may mirror. The 4×4 Polar would mix the translation into the
/// other two, so this takes the 3×3 corner.
/// </summary>
internal static class TransformParts
{
    /// <summary>Returns the largest error in any part of two transforms.</summary>
    public static double Run(TextWriter output) =>
        Math.Max(TakeApart(new Vector3(2, 0.5f, 3), output), TakeApart(new Vector3(-1, 1, 1), output));

    /// <summary>The scale along each axis, the rotation, and the size of the shear, which those two cannot stand for.</summary>
    private static (Vector3 Scale, Quaternion Turn, float Shear) Decompose(Matrix4x4 m)
    {
        var corner = new Mat3(m.M11, m.M12, m.M13, m.M21, m.M22, m.M23, m.M31, m.M32, m.M33);

        // The matrix does not tell which axis was mirrored. Choose x, or the stretch would mirror along any direction at all.
        var mirror = Mat3.FromDiagonal(new(corner.Determinant() < 0 ? -1 : 1, 1, 1));

        // System.Numerics multiplies rows from the left. So the scale stands left, and the rotation is transposed.
        (mirror * corner).LeftPolar(out var stretch, out var rotation);
        var shear = (stretch - Mat3.FromDiagonal(stretch.Diagonal())).Norm();
        return ((Vector3)(mirror * stretch).Diagonal(), rotation.Transpose().ToQuaternion(), shear);
    }

    private static float TakeApart(Vector3 scale, TextWriter output)
    {
        var (turn, shift) = (Quaternion.CreateFromYawPitchRoll(1, -0.4f, 0.3f), new Vector3(7, 8, 9));
        var m = Matrix4x4.CreateScale(scale) * Matrix4x4.CreateFromQuaternion(turn) * Matrix4x4.CreateTranslation(shift);
        var found = Decompose(m);
        output.WriteLine($"Scale {found.Scale:F3}, rotation {found.Turn}, translation {m.Translation}, shear {found.Shear:G2}");
        return Math.Max(found.Shear, Math.Max(Vector3.Distance(found.Scale, scale), (found.Turn - turn).Length()));
    }
}
