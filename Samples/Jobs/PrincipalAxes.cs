namespace FixedMatrix.Samples.Jobs;

/// <summary>A rigid body's principal moments and axes, from its inertia tensor in world space.</summary>
internal static class PrincipalAxes
{
    /// <summary>Returns the largest error in a moment, or in the direction of an axis.</summary>
    public static double Run(TextWriter output)
    {
        // A 12 kg box of 3 × 2 × 1 m has the moments 5, 10 and 13 about its own axes.
        var turn = new Mat3(2, -1, 2, 2, 2, -1, -1, 2, 2) / 3;
        var tensor = turn * Mat3.FromDiagonal(new(5, 10, 13)) * turn.Transpose();
        tensor.SymmetricEigen(out var moments, out var axes);
        output.WriteLine($"Tensor {tensor:F3}\nMoments {moments:F4}, about the columns of {axes:F3}");

        var (missed, agreement) = (moments - new Mat3.Vector(5, 10, 13), turn.Transpose() * axes);
        return Enumerable.Range(0, 3).Max(k => Math.Max(Math.Abs(missed[k]), 1 - Math.Abs(agreement[k, k])));
    }
}
