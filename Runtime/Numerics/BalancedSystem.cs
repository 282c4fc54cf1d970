namespace FixedMatrix.Numerics;

/// <summary>
/// A matrix A, and B = A with its rows and columns scaled by powers of two, so that the user's units no longer matter.
/// </summary>
internal readonly ref struct BalancedSystem
{
    private readonly int n;
    private readonly Span<double> balanced;
    private readonly ReadOnlySpan<int> rows;
    private readonly ReadOnlySpan<int> columns;

    private BalancedSystem(ReadOnlySpan<double> a, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, Span<double> room)
    {
        n = rows.Length;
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
        Span<int> integers = stackalloc int[4 * n];
        if (b.IsEmpty)
            return TryInvert(a, x, integers.Slice(2 * n), stackalloc double[a.Length], structure, epsilon);

        Span<double> lu = stackalloc double[a.Length], right = stackalloc double[n], solution = stackalloc double[n];
        if (!Dense.IsFinite(b) || !TryFactor(a, lu, integers, epsilon, structure))
            return false;
        var count = b.Length / n;
        for (var column = 0; column < count; column++)
        {
            for (var i = 0; i < n; i++)
                right[i] = b[(i * count) + column];
            new BalancedFactors(a, lu, integers).TrySolve(right, solution, epsilon);
            for (var i = 0; i < n; i++)
                x[(i * count) + column] = solution[i];
        }

        return true;
    }

    /// <summary>Fills in what <see cref="BalancedFactors"/> takes, unless the inverse would fail.</summary>
    public static bool TryFactor(
        ReadOnlySpan<double> a, Span<double> lu, Span<int> integers, double epsilon, MatrixStructure structure = default)
    {
        var orders = integers.Length / 2;
        Span<double> balanced = stackalloc double[a.Length];
        if (!TryInvert(a, lu, integers.Slice(orders), balanced, structure, epsilon) || !IsRepresentable(lu, epsilon))
            return false;
        new LuFactors(lu, integers.Slice(0, orders)).Factor(balanced);
        return true;
    }

    /// <summary>Also gives the exponents of the rows and of the columns, and the balanced matrix.</summary>
    private static bool TryInvert(
        ReadOnlySpan<double> a,
        Span<double> inverse,
        Span<int> exponents,
        Span<double> balanced,
        MatrixStructure structure,
        double epsilon)
    {
        var n = exponents.Length / 2;
        Span<int> rows = exponents.Slice(0, n), columns = exponents.Slice(n);
        if (!Dense.IsFinite(a) || !Matching.TryBalance(a, rows, columns))
            return false;
        for (var k = 0; k < n && structure != MatrixStructure.General; k++)
            rows[k] = columns[k] = (rows[k] + columns[k]) >> 1;

        var system = new BalancedSystem(a, rows, columns, balanced);
        balanced.CopyTo(inverse);
        if (structure == MatrixStructure.PositiveDefinite && !Dense.IsPositiveDefinite(inverse, n))
            return false;
        if (!Projectors.TryInvert(balanced, inverse, n) || !system.IsFarFromSingular(inverse, epsilon))
            return false;
        system.Unscale(inverse, isSymmetric: structure != MatrixStructure.General);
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
}
