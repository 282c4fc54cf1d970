using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>A constraint solver's ball joints, in plain arrays. A joint on a static body has no effective mass.</summary>
internal static partial class ConstraintBatch
{
    private const int Count = 1000;
    private const int StaticJoint = 7;

    /// <summary>Returns the largest speed that the impulses leave, or infinity if the wrong joints failed.</summary>
    public static double Run(TextWriter output)
    {
        var random = new Random(2);
        Vector3 Any() => new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()) - new Vector3(0.5f);
        T[] Each<T>(Func<int, T> make) => [.. Enumerable.Range(0, Count).Select(make)];
        var (arms, velocities) = (Each(_ => Any()), Each(_ => Any()));
        var inverseMasses = Each(joint => joint == StaticJoint ? 0 : 0.5f + random.NextSingle());
        var inverseInertias = Each(joint => 2 * inverseMasses[joint]);

        var (impulses, succeeded) = (new Vector3[Count], new bool[Count]);
        var failed = Stop(arms, inverseMasses, inverseInertias, velocities, impulses, succeeded);
        output.WriteLine($"{failed} of {Count} joints has no effective mass: number {Array.IndexOf(succeeded, false)}.");

        float Slip(int joint)
        {
            var spin = inverseInertias[joint] * Vector3.Cross(arms[joint], impulses[joint]);
            return (velocities[joint] + (inverseMasses[joint] * impulses[joint]) + Vector3.Cross(spin, arms[joint])).Length();
        }

        var isAsExpected = failed == 1 && !succeeded[StaticJoint];
        return isAsExpected ? Enumerable.Range(0, Count).Where(joint => succeeded[joint]).Max(Slip) : double.PositiveInfinity;
    }

    [MatrixFormula("""
        compliance = spd(inverseMass * I + inverseInertia * (skew(arm) * skew(arm)'))
        impulse = -inv(compliance) * velocity
        """)]
    private static partial int Stop(
        ReadOnlySpan<Vector3> arm,
        ReadOnlySpan<float> inverseMass,
        ReadOnlySpan<float> inverseInertia,
        ReadOnlySpan<Vector3> velocity,
        Span<Vector3> impulse,
        Span<bool> succeeded);
}
