using FixedMatrix.Numerics;

namespace FixedMatrix.CompilerServices;

// A result is redone in each lane in which its first entry is NaN.
public static partial class Careful
{
    // A delegate would allocate on its first use.
    private enum Job
    {
        Determinant,
        Adjugate,
        Coefficients,
    }

    /// <summary>Redoes a determinant, so that neither units, range nor growing pivots spoil it.</summary>
    public static void Determinant(NumberSpan a, NumberSpan determinant, int n) => Redo(a, determinant, n, Job.Determinant);

    /// <summary>Writes m and e, for which the determinant is m·2ᵉ. Both are NaN unless A is finite.</summary>
    public static void ScaledDeterminant(NumberSpan a, NumberSpan parts, int n)
    {
        Span<Unbounded> matrix = stackalloc Unbounded[a.Length];
        Span<Unbounded> determinant = stackalloc Unbounded[1];
        var (mantissa, exponent) = (double.NaN, double.NaN);
        if (a.TryReadAll(0, matrix))
        {
            WriteDeterminant(matrix, determinant, n);
            var size = ExponentOfLargest(determinant);
            (mantissa, exponent) = (determinant[0].TimesPowerOfTwo(-size).Rounded().Real, size);
        }

        parts.Write(0, 0, mantissa);
        parts.Write(1, 0, exponent);
    }

    /// <summary>Redoes an adjugate, so that neither range nor growing pivots spoil it.</summary>
    public static void Adjugate(NumberSpan a, NumberSpan adjugate, int n) => Redo(a, adjugate, n, Job.Adjugate);

    /// <summary>Redoes the characteristic coefficients of up to four rows, so that no partial product leaves the range.</summary>
    public static void Coefficients(NumberSpan a, NumberSpan coefficients, int n) => Redo(a, coefficients, n, Job.Coefficients);

    /// <summary>Overwrites A with a multiple of a balanced matrix that has the same eigenvalues, unless A is not finite.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="n">The number of rows.</param>
    /// <param name="largestExponent">The multiple brings the largest entry to within 2 to the power ± this.</param>
    /// <param name="scale">Receives the multiple, which is a power of two.</param>
    public static void Balance(NumberSpan a, int n, int largestExponent, NumberSpan scale)
    {
        Span<Unbounded> b = stackalloc Unbounded[a.Length];
        for (var lane = 0; lane < a.Lanes; lane++)
        {
            var exponent = 0;
            if (a.TryReadAll(lane, b))
            {
                StateUnits.Balance(b, n);
                var size = ExponentOfLargest(b);
                exponent = Clamp(Clamp(size, largestExponent) - size, a.LargestExponent);
                for (var k = 0; k < b.Length && exponent != 0; k++)
                    b[k] = b[k].TimesPowerOfTwo(exponent);
                a.WriteAll(lane, b);
            }

            scale.Write(0, lane, Exponents.PowerOfTwo(exponent));
        }
    }

    private static int Clamp(int value, int limit) => Math.Max(-limit, Math.Min(limit, value));

    private static int ExponentOfLargest(ReadOnlySpan<Unbounded> entries)
    {
        var largest = Unbounded.Zero;
        foreach (var entry in entries)
            largest = entry.IsLargerThan(largest) ? entry : largest;
        return largest.IsZero ? 0 : largest.Logarithm >> Unbounded.LogarithmBits;
    }

    private static void Redo(NumberSpan a, NumberSpan result, int n, Job job)
    {
        Span<Unbounded> matrix = stackalloc Unbounded[a.Length];
        Span<Unbounded> answer = stackalloc Unbounded[result.Length];
        for (var lane = 0; lane < a.Lanes; lane++)
        {
            if (!double.IsNaN(result.Read(0, lane).Real) || !a.TryReadAll(lane, matrix))
                continue;
            if (job == Job.Determinant)
                WriteDeterminant(matrix, answer, n);
            else if (job == Job.Adjugate)
                WriteAdjugate(matrix, answer, n);
            else
                new UnboundedMinors(matrix, n).WriteCoefficients(answer);
            result.WriteAll(lane, answer);
        }
    }

    private static void WriteDeterminant(Span<Unbounded> a, Span<Unbounded> determinant, int n)
    {
        if (n <= UnboundedMinors.LargestSize)
        {
            determinant[0] = new UnboundedMinors(a, n).Determinant;
            return;
        }

        StateUnits.Balance(a, n);
        determinant[0] = new UnboundedFactors(a, stackalloc int[2 * n]).Determinant;
    }

    private static void WriteAdjugate(Span<Unbounded> a, Span<Unbounded> adjugate, int n)
    {
        if (n <= UnboundedMinors.LargestSize)
            new UnboundedMinors(a, n).WriteAdjugate(adjugate);
        else
            new UnboundedFactors(a, stackalloc int[2 * n]).WriteAdjugate(adjugate);
    }
}
