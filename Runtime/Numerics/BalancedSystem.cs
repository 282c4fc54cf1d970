namespace FixedMatrix.Numerics;

/// <summary>
/// A matrix A, and B = A with its rows and columns scaled by powers of two, so that the user's units no longer matter.
/// </summary>
internal readonly ref struct BalancedSystem
{
    private const int MostCorrections = 4;

    private readonly int n;
    private readonly ReadOnlySpan<double> a;
    private readonly Span<double> balanced;
    private readonly ReadOnlySpan<int> rows;
    private readonly ReadOnlySpan<int> columns;

    private BalancedSystem(ReadOnlySpan<double> a, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, Span<double> room)
    {
        n = rows.Length;
        this.a = a;
        this.rows = rows;
        this.columns = columns;
        balanced = room;
        for (var k = 0; k < a.Length; k++)
            balanced[k] = Exponents.Scale(a[k], rows[k / n] + columns[k % n]);
    }

    /// <summary>
    /// Sets X to A⁻¹·B, or to A⁻¹ when B is empty. False when A is singular to within <paramref name="epsilon"/> of each
    /// entry.
    /// </summary>
    public static bool TrySolve(
        ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> x, int n, MatrixStructure structure, double epsilon)
    {
        Span<int> rows = stackalloc int[n], columns = stackalloc int[n];
        if (!Dense.IsFinite(a) || !Dense.IsFinite(b) || !Matching.TryBalance(a, rows, columns))
            return false;
        for (var k = 0; k < n && structure != MatrixStructure.General; k++)
            rows[k] = columns[k] = (rows[k] + columns[k]) >> 1;
        var system = new BalancedSystem(a, rows, columns, stackalloc double[a.Length]);
        Span<double> inverse = b.IsEmpty ? x : stackalloc double[a.Length];
        system.balanced.CopyTo(inverse);
        if (structure == MatrixStructure.PositiveDefinite && !Dense.IsPositiveDefinite(inverse, n))
            return false;
        if (!Projectors.TryInvert(system.balanced, inverse, n) || !system.IsFarFromSingular(inverse, epsilon))
            return false;
        system.Unscale(inverse, isSymmetric: structure != MatrixStructure.General);
        if (b.IsEmpty)
            return true;
        if (!IsRepresentable(inverse, epsilon))
            return false;
        var factors = new LuFactors(system.balanced, room: inverse, stackalloc int[2 * n]);
        for (var column = 0; column < b.Length / n; column++)
            system.SolveColumn(factors, b, x, column, epsilon);
        return true;
    }

    // A solve fails where the inverse would, and the epsilon tells which scalar must hold it.
    private static bool IsRepresentable(ReadOnlySpan<double> inverse, double epsilon)
    {
        var largest = epsilon > 1e-10 ? float.MaxValue : double.MaxValue;
        foreach (var entry in inverse)
        {
            if (!(Math.Abs(entry) <= largest))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Whether the spectral radius of M = |I − Y·B| + eps·|Y|·|B| is below 1/4. Then Y is an inverse, and no rounding of
    /// the entries makes B singular. For any positive v, the largest (M·v)ᵢ/vᵢ bounds that radius.
    /// </summary>
    private bool IsFarFromSingular(ReadOnlySpan<double> y, double epsilon)
    {
        if (epsilon * Dense.RowNorm(balanced, n) * Dense.RowNorm(y, n) < 1.0 / 16)
            return true;
        Span<double> m = stackalloc double[y.Length], v = stackalloc double[n], image = stackalloc double[n];
        for (var k = 0; k < m.Length; k++)
        {
            double residual = k / n == k % n ? 1 : 0, size = 0;
            for (var l = 0; l < n; l++)
            {
                var term = y[(k / n * n) + l] * balanced[(l * n) + (k % n)];
                (residual, size) = (residual - term, size + Math.Abs(term));
            }

            m[k] = Math.Abs(residual) + (epsilon * size);
        }

        // v = 1 + 4M·1 + (4M)²·1 + … passes the test as soon as the series settles, which it does if the radius allows.
        v.Fill(1);
        for (var round = 0; round < n + 8; round++)
        {
            var isBounded = true;
            for (var i = 0; i < n; i++)
                isBounded &= (image[i] = 4 * Dense.Dot(m.Slice(i * n, n), v)) < v[i];
            if (isBounded)
                return true;
            for (var i = 0; i < n; i++)
                v[i] = 1 + (1.25 * image[i]);
        }

        return false;
    }

    private void Unscale(Span<double> y, bool isSymmetric)
    {
        for (var k = 0; k < y.Length && isSymmetric; k++)
        {
            // One triangle alone would be a worse inverse than the mean of both.
            if (k % n < k / n)
                y[k] = y[(k % n * n) + (k / n)] = (y[k] + y[(k % n * n) + (k / n)]) / 2;
        }

        for (var k = 0; k < y.Length; k++)
            y[k] = Exponents.Scale(y[k], columns[k / n] + rows[k % n]);
    }

    /// <summary>Eliminates in balanced units, and corrects until the residual is small in the user's units too.</summary>
    private void SolveColumn(LuFactors factors, ReadOnlySpan<double> allB, Span<double> allX, int column, double epsilon)
    {
        Span<double> b = stackalloc double[n], x = stackalloc double[n], residual = stackalloc double[n];
        for (var i = 0; i < n; i++)
            (x[i], residual[i]) = (0, b[i] = allB[(i * allB.Length / n) + column]);
        var norm = Dense.RowNorm(a, n);
        for (var round = 0; round <= MostCorrections; round++)
        {
            AddSolution(factors, residual, x);
            for (var i = 0; i < n; i++)
                residual[i] = b[i] - Dense.Dot(a.Slice(i * n, n), x);
            if (!Dense.IsFinite(residual)
                || Dense.RowNorm(residual, 1) <= n * epsilon * ((norm * Dense.RowNorm(x, 1)) + Dense.RowNorm(b, 1)))
            {
                break;
            }
        }

        for (var i = 0; i < n; i++)
            allX[(i * allB.Length / n) + column] = x[i];
    }

    private void AddSolution(LuFactors factors, Span<double> b, Span<double> x)
    {
        var top = int.MinValue;
        for (var i = 0; i < n; i++)
            top = b[i] == 0 ? top : Math.Max(top, Exponents.Of(b[i]) + rows[i]);
        if (top == int.MinValue)
            return;
        for (var i = 0; i < n; i++)
            b[i] = Exponents.Scale(b[i], rows[i] - top);
        factors.Solve(b);
        for (var i = 0; i < n; i++)
            x[i] += Exponents.Scale(b[i], columns[i] + top);
    }
}
