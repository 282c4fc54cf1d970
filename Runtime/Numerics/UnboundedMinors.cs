namespace FixedMatrix.Numerics;

/// <summary>
/// The minors of a small matrix, expanded term by term in numbers that cannot leave their range. A set of rows or of
/// columns is a set of bits.
/// </summary>
internal readonly ref struct UnboundedMinors(ReadOnlySpan<Unbounded> a, int n)
{
    public const int LargestSize = 4;

    private readonly ReadOnlySpan<Unbounded> a = a;

    public Unbounded Determinant => Minor(All, All);

    private int All => (1 << n) - 1;

    /// <summary>a(k) is (−1)ᵏ times the sum of the principal minors of order k.</summary>
    public void WriteCoefficients(Span<Unbounded> coefficients)
    {
        coefficients.Fill(Unbounded.Zero);
        for (var set = 1; set <= All; set++)
        {
            var order = CountOf(set);
            coefficients[order - 1] += Signed(Minor(set, set), order);
        }
    }

    public void WriteAdjugate(Span<Unbounded> adjugate)
    {
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++)
                adjugate[(j * n) + i] = Signed(Minor(All ^ (1 << i), All ^ (1 << j)), i + j);
        }
    }

    private static int CountOf(int set) => set == 0 ? 0 : 1 + CountOf(set & (set - 1));

    private static Unbounded Signed(Unbounded value, int parity) => parity % 2 == 0 ? value : -value;

    private Unbounded Minor(int rows, int columns)
    {
        if (rows == 0)
            return Unbounded.One;
        var firstRow = CountOf((rows & -rows) - 1);
        var (sum, place) = (Unbounded.Zero, 0);
        for (var j = 0; j < n; j++)
        {
            if (((columns >> j) & 1) == 1)
                sum += Signed(a[(firstRow * n) + j] * Minor(rows & (rows - 1), columns ^ (1 << j)), place++);
        }

        return sum;
    }
}
