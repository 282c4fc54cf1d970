namespace FixedMatrix.Benchmarks;

/// <summary>Makes entry (i, j) of a matrix from the entries of one that is uniform in [−1, 1].</summary>
internal delegate double Shape(Func<int, int, double> uniform, int i, int j);

internal static class Shapes
{
    public static Shape Symmetric(double shift) =>
        (uniform, i, j) => uniform(Math.Max(i, j), Math.Min(i, j)) + (i == j ? shift : 0);

    public static Shape NearIdentity(double distance) => (uniform, i, j) => (distance * uniform(i, j)) + (i == j ? 1 : 0);

    /// <summary>G·Gᵀ + shift·I, for a G of this rank.</summary>
    public static Shape Gram(int rank, double shift) =>
        (uniform, i, j) => Enumerable.Range(0, rank).Sum(k => uniform(i, k) * uniform(j, k)) + (i == j ? shift : 0);

    /// <summary>A tame matrix whose coordinates have units from 1e-4 to 1e4.</summary>
    public static Shape MixedUnits(int n) =>
        (uniform, i, j) => Gram(n, 1)(uniform, i, j) * Math.Pow(10, 4 * (uniform(i, 0) + uniform(j, 0)));

    /// <summary>The 8×8 system that maps four corners of a picture, in pixels, to nearby points.</summary>
    public static double Homography(Func<int, int, double> uniform, int i, int j)
    {
        var (corner, axis) = (i / 2, i % 2);
        var x = (corner % 2 == 0 ? 200 : 1700) + (100 * uniform(corner, 0));
        var y = (corner / 2 == 0 ? 200 : 900) + (100 * uniform(corner, 1));
        var image = (axis == 0 ? x : y) + (100 * uniform(corner, 2 + axis));
        double[] row = axis == 0 ? [x, y, 1, 0, 0, 0, -image * x, -image * y] : [0, 0, 0, x, y, 1, -image * x, -image * y];
        return row[j];
    }
}
