using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>
/// A 7-joint arm follows a path through its stretched, singular pose, and meanwhile eases its base toward a rest angle.
/// </summary>
internal static partial class RobotArm
{
    private const int Steps = 2000;
    private const float RestAngle = 0.3f;

    private static readonly Vector3[] Axes =
        [Vector3.UnitZ, Vector3.UnitY, Vector3.UnitZ, Vector3.UnitY, Vector3.UnitZ, Vector3.UnitY, Vector3.UnitZ];
    private static readonly float[] Lengths = [0.15f, 0.2f, 0.2f, 0.2f, 0.2f, 0.1f, 0.1f];

    /// <summary>Returns the largest distance of the hand from its path, in metres.</summary>
    public static double Run(TextWriter output)
    {
        var (plain, eased) = (Follow(easing: 0), Follow(easing: 0.01f));
        output.WriteLine($"The Jacobian's smallest singular value falls to {eased.SmallestValue:G2}.");
        output.WriteLine($"Yet no joint moves more than {eased.LargestStep:F4} rad in a step.");
        output.WriteLine($"The base ends {plain.FromRest:F3} rad from rest, and with the second goal {eased.FromRest:F3} rad.");
        return eased.FromRest < plain.FromRest ? eased.Error : double.PositiveInfinity;
    }

    private static (float Error, float SmallestValue, float LargestStep, float FromRest) Follow(float easing)
    {
        // The path is what the hand would do if the elbow swung from bent, through straight, to bent the other way.
        static Jacobian.Input Planned(int step) => new(0, 0.6f, 0, 0.8f - (1.6f * step / Steps), 0, 0.5f, 0);
        var angles = Planned(0);
        var (error, smallest, largestStep) = (0f, float.MaxValue, 0f);
        Span<float> values = stackalloc float[6];
        for (var step = 1; step <= Steps; step++)
        {
            var (goal, hand) = (Pose(Planned(step), out _), Pose(angles, out var jacobian));
            var (move, turn) = (goal.Position - hand.Position, goal.Rotation * Quaternion.Conjugate(hand.Rotation));
            var twist = new Jacobian.Output(move.X, move.Y, move.Z, 2 * turn.X, 2 * turn.Y, 2 * turn.Z);
            var wish = new Jacobian.Input(easing * (RestAngle - angles.V1), 0, 0, 0, 0, 0, 0);
            var change = jacobian.SolveDamped(twist, damping: 0.02f) + jacobian.ProjectOntoNullSpace(wish);
            angles += change;
            jacobian.SingularValues(values);
            error = Math.Max(error, Vector3.Distance(goal.Position, Pose(angles, out _).Position));
            (smallest, largestStep) = (Math.Min(smallest, values[5]), Math.Max(largestStep, change.Norm()));
        }

        return (error, smallest, largestStep, Math.Abs(RestAngle - angles.V1));
    }

    private static (Vector3 Position, Quaternion Rotation) Pose(in Jacobian.Input angles, out Jacobian jacobian)
    {
        Span<Vector3> origins = stackalloc Vector3[7], axes = stackalloc Vector3[7];
        var (position, rotation) = (Vector3.Zero, Quaternion.Identity);
        for (var joint = 0; joint < 7; joint++)
        {
            (origins[joint], axes[joint]) = (position, Vector3.Transform(Axes[joint], rotation));
            rotation *= Quaternion.CreateFromAxisAngle(Axes[joint], angles[joint]);
            position += Vector3.Transform(Lengths[joint] * Vector3.UnitZ, rotation);
        }

        jacobian = Jacobian.Zero;
        for (var joint = 0; joint < 7; joint++)
        {
            var (axis, velocity) = (axes[joint], Vector3.Cross(axes[joint], position - origins[joint]));
            jacobian.SetColumn(joint, new(velocity.X, velocity.Y, velocity.Z, axis.X, axis.Y, axis.Z));
        }

        return (position, rotation);
    }

    [FixedMatrix(6, 7)]
    private partial struct Jacobian;
}
