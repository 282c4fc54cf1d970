namespace FixedMatrix.Numerics;

/// <summary>
/// Jánki's method for a balanced matrix. It takes the rows in order, which keeps the zeros, unless that makes pivots grow.
/// </summary>
internal static class Projectors
{
    /// <summary>False when it meets a pivot that is zero.</summary>
    public static bool TryInvert(ReadOnlySpan<double> a, Span<double> inverse, int n)
    {
        Span<double> p = stackalloc double[a.Length];
        Span<int> rows = stackalloc int[n];
        Span<int> columns = stackalloc int[n];
        var succeeded = TryProject(a, p, rows, columns, isComplete: false, out var largest);
        if (largest > Dense.MostGrowth)
            succeeded = TryProject(a, p, rows, columns, isComplete: true, out _);
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++)
                inverse[(columns[i] * n) + rows[j]] = p[(rows[i] * n) + columns[j]];
        }

        return succeeded;
    }

    private static bool TryProject(
        ReadOnlySpan<double> a, Span<double> p, Span<int> rows, Span<int> columns, bool isComplete, out double largest)
    {
        var n = rows.Length;
        a.CopyTo(p);
        for (var k = 0; k < n; k++)
            rows[k] = columns[k] = k;
        largest = 0;
        for (var k = 0; k < n; k++)
        {
            TakePivot(p, rows, columns, k, isComplete ? n : k + 1);
            for (var i = k; i < n; i++)
                largest = Math.Max(largest, Math.Abs(p[(rows[i] * n) + columns[k]]));
            var row = p.Slice(rows[k] * n, n);
            var pivot = Exchange(ref row[columns[k]], 1);
            if (pivot == 0)
                return false;
            foreach (ref var entry in row)
                entry /= pivot;
            for (var i = 0; i < n; i++)
            {
                if (i != rows[k])
                    Dense.SubtractMultiple(p.Slice(i * n, n), Exchange(ref p[(i * n) + columns[k]], 0), row);
            }
        }

        return true;
    }

    private static void TakePivot(ReadOnlySpan<double> p, Span<int> rows, Span<int> columns, int k, int rowLimit)
    {
        var n = rows.Length;
        var (row, column, largest) = (k, k, 0.0);
        for (var i = k; i < rowLimit; i++)
        {
            for (var j = k; j < n; j++)
            {
                var size = Math.Abs(p[(rows[i] * n) + columns[j]]);
                if (size > largest)
                    (row, column, largest) = (i, j, size);
            }
        }

        (rows[k], rows[row]) = (rows[row], rows[k]);
        (columns[k], columns[column]) = (columns[column], columns[k]);
    }

    private static double Exchange(ref double place, double value)
    {
        var old = place;
        place = value;
        return old;
    }
}
