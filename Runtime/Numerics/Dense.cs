namespace FixedMatrix.Numerics;

/// <summary>Plain loops over square row-major matrices, for the rare paths.</summary>
internal static class Dense
{
    public static bool IsFinite(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (Exponents.Stored(value) == 1024)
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

    /// <summary>Jánki's projector method with the largest pivot. False when it meets a row of zeros.</summary>
    public static bool TryInvert(ReadOnlySpan<double> a, Span<double> inverse, int n)
    {
        Span<double> p = stackalloc double[a.Length];
        Span<int> order = stackalloc int[n];
        a.CopyTo(p);
        for (var k = 0; k < n; k++)
            order[k] = k;
        for (var k = 0; k < n; k++)
        {
            var row = p.Slice(k * n, n);
            for (var j = k + 1; j < n; j++)
            {
                if (Math.Abs(row[order[j]]) > Math.Abs(row[order[k]]))
                    (order[k], order[j]) = (order[j], order[k]);
            }

            var pivot = Exchange(ref row[order[k]], 1);
            if (pivot == 0)
                return false;
            foreach (ref var entry in row)
                entry /= pivot;
            for (var i = 0; i < n; i++)
            {
                if (i != k)
                    SubtractMultiple(p.Slice(i * n, n), Exchange(ref p[(i * n) + order[k]], 0), row);
            }
        }

        for (var k = 0; k < p.Length; k++)
            inverse[(order[k / n] * n) + (k % n)] = p[(k / n * n) + order[k % n]];
        return true;
    }

    /// <summary>Overwrites b with the solution of A·x = b, by elimination with row pivoting.</summary>
    public static void Solve(ReadOnlySpan<double> a, Span<double> b)
    {
        var n = b.Length;
        Span<double> u = stackalloc double[a.Length];
        a.CopyTo(u);
        for (var k = 0; k < n; k++)
        {
            var best = k;
            for (var i = k + 1; i < n; i++)
                best = Math.Abs(u[(i * n) + k]) > Math.Abs(u[(best * n) + k]) ? i : best;
            b[k] = Exchange(ref b[best], b[k]);
            for (var j = k; j < n; j++)
                u[(k * n) + j] = Exchange(ref u[(best * n) + j], u[(k * n) + j]);
            for (var i = k + 1; i < n; i++)
            {
                var factor = u[(i * n) + k] / u[(k * n) + k];
                SubtractMultiple(u.Slice((i * n) + k, n - k), factor, u.Slice((k * n) + k, n - k));
                b[i] -= factor * b[k];
            }
        }

        for (var i = n - 1; i >= 0; i--)
            b[i] = (b[i] - Dot(u.Slice((i * n) + i + 1, n - i - 1), b.Slice(i + 1))) / u[(i * n) + i];
    }

    private static double Exchange(ref double place, double value)
    {
        var old = place;
        place = value;
        return old;
    }

    private static void SubtractMultiple(Span<double> target, double factor, ReadOnlySpan<double> row)
    {
        for (var j = 0; j < target.Length; j++)
            target[j] -= factor * row[j];
    }
}
