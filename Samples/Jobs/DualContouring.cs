using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>Places a cell's vertex where the surface's tangent planes meet, or as near the samples' centre as they allow.</summary>
internal static partial class DualContouring
{
    /// <summary>Returns the largest distance of a vertex from where it belongs.</summary>
    public static double Run(TextWriter output)
    {
        // Samples of three faces of a box whose corner is at (0.7, 0.6, 0.5).
        Sample[] right = [new(new(0.7f, 0, 0), Vector3.UnitX), new(new(0.7f, 0.4f, 0.2f), Vector3.UnitX)];
        Sample[] top = [new(new(0, 0.6f, 0), Vector3.UnitY), new(new(0.2f, 0.6f, 0.2f), Vector3.UnitY)];
        Sample[] front = [new(new(0, 0, 0.5f), Vector3.UnitZ), new(new(0.3f, 0.3f, 0.5f), Vector3.UnitZ)];
        (string Name, Sample[] Samples, Vector3 Expected)[] cells =
        [
            ("corner", [.. right, .. top, .. front], new(0.7f, 0.6f, 0.5f)),
            ("edge", [.. right, .. top], new(0.7f, 0.6f, 0.1f)),
            ("face", right, new(0.7f, 0.2f, 0.1f)),
        ];
        return cells.Max(cell =>
        {
            var vertex = Place(cell.Samples, out var rank);
            output.WriteLine($"{cell.Name}: rank {rank}, vertex {vertex:F4}");
            return Vector3.Distance(vertex, cell.Expected);
        });
    }

    private static Vector3 Place(Sample[] samples, out int rank)
    {
        // A cube has twelve edges, so a cell has at most twelve planes. Rows of zeros change nothing.
        var centre = samples.Aggregate(Vector3.Zero, (sum, sample) => sum + sample.Point) / samples.Length;
        var (normals, distances) = (Planes.Zero, Planes.Output.Zero);
        for (var i = 0; i < samples.Length; i++)
        {
            normals.SetRow(i, samples[i].Normal);
            distances[i] = Vector3.Dot(samples[i].Normal, samples[i].Point - centre);
        }

        // The tolerance keeps planes that are almost parallel from throwing the vertex out of its cell.
        return centre + (Vector3)normals.SolveLeastSquares(distances, tolerance: 0.1f, out rank);
    }

    [FixedMatrix(12, 3, Operations = MatrixOperations.PseudoInverse)]
    private partial struct Planes;

    private readonly record struct Sample(Vector3 Point, Vector3 Normal);
}
