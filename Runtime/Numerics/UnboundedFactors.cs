namespace FixedMatrix.Numerics;

/// <summary>
/// P·A·Q = L·D·U by complete pivoting, in which pivots do not grow, and in numbers that cannot leave their range.
/// </summary>
internal readonly ref struct UnboundedFactors
{
    private readonly int n;

    /// <summary>−L below the diagonal, D on it, and D·U above.</summary>
    private readonly Span<Unbounded> lu;
    private readonly Span<int> rows;
    private readonly Span<int> columns;
    private readonly bool isOdd;

    /// <param name="a">The matrix, which is overwritten.</param>
    /// <param name="order">Room for twice as many numbers as it has rows.</param>
    public UnboundedFactors(Span<Unbounded> a, Span<int> order)
    {
        n = order.Length / 2;
        lu = a;
        rows = order.Slice(0, n);
        columns = order.Slice(n);
        for (var k = 0; k < n; k++)
            rows[k] = columns[k] = k;
        for (var k = 0; k < n; k++)
        {
            isOdd ^= BringUpPivot(k);
            if (this[k, k].IsZero)
                break;
            Eliminate(k);
        }
    }

    public Unbounded Determinant => ProductOfPivots(without: -1);

    private ref Unbounded this[int row, int column] => ref lu[(row * n) + column];

    /// <summary>adj A = ±Q·U⁻¹·adj D·L⁻¹·P, which needs no division by a pivot that is zero.</summary>
    public void WriteAdjugate(Span<Unbounded> adjugate)
    {
        Span<Unbounded> cofactors = stackalloc Unbounded[n];
        Span<Unbounded> x = stackalloc Unbounded[n];
        for (var k = 0; k < n; k++)
            cofactors[k] = ProductOfPivots(without: k);
        for (var j = 0; j < n; j++)
        {
            for (var i = 0; i < n; i++)
                x[i] = i == j ? Unbounded.One : Dot(i, x, 0, i);
            for (var i = n - 1; i >= 0; i--)
            {
                var later = Dot(i, x, i + 1, n);
                x[i] *= cofactors[i];
                if (!later.IsZero)
                    x[i] += -later / this[i, i];
                adjugate[(columns[i] * n) + rows[j]] = x[i];
            }
        }
    }

    /// <summary>Returns whether the exchanges change the sign of the determinant.</summary>
    private bool BringUpPivot(int k)
    {
        var (row, column, largest) = (k, k, this[k, k]);
        for (var i = k; i < n; i++)
        {
            for (var j = k; j < n; j++)
            {
                if (this[i, j].IsLargerThan(largest))
                    (row, column, largest) = (i, j, this[i, j]);
            }
        }

        Dense.SwapRows(lu, n, k, row);
        Dense.SwapColumns(lu, n, k, column);
        (rows[k], rows[row]) = (rows[row], rows[k]);
        (columns[k], columns[column]) = (columns[column], columns[k]);
        return (row == k) != (column == k);
    }

    private void Eliminate(int k)
    {
        for (var i = k + 1; i < n; i++)
        {
            if (this[i, k].IsZero)
                continue;
            var factor = this[i, k] = -this[i, k] / this[k, k];
            for (var j = k + 1; j < n; j++)
            {
                if (!this[k, j].IsZero)
                    this[i, j] += factor * this[k, j];
            }
        }
    }

    private Unbounded ProductOfPivots(int without)
    {
        var product = isOdd ? -Unbounded.One : Unbounded.One;
        for (var k = 0; k < n; k++)
            product = k == without ? product : product * this[k, k];
        return product;
    }

    private Unbounded Dot(int row, scoped ReadOnlySpan<Unbounded> x, int from, int to)
    {
        var sum = Unbounded.Zero;
        for (var k = from; k < to; k++)
            sum += this[row, k] * x[k];
        return sum;
    }
}
