using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>
/// Scale, rotation and translation out of a Matrix4x4. The 4×4 Polar would mix the translation into the other two, so this
/// takes the 3×3 corner.
/// </summary>
internal static class TransformParts
{
    /// <summary>Returns the largest error in any of the three.</summary>
    public static double Run(TextWriter output)
    {
        var (scale, turn, shift) =
            (new Vector3(2, 0.5f, 3), Quaternion.CreateFromYawPitchRoll(1, -0.4f, 0.3f), new Vector3(7, 8, 9));
        var m = Matrix4x4.CreateScale(scale) * Matrix4x4.CreateFromQuaternion(turn) * Matrix4x4.CreateTranslation(shift);

        // System.Numerics multiplies rows from the left. So the scale stands left, and the rotation is transposed.
        var corner = new Mat3(m.M11, m.M12, m.M13, m.M21, m.M22, m.M23, m.M31, m.M32, m.M33);
        corner.LeftPolar(out var stretch, out var rotation);
        var (foundScale, foundTurn) = ((Vector3)stretch.Diagonal(), rotation.Transpose().ToQuaternion());

        // What is left off the diagonal is shear, which no scale and rotation can stand for.
        var shear = (stretch - Mat3.FromDiagonal(foundScale)).Norm();
        output.WriteLine($"Scale {foundScale:F3}, rotation {foundTurn}, translation {m.Translation}, shear {shear:G2}");
        float[] errors = [Vector3.Distance(foundScale, scale), (foundTurn - turn).Length(), Vector3.Distance(m.Translation, shift)];
        return errors.Append(shear).Max();
    }
}
