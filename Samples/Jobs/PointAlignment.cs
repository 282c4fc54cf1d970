namespace FixedMatrix.Samples.Jobs;

/// <summary>The rotation that best carries one set of points onto another: the polar factor of their covariance.</summary>
internal static class PointAlignment
{
    /// <summary>Returns the largest distance of a carried point from its partner.</summary>
    public static double Run(TextWriter output)
    {
        // The points lie in a plane, where a careless method returns a mirror image.
        Mat3.Vector[] from = [new(1, 0, 0), new(-2, 1, 0), new(0, -3, 0), new(1, 2, 0)];
        var (truth, shift) = (new Mat3(2, -1, 2, 2, 2, -1, -1, 2, 2) / 3, new Mat3.Vector(5, -1, 2));
        var to = Array.ConvertAll(from, point => (truth * point) + shift);

        var (fromCentre, toCentre) = (Centre(from), Centre(to));
        var covariance = from.Zip(to)
            .Aggregate(Mat3.Zero, (sum, pair) => sum + Mat3.Outer(pair.Second - toCentre, pair.First - fromCentre));
        covariance.Polar(out var rotation, out _);
        output.WriteLine($"Rotation {rotation:F4}, determinant {rotation.Determinant():F4}");
        return from.Zip(to, (p, q) => (rotation * (p - fromCentre)) + toCentre - q).Max(miss => miss.Norm());
    }

    private static Mat3.Vector Centre(Mat3.Vector[] points) => points.Aggregate((a, b) => a + b) / points.Length;
}
