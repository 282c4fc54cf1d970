namespace FixedMatrix.Samples.Jobs;

/// <summary>
/// A 7-joint arm follows a path through its stretched, singular pose, and meanwhile eases its base toward a rest angle.
/// </summary>
internal static partial class RobotArm
{
    private const int Steps = 2000;
    private const float RestAngle = 0.3f;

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
            var goal = Hand(Planned(step));
            Miss(angles, goal, out var twist, out var jacobian);
            var wish = new Jacobian.Input(easing * (RestAngle - angles.V1), 0, 0, 0, 0, 0, 0);
            var change = jacobian.SolveDamped(-twist, damping: 0.02f) + jacobian.ProjectOntoNullSpace(wish);
            angles += change;
            jacobian.SingularValues(values);
            error = Math.Max(error, (Hand(angles).Column(3) - goal.Column(3)).Norm());
            (smallest, largestStep) = (Math.Min(smallest, values[5]), Math.Max(largestStep, change.Norm()));
        }

        return (error, smallest, largestStep, Math.Abs(RestAngle - angles.V1));
    }

    /// <summary>The joints turn about z and y by turns, and each link runs along z.</summary>
    [MatrixFormula("""
        axes = [0, 0, 0, 0, 0, 0, 0; 0, 1, 0, 1, 0, 1, 0; 1, 0, 1, 0, 1, 0, 1]
        lengths = [0.15; 0.2; 0.2; 0.2; 0.2; 0.1; 0.1]
        hand = eye(4)
        for i in 0..7 {
            turn = so3exp(angles[i] * axes[.., i])
            hand *= [turn, turn * [0; 0; lengths[i]]; 0, 1]
        }
        return hand
        """)]
    private static partial Motion Hand(in Jacobian.Input angles);

    /// <summary>The twist that leads from the goal to the hand, and how the joints change it.</summary>
    [MatrixFormula("""
        twist = se3log(inv(goal) * Hand(angles))
        jacobian = jacobian(twist, angles)
        """)]
    private static partial void Miss(in Jacobian.Input angles, in Motion goal, out Jacobian.Output twist, out Jacobian jacobian);

    [FixedMatrix(4, 4, Operations = MatrixOperations.None)]
    private partial struct Motion;

    [FixedMatrix(6, 7)]
    private partial struct Jacobian;
}
