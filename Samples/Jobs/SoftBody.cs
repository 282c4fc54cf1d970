using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>
/// The elastic pass of a soft body of neo-Hookean tetrahedra. Only the energy is written down: the stress is its gradient.
/// </summary>
internal static partial class SoftBody
{
    private const int Count = 50_000;
    private const float Mu = 1, Lambda = 4;

    /// <summary>Returns the largest error in a stress or a rotation.</summary>
    public static double Run(TextWriter output)
    {
        var random = new Random(3);
        float Near(float middle) => middle + (0.4f * (random.NextSingle() - 0.5f));
        Mat3[] Each(Func<int, Mat3> make) => [.. Enumerable.Range(0, Count).Select(make)];

        // A bar is twisted along its length, and each tetrahedron is stretched a little. Its edges are the columns.
        var rest = Each(_ => new Mat3(Near(1), Near(0), Near(0), Near(0), Near(1), Near(0), Near(0), Near(0), Near(1)) * 0.1f);
        var twists = Each(k => Mat3.FromQuaternion(Quaternion.CreateFromAxisAngle(Vector3.UnitX, 6f * k / Count)));
        var deformations = Each(k => twists[k] * Mat3.FromDiagonal(new(Near(1), Near(1), Near(1))));
        var (edges, restInverses) = (Each(k => deformations[k] * rest[k]), Each(k => rest[k].Inverse()));

        var (stresses, rotations) = (new Mat3[Count], new Mat3[Count]);
        var failed = Respond(edges, restInverses, Mu, Lambda, stresses, rotations, out var energy);
        output.WriteLine($"{Count} tetrahedra hold an energy of {energy:F4}, and {failed} are inside out.");
        return Enumerable.Range(0, Count)
            .Max(k => Math.Max((stresses[k] - StressByHand(deformations[k])).Norm(), (rotations[k] - twists[k]).Norm()));
    }

    [MatrixFormula("""
        f = edges * restInverse
        swelling = log(det(f))
        density = mu / 2 * (trace(f' * f) - 3) - mu * swelling + lambda / 2 * swelling^2
        stress = gradient(density, f)
        turn = polar(f)
        energy = sum(density / (6 * det(restInverse)))
        """)]
    private static partial int Respond(
        ReadOnlySpan<Mat3> edges,
        ReadOnlySpan<Mat3> restInverse,
        float mu,
        float lambda,
        Span<Mat3> stress,
        Span<Mat3> turn,
        out float energy);

    private static Mat3 StressByHand(in Mat3 f) =>
        (Mu * f) + (((Lambda * f.LogDeterminant(out _)) - Mu) * f.Inverse().Transpose());
}
