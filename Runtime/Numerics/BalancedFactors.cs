namespace FixedMatrix.Numerics;

/// <summary>
/// Solves with the factors of a balanced matrix, and corrects until the residual is small in the user's units too.
/// </summary>
internal readonly ref struct BalancedFactors
{
    private const int MostCorrections = 4;

    private readonly int n;
    private readonly ReadOnlySpan<double> a;
    private readonly LuFactors factors;
    private readonly ReadOnlySpan<int> rows;
    private readonly ReadOnlySpan<int> columns;
    private readonly bool isTransposed;

    /// <param name="a">The matrix of the system, in the user's units.</param>
    /// <param name="lu">The factors.</param>
    /// <param name="integers">The order of their rows and of their columns, and then the exponents that balanced each.</param>
    /// <param name="isTransposed">Whether they are those of the transposed matrix.</param>
    public BalancedFactors(ReadOnlySpan<double> a, Span<double> lu, Span<int> integers, bool isTransposed = false)
    {
        n = integers.Length / 4;
        this.a = a;
        this.isTransposed = isTransposed;
        factors = new LuFactors(lu, integers.Slice(0, 2 * n));
        rows = integers.Slice((isTransposed ? 3 : 2) * n, n);
        columns = integers.Slice((isTransposed ? 2 : 3) * n, n);
    }

    /// <summary>False where the corrections did not settle. X is then the last attempt.</summary>
    public bool TrySolve(ReadOnlySpan<double> b, Span<double> x, double epsilon)
    {
        Span<double> residual = stackalloc double[n];
        b.CopyTo(residual);
        x.Clear();
        var norm = Dense.RowNorm(a, n);
        for (var round = 0; round <= MostCorrections; round++)
        {
            AddSolution(residual, x);
            for (var i = 0; i < n; i++)
                residual[i] = b[i] - Dense.Dot(a.Slice(i * n, n), x);
            var allowed = n * epsilon * ((norm * Dense.RowNorm(x, 1)) + Dense.RowNorm(b, 1));
            if (!Dense.IsFinite(residual) || Dense.RowNorm(residual, 1) <= allowed)
                return true;
        }

        return false;
    }

    private void AddSolution(Span<double> b, Span<double> x)
    {
        var top = int.MinValue;
        for (var i = 0; i < n; i++)
            top = b[i] == 0 ? top : Math.Max(top, Exponents.Of(b[i]) + rows[i]);
        if (top == int.MinValue)
            return;
        for (var i = 0; i < n; i++)
            b[i] = Exponents.Scale(b[i], rows[i] - top);
        if (isTransposed)
            factors.SolveTransposed(b);
        else
            factors.Solve(b);
        for (var i = 0; i < n; i++)
            x[i] += Exponents.Scale(b[i], columns[i] + top);
    }
}
