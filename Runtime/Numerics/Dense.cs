namespace FixedMatrix.Numerics;

/// <summary>Plain loops over square row-major matrices, for the rare paths.</summary>
internal static class Dense
{
    /// <summary>How large partial pivoting may make an entry of a balanced matrix, whose own are below 2.</summary>
    public const double MostGrowth = 8;

    public static bool IsFinite(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (!Exponents.IsFinite(value))
                return false;
        }

        return true;
    }

    /// <summary>The largest sum of magnitudes in a row, or NaN.</summary>
    public static double RowNorm(ReadOnlySpan<double> a, int columns)
    {
        double norm = 0;
        for (var start = 0; start < a.Length; start += columns)
        {
            double sum = 0;
            foreach (var entry in a.Slice(start, columns))
                sum += Math.Abs(entry);
            norm = Math.Max(norm, sum);
        }

        return norm;
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (var k = 0; k < a.Length; k++)
            sum += a[k] * b[k];
        return sum;
    }

    /// <summary>Whether elimination without pivoting meets only positive pivots. It overwrites the matrix.</summary>
    public static bool IsPositiveDefinite(Span<double> a, int n)
    {
        for (var k = 0; k < n; k++)
        {
            if (!(a[(k * n) + k] > 0))
                return false;
            for (var i = k + 1; i < n; i++)
                SubtractMultiple(a.Slice((i * n) + k, n - k), a[(i * n) + k] / a[(k * n) + k], a.Slice((k * n) + k, n - k));
        }

        return true;
    }

    public static void SubtractMultiple(Span<double> target, double factor, ReadOnlySpan<double> row)
    {
        for (var j = 0; j < target.Length; j++)
            target[j] -= factor * row[j];
    }

    public static void SwapRows<T>(Span<T> a, int n, int p, int q)
    {
        for (var j = 0; j < n && p != q; j++)
            (a[(p * n) + j], a[(q * n) + j]) = (a[(q * n) + j], a[(p * n) + j]);
    }

    public static void SwapColumns<T>(Span<T> a, int n, int p, int q)
    {
        for (var i = 0; i < n && p != q; i++)
            (a[(i * n) + p], a[(i * n) + q]) = (a[(i * n) + q], a[(i * n) + p]);
    }

    public static void Transpose(Span<double> a, int n)
    {
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < i; j++)
                (a[(i * n) + j], a[(j * n) + i]) = (a[(j * n) + i], a[(i * n) + j]);
        }
    }
}
