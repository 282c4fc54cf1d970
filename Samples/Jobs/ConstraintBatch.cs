using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>
/// A constraint solver's ball joints, each of which pins a body to the world. Half the bodies cannot move sideways and cannot
/// turn, and some are static, so their effective masses have no inverse.
/// </summary>
internal static partial class ConstraintBatch
{
    private const int Count = 1000;

    /// <summary>Returns the largest speed that the impulses leave, or infinity if a joint failed.</summary>
    public static double Run(TextWriter output)
    {
        var random = new Random(2);
        Vector3 Any() => new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()) - new Vector3(0.5f);
        Joint Make(int number)
        {
            var (isStatic, isLocked) = (number % 7 == 0, number % 2 == 0);
            var mobility = isStatic ? 0 : 0.5f + random.NextSingle();
            var inverseMass = mobility * new Vector3(isLocked ? 0 : 1, 1, 1);
            return new Joint(Any(), inverseMass, isLocked ? 0 : 2 * mobility, inverseMass * Any());
        }

        var (joints, impulses) = (Enumerable.Range(0, Count).Select(Make).ToArray(), new Vector3[Count]);
        var failed = Stop(joints, impulses);
        output.WriteLine(
            $"{failed} of {Count} joints failed. {impulses.Count(impulse => impulse == default)} are on static bodies.");
        return failed == 0 ? joints.Zip(impulses, Slip).Max() : double.PositiveInfinity;
    }

    [MatrixFormula("""
        lever = skew(joint.Arm)
        compliance = semidefinite(diag(joint.InverseMass) + joint.InverseInertia * (lever * lever'))
        impulse = -inv(compliance) * joint.Velocity
        """)]
    private static partial int Stop(ReadOnlySpan<Joint> joint, Span<Vector3> impulse);

    private static float Slip(Joint joint, Vector3 impulse)
    {
        var spin = joint.InverseInertia * Vector3.Cross(joint.Arm, impulse);
        return (joint.Velocity + (joint.InverseMass * impulse) + Vector3.Cross(spin, joint.Arm)).Length();
    }

    private readonly record struct Joint(Vector3 Arm, Vector3 InverseMass, float InverseInertia, Vector3 Velocity);
}
