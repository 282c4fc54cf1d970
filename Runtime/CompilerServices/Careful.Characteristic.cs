using FixedMatrix.Numerics;

namespace FixedMatrix.CompilerServices;

// T is float, double, Complex, or lanes of the first two. A result is redone in each lane in which its first entry is NaN.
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
    public static void Determinant<T>(ReadOnlySpan<T> a, Span<T> determinant, int n)
        where T : struct => Redo(a, determinant, n, Job.Determinant);

    /// <summary>Redoes an adjugate, so that neither range nor growing pivots spoil it.</summary>
    public static void Adjugate<T>(ReadOnlySpan<T> a, Span<T> adjugate, int n)
        where T : struct => Redo(a, adjugate, n, Job.Adjugate);

    /// <summary>Redoes the characteristic coefficients of up to four rows, so that no partial product leaves the range.</summary>
    public static void Coefficients<T>(ReadOnlySpan<T> a, Span<T> coefficients, int n)
        where T : struct => Redo(a, coefficients, n, Job.Coefficients);

    /// <summary>Overwrites A with a multiple of a balanced matrix that has the same eigenvalues, unless A is not finite.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="n">The number of rows.</param>
    /// <param name="largestExponent">The multiple brings the largest entry to within 2 to the power ± this.</param>
    /// <returns>The multiple, which is a power of two.</returns>
    public static T Balance<T>(Span<T> a, int n, int largestExponent)
        where T : unmanaged
    {
        Span<T> scale = stackalloc T[1];
        Span<Unbounded> b = stackalloc Unbounded[a.Length];
        for (var lane = 0; lane < LaneAccess<T>.Count; lane++)
        {
            var exponent = 0;
            if (LaneAccess<T>.TryReadAll(a, lane, b))
            {
                StateUnits.Balance(b, n);
                var size = ExponentOfLargest(b);
                exponent = Clamp(Clamp(size, largestExponent) - size, LaneAccess<T>.LargestExponent);
                for (var k = 0; k < b.Length && exponent != 0; k++)
                    b[k] = b[k].TimesPowerOfTwo(exponent);
                LaneAccess<T>.WriteAll(a, lane, b);
            }

            LaneAccess<T>.Write(scale, 0, lane, Exponents.PowerOfTwo(exponent));
        }

        return scale[0];
    }

    private static int Clamp(int value, int limit) => Math.Max(-limit, Math.Min(limit, value));

    private static int ExponentOfLargest(ReadOnlySpan<Unbounded> entries)
    {
        var largest = Unbounded.Zero;
        foreach (var entry in entries)
            largest = entry.IsLargerThan(largest) ? entry : largest;
        return largest.IsZero ? 0 : largest.Logarithm >> Unbounded.LogarithmBits;
    }

    private static void Redo<T>(ReadOnlySpan<T> a, Span<T> result, int n, Job job)
        where T : struct
    {
        Span<Unbounded> matrix = stackalloc Unbounded[a.Length];
        Span<Unbounded> answer = stackalloc Unbounded[result.Length];
        for (var lane = 0; lane < LaneAccess<T>.Count; lane++)
        {
            if (!double.IsNaN(LaneAccess<T>.Read(result, 0, lane).Real) || !LaneAccess<T>.TryReadAll(a, lane, matrix))
                continue;
            if (job == Job.Determinant)
                WriteDeterminant(matrix, answer, n);
            else if (job == Job.Adjugate)
                WriteAdjugate(matrix, answer, n);
            else
                new UnboundedMinors(matrix, n).WriteCoefficients(answer);
            LaneAccess<T>.WriteAll(result, lane, answer);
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
