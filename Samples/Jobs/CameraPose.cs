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

        var pose = new Pose(Quaternion.Identity, new Vector3(0, 0, 4));
        for (var round = 0; round < 6; round++)
        {
            NormalEquations(pose, points, pixels, out var h, out var g, out var cost);
            output.WriteLine($"Round {round}: squared residual {cost:G3}");
            pose = Move(pose, -h.Solve(g));
        }

        return (pose.Turn - trueTurn).Length() + Vector3.Distance(pose.Shift, trueShift);
    }

    /// <summary>Moves a pose by a twist. The same formula updates the pose and, at zero, gives the Jacobian its meaning.</summary>
    [MatrixFormula("""
        moved = pose
        moved.Turn = normalize(qmul(qexp(twist[0..3]), pose.Turn))
        moved.Shift = se3exp(twist)[0..3, ..] * [pose.Shift; 1]
        return moved
        """)]
    private static partial Pose Move(in Pose pose, in Hessian.Vector twist);

    [MatrixFormula("""
        twist = zeros(6)
        camera = Move(pose, twist)
        seen = rotate(camera.Turn, point) + camera.Shift
        e = seen[0..2] / seen[2] - pixel
        j = jacobian(e, twist)
        h = sum(j' * j)
        g = sum(j' * e)
        cost = sum(e' * e)
        """)]
    private static partial void NormalEquations(
        in Pose pose, ReadOnlySpan<Vector3> point, ReadOnlySpan<Vector2> pixel, out Hessian h, out Hessian.Vector g, out float cost);

    private record struct Pose(Quaternion Turn, Vector3 Shift);

    [FixedMatrix(6, 6, Structure = MatrixStructure.PositiveDefinite, Operations = MatrixOperations.Inverse)]
    private partial struct Hessian;
}
