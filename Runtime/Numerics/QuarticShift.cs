namespace FixedMatrix.Numerics;

/// <summary>
/// A quadratic factor of the characteristic polynomial of a 4×4 Hessenberg block, by Descartes' method. As a shift it
/// splits the block in a step or two. Roots of coefficients are inaccurate, but a poor shift costs only time.
/// </summary>
internal static class QuarticShift
{
    private const int MostNewtonSteps = 12;

    /// <summary>The factor as (x − Centre)² + Offset, or null where the method breaks down.</summary>
    /// <param name="h">The matrix, from the block's first entry on.</param>
    /// <param name="n">The length of the matrix's rows.</param>
    public static (double Centre, double Offset)? Find(ReadOnlySpan<double> h, int n)
    {
        var mean = (h[0] + h[n + 1] + h[(2 * n) + 2] + h[(3 * n) + 3]) / 4;
        var (a, b, c, d) = (h[0] - mean, h[n + 1] - mean, h[(2 * n) + 2] - mean, h[(3 * n) + 3] - mean);

        // The products around the cycles of the block, named after their first and last rows.
        var (below1, below2, below3) = (h[n], h[(2 * n) + 1], h[(3 * n) + 2]);
        var (cycle12, cycle23, cycle34) = (h[1] * below1, h[n + 2] * below2, h[(2 * n) + 3] * below3);
        var (cycle13, cycle24, cycle14) = (h[2] * below1 * below2, h[n + 3] * below2 * below3, h[3] * below1 * below2 * below3);
        var (top, bottom) = ((a * b) - cycle12, (c * d) - cycle34);

        // x⁴ + p·x² + q·x + r = (x² + s·x + t)·(x² − s·x + u), where s² is a root of the resolvent cubic.
        var p = top + bottom + ((a + b) * (c + d)) - cycle23;
        var q = (cycle23 * (a + d)) - (top * (c + d)) - (bottom * (a + b)) - cycle13 - cycle24;
        var r = (top * bottom) - (cycle23 * a * d) + (cycle13 * d) + (cycle24 * a) - cycle14;
        var square = LargestRoot(2 * p, (p * p) - (4 * r), -q * q);
        var s = Math.Sqrt(square);
        var offset = ((p + square - (q / s)) / 2) - (square / 4);
        return Math.Abs(offset) < 1e4 ? (mean - (s / 2), offset) : null;
    }

    /// <summary>
    /// Of y³ + b·y² + c·y + d. Newton's method falls monotonically onto an outer root from the side that Kahan's rule
    /// picks.
    /// </summary>
    private static double LargestRoot(double b, double c, double d)
    {
        var y = -b / 3;
        var (value, slope) = ((((y + b) * y) + c) * y + d, c + (b * y));
        var reach = 1.33 * Math.Max(
            Exponents.PowerOfTwo((Exponents.Stored(value) + 1026) / 3 - 341), Math.Sqrt(Math.Max(-slope, 0)));
        y += value > 0 ? -reach : reach;
        for (var step = 0; step < MostNewtonSteps; step++)
        {
            var change = (((y + b) * (y * y)) + ((c * y) + d)) / ((((3 * y) + (2 * b)) * y) + c);
            y -= change;
            if (!(Math.Abs(change) > 1e-8 * Math.Abs(y)))
                break;
        }

        var half = (b + y) / 2;
        var discriminant = (half * half) - (c + (2 * half * y));
        return value > 0 && discriminant > 0 ? Math.Sqrt(discriminant) - half : y;
    }
}
