using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>
/// A twisted bar of tetrahedra springs back, in implicit steps. Each is Newton's method with projected Hessians, and only the
/// energy is written down.
/// </summary>
internal static partial class SoftBody
{
    private const int Cubes = 8;
    private const int Steps = 40;
    private const int NewtonSteps = 3;
    private const float Mu = 10, Lambda = 20;

    /// <summary>A vertex's mass over the square of the time step.</summary>
    private const float Inertia = 0.5f;

    /// <summary>Returns the share of its elastic energy that the bar has left, or infinity if an element fails.</summary>
    public static double Run(TextWriter output)
    {
        Vector3[] rest =
            [.. Enumerable.Range(0, 4 * (Cubes + 1)).Select(k => new Vector3(k / 4, k / 2 % 2, k % 2) - new Vector3(0.5f))];
        Tet[] tets = [.. Enumerable.Range(0, Cubes).SelectMany(cube => Cut(4 * cube, rest))];
        Vector3[] x = [.. rest.Select(point => Vector3.Transform(point, Quaternion.CreateFromAxisAngle(Vector3.UnitX, point.X)))];
        var (previous, stiffness, energies) = (x, new Stiffness[tets.Length], new List<float>());
        for (var step = 0; step < Steps; step++)
        {
            var coasting = Combine(x, 1, Combine(x, -1, previous));
            previous = x;
            for (var round = 0; round < NewtonSteps; round++)
            {
                var force = Array.ConvertAll(Combine(coasting, -1, x), lag => Inertia * lag);
                if (Linearise(tets, x, force, stiffness, out var energy) > 0)
                    return double.PositiveInfinity;
                energies.Add(energy);
                x = Combine(x, 1, Solve(tets, stiffness, force));
            }
        }

        output.WriteLine(
            $"In {Steps} steps the energy of {tets.Length} tetrahedra falls from {energies[0]:G3} to {energies[^1]:G3}.");
        return Math.Abs(energies[^1] / energies[0]);
    }

    [MatrixFormula("[b - a, c - a, d - a]")]
    private static partial Mat3 Edges(Vector3 a, Vector3 b, Vector3 c, Vector3 d);

    /// <summary>The corotated energy: the distance from the nearest rotation, and the change of volume.</summary>
    [MatrixFormula("""
        f = edges * tet.RestInverse
        return tet.Volume * (Mu * norm(f - polar(f))^2 + Lambda / 2 * (det(f) - 1)^2)
        """)]
    private static partial float Energy(in Tet tet, in Mat3 edges);

    [MatrixFormula("""
        edges = Edges(x[tet.A], x[tet.B], x[tet.C], x[tet.D])
        stored = Energy(tet, edges)
        slope = gradient(stored, edges)
        stiffness = nearestpsd(hessian(stored, edges))
        force[tet.A] += slope * [1; 1; 1]
        force[tet.B] -= slope[.., 0]
        force[tet.C] -= slope[.., 1]
        force[tet.D] -= slope[.., 2]
        energy = sum(stored)
        """)]
    private static partial int Linearise(
        ReadOnlySpan<Tet> tet, ReadOnlySpan<Vector3> x, Span<Vector3> force, Span<Stiffness> stiffness, out float energy);

    /// <summary>Adds the stiffness of the whole body times a displacement, without forming that matrix.</summary>
    [MatrixFormula("""
        corners = [move[tet.A], move[tet.B], move[tet.C], move[tet.D]]
        edges = Edges(corners[.., 0], corners[.., 1], corners[.., 2], corners[.., 3])
        entries = [edges[0, ..], edges[1, ..], edges[2, ..]]'
        push = gradient(entries' * stiffness * entries / 2, corners)
        product[tet.A] += push[.., 0]
        product[tet.B] += push[.., 1]
        product[tet.C] += push[.., 2]
        product[tet.D] += push[.., 3]
        """)]
    private static partial void Resist(
        ReadOnlySpan<Tet> tet, ReadOnlySpan<Stiffness> stiffness, ReadOnlySpan<Vector3> move, Span<Vector3> product);

    /// <summary>Conjugate gradients, which need the definite matrix that the projection ensures.</summary>
    private static Vector3[] Solve(Tet[] tets, Stiffness[] stiffness, Vector3[] force)
    {
        var (move, residual, direction) = (new Vector3[force.Length], force, force);
        for (var round = 0; round < force.Length && Dot(residual, residual) > 1e-6f * Dot(force, force); round++)
        {
            var product = Array.ConvertAll(direction, entry => Inertia * entry);
            Resist(tets, stiffness, direction, product);
            var square = Dot(residual, residual);
            var length = square / Dot(direction, product);
            (move, residual) = (Combine(move, length, direction), Combine(residual, -length, product));
            direction = Combine(residual, Dot(residual, residual) / square, direction);
        }

        return move;
    }

    /// <summary>A cube is six tetrahedra, one for each path along three edges between two opposite corners.</summary>
    private static IEnumerable<Tet> Cut(int corner, Vector3[] rest) =>
        from first in (int[])[1, 2, 4]
        from second in (int[])[1, 2, 4]
        where first != second
        let edges = Edges(rest[corner], rest[corner + first], rest[corner + first + second], rest[corner + 7])
        select new Tet(
            corner, corner + first, corner + first + second, corner + 7, edges.Inverse(), Math.Abs(edges.Determinant()) / 6);

    private static Vector3[] Combine(Vector3[] a, float factor, Vector3[] b) => [.. a.Zip(b, (p, q) => p + (factor * q))];

    private static float Dot(Vector3[] a, Vector3[] b) => a.Zip(b, Vector3.Dot).Sum();

    private readonly record struct Tet(int A, int B, int C, int D, Mat3 RestInverse, float Volume);

    [FixedMatrix(9, 9, Structure = MatrixStructure.Symmetric, Operations = MatrixOperations.None)]
    private partial struct Stiffness;
}
