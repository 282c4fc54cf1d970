using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>Refines a camera's pose by Gauss–Newton. Only the residual is written down: its Jacobian is derived.</summary>
internal static partial class CameraPose
{
    /// <summary>Returns how far the pose that it finds is from the true one.</summary>
    public static double Run(TextWriter output)
    {
        var random = new Random(4);
        var (trueTurn, trueShift) = (Quaternion.CreateFromYawPitchRoll(0.3f, -0.2f, 0.1f), new Vector3(0.4f, -0.3f, 5));
        Vector3 AnyPoint() => new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()) * 2 - Vector3.One;
        Vector3[] points = [.. Enumerable.Range(0, 500).Select(_ => AnyPoint())];
        var seen = points.Select(point => Vector3.Transform(point, trueTurn) + trueShift);
        Vector2[] pixels = [.. seen.Select(point => new Vector2(point.X, point.Y) / point.Z)];

        var (turn, shift) = (Quaternion.Identity, new Vector3(0, 0, 4));
        for (var round = 0; round < 6; round++)
        {
            NormalEquations(turn, shift, points, pixels, out var h, out var g, out var cost);
            output.WriteLine($"Round {round}: squared residual {cost:G3}");
            var d = -h.Solve(g);
            var change = Quaternion.Normalize(new Quaternion(new Vector3(d.V1, d.V2, d.V3) / 2, 1));
            (turn, shift) = (change * turn, Vector3.Transform(shift, change) + new Vector3(d.V4, d.V5, d.V6));
        }

        return (turn - trueTurn).Length() + Vector3.Distance(shift, trueShift);
    }

    [MatrixFormula("""
        d = zeros(6)  // a small turn and shift of the camera
        q = (I + skew(d[0..3])) * (rotation(turn) * point + shift) + d[3..6]
        e = q[0..2] / q[2] - pixel
        j = jacobian(e, d)
        h = sum(j' * j)
        g = sum(j' * e)
        cost = sum(e' * e)
        """)]
    private static partial void NormalEquations(
        Quaternion turn,
        Vector3 shift,
        ReadOnlySpan<Vector3> point,
        ReadOnlySpan<Vector2> pixel,
        out Hessian h,
        out Hessian.Vector g,
        out float cost);

    [FixedMatrix(6, 6, Structure = MatrixStructure.PositiveDefinite, Operations = MatrixOperations.Inverse)]
    private partial struct Hessian;
}
