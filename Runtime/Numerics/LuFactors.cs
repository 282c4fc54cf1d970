namespace FixedMatrix.Numerics;

/// <summary>
/// P·A·Q = L·U for a balanced matrix. Rows alone are exchanged, which keeps its zeros, unless that makes pivots grow.
/// </summary>
internal readonly ref struct LuFactors
{
    private readonly int n;
    private readonly Span<double> lu;
    private readonly Span<int> rows;
    private readonly Span<int> columns;

    /// <param name="lu">L below the diagonal, and U from it on.</param>
    /// <param name="order">For each row of the factors its row in A, and then the same for the columns.</param>
    public LuFactors(Span<double> lu, Span<int> order)
    {
        n = order.Length / 2;
        this.lu = lu;
        rows = order.Slice(0, n);
        columns = order.Slice(n);
    }

    /// <summary>Overwrites these factors with those of A.</summary>
    public void Factor(ReadOnlySpan<double> a)
    {
        if (Factor(a, isComplete: false) > Dense.MostGrowth)
            Factor(a, isComplete: true);
    }

    /// <summary>Overwrites b with the solution of A·x = b.</summary>
    public void Solve(Span<double> b)
    {
        Span<double> y = stackalloc double[n];
        for (var i = 0; i < n; i++)
            y[i] = b[rows[i]] - Dense.Dot(lu.Slice(i * n, i), y);
        for (var i = n - 1; i >= 0; i--)
            b[columns[i]] = y[i] = (y[i] - Dense.Dot(RestOfRow(i, i + 1), y.Slice(i + 1))) / lu[(i * n) + i];
    }

    /// <summary>Overwrites b with the solution of Aᵀ·x = b.</summary>
    public void SolveTransposed(Span<double> b)
    {
        Span<double> y = stackalloc double[n];
        for (var i = 0; i < n; i++)
            y[i] = b[columns[i]];
        for (var i = 0; i < n; i++)
            Dense.SubtractMultiple(y.Slice(i + 1), y[i] /= lu[(i * n) + i], RestOfRow(i, i + 1));
        for (var i = n - 1; i >= 0; i--)
            Dense.SubtractMultiple(y.Slice(0, i), b[rows[i]] = y[i], lu.Slice(i * n, i));
    }

    /// <summary>Returns the largest entry of U.</summary>
    private double Factor(ReadOnlySpan<double> a, bool isComplete)
    {
        a.CopyTo(lu);
        for (var k = 0; k < n; k++)
            rows[k] = columns[k] = k;
        double largest = 0;
        for (var k = 0; k < n; k++)
        {
            BringUpPivot(k, isComplete ? n : k + 1);
            largest = Math.Max(largest, Dense.RowNorm(RestOfRow(k, k), 1));
            for (var i = k + 1; i < n; i++)
            {
                var factor = lu[(i * n) + k] /= lu[(k * n) + k];
                Dense.SubtractMultiple(RestOfRow(i, k + 1), factor, RestOfRow(k, k + 1));
            }
        }

        return largest;
    }

    private void BringUpPivot(int k, int columnLimit)
    {
        var (row, column) = (k, k);
        for (var i = k; i < n; i++)
        {
            for (var j = k; j < columnLimit; j++)
            {
                if (Math.Abs(lu[(i * n) + j]) > Math.Abs(lu[(row * n) + column]))
                    (row, column) = (i, j);
            }
        }

        Dense.SwapRows(lu, n, k, row);
        Dense.SwapColumns(lu, n, k, column);
        (rows[k], rows[row]) = (rows[row], rows[k]);
        (columns[k], columns[column]) = (columns[column], columns[k]);
    }

    private Span<double> RestOfRow(int row, int from) => lu.Slice((row * n) + from, n - from);
}
