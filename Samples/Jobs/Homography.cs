using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>The perspective map between two images, from six pairs of points in raw pixels.</summary>
internal static partial class Homography
{
    /// <summary>Returns how far the map puts other points from where they belong, in pixels.</summary>
    public static double Run(TextWriter output)
    {
        var truth = new Mat3(0.71f, 0.09f, -310, -0.04f, 0.78f, -160, 2e-5f, 6e-5f, 1);
        Vector2[] seen = [new(412, 230), new(3310, 388), new(3605, 2015), new(190, 1870), new(1800, 900), new(900, 1400)];

        // Each pair says twice that the map's nine entries are orthogonal to a row.
        var h = Equations.FromRows([.. seen.SelectMany(point => Rows(point, Apply(truth, point)))]).NullVector();
        var map = new Mat3(h.V1, h.V2, h.V3, h.V4, h.V5, h.V6, h.V7, h.V8, h.V9) / h.V9;
        output.WriteLine($"H = {map:G4}");
        Vector2[] others = [new(0, 0), new(2500, 1500), new(3840, 2160)];
        return others.Max(point => Vector2.Distance(Apply(map, point), Apply(truth, point)));
    }

    private static Vector2 Apply(in Mat3 map, Vector2 point)
    {
        var image = map * new Vector3(point, 1);
        return new Vector2(image.X, image.Y) / image.Z;
    }

    private static Equations.Input[] Rows(Vector2 p, Vector2 q) =>
    [
        new(p.X, p.Y, 1, 0, 0, 0, -q.X * p.X, -q.X * p.Y, -q.X),
        new(0, 0, 0, p.X, p.Y, 1, -q.Y * p.X, -q.Y * p.Y, -q.Y),
    ];

    [FixedMatrix(12, 9, Operations = MatrixOperations.Decompositions)]
    private partial struct Equations;
}
