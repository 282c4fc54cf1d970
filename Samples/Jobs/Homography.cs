using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>The perspective map between two quadrilaterals, in raw pixel units, where entries range from 1 to millions.</summary>
internal static partial class Homography
{
    /// <summary>Returns the largest distance of a mapped corner from its target, in pixels.</summary>
    public static double Run(TextWriter output)
    {
        Vector2[] from = [new(412, 230), new(3310, 388), new(3605, 2015), new(190, 1870)];
        Vector2[] to = [new(0, 0), new(1920, 0), new(1920, 1080), new(0, 1080)];
        var equations = new Equations([.. from.Zip(to).SelectMany(pair => Rows(pair.First, pair.Second))]);
        var h = equations.Solve(new Equations.Vector([.. to.SelectMany(point => new[] { point.X, point.Y })]));
        var map = new Mat3(h.V1, h.V2, h.V3, h.V4, h.V5, h.V6, h.V7, h.V8, 1);
        output.WriteLine($"H = {map:G5}");
        return from.Zip(to).Max(pair =>
        {
            var image = map * new Mat3.Vector(pair.First.X, pair.First.Y, 1);
            return Vector2.Distance(new Vector2(image.X, image.Y) / image.Z, pair.Second);
        });
    }

    private static float[] Rows(Vector2 p, Vector2 q) =>
        [p.X, p.Y, 1, 0, 0, 0, -q.X * p.X, -q.X * p.Y, 0, 0, 0, p.X, p.Y, 1, -q.Y * p.X, -q.Y * p.Y];

    [FixedMatrix(8, 8, Operations = MatrixOperations.Inverse)]
    private partial struct Equations;
}
