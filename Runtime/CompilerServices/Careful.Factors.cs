using FixedMatrix.Numerics;

namespace FixedMatrix.CompilerServices;

// Stored factors are L and U, A, the two orders, the two lists of exponents, and a number that tells their form.
public static partial class Careful
{
    private const int PlainForm = 1;
    private const int BalancedForm = 2;

    /// <summary>Factors A in balanced units. Where <c>TrySolve</c> would fail, the factors are all NaN.</summary>
    public static bool TryFactor(NumberSpan a, NumberSpan factors, int n)
    {
        Span<double> stored = stackalloc double[factors.Length];
        Span<int> integers = stackalloc int[4 * n];
        var matrix = stored.Slice(n * n, n * n);
        a.ReadAll(matrix);
        var succeeded = BalancedSystem.TryFactor(matrix, stored.Slice(0, n * n), integers, EpsilonOf(a));
        for (var k = 0; k < integers.Length; k++)
            stored[(2 * n * n) + k] = integers[k];
        stored[stored.Length - 1] = BalancedForm;
        Finish(succeeded, stored, double.NaN);
        factors.WriteAll(stored);
        return succeeded;
    }

    /// <summary>Overwrites B with A⁻¹·B, or with A⁻ᵀ·B. A column that is not finite gives NaN, and so do failed factors.</summary>
    public static void SolveFactored(NumberSpan factors, NumberSpan b, int n, bool isTransposed)
    {
        Span<double> stored = stackalloc double[factors.Length], right = stackalloc double[n], x = stackalloc double[n];
        Span<int> integers = stackalloc int[4 * n];
        factors.ReadAll(stored);
        var (form, count, epsilon) = (stored[stored.Length - 1], b.Length / n, EpsilonOf(b));
        for (var k = 0; k < integers.Length; k++)
            integers[k] = form == PlainForm && k / n == 1 ? k - n : (int)stored[(2 * n * n) + k];
        var a = stored.Slice(n * n, n * n);
        if (isTransposed)
            Dense.Transpose(a, n);

        var system = new BalancedFactors(a, stored.Slice(0, n * n), integers, isTransposed);
        for (var column = 0; column < count; column++)
        {
            for (var i = 0; i < n; i++)
                right[i] = b.Read((i * count) + column, 0).Real;

            // Factors that were rounded to float may be too coarse for a nearly singular matrix, which is then factored anew.
            var exists = form is PlainForm or BalancedForm && Dense.IsFinite(right)
                && (system.TrySolve(right, x, epsilon) || BalancedSystem.TrySolve(a, right, x, n, MatrixStructure.General, epsilon));
            for (var i = 0; i < n; i++)
                b.Write((i * count) + column, 0, exists ? x[i] : double.NaN);
        }
    }

    private static double EpsilonOf(NumberSpan numbers) => numbers.IsSingle ? SingleEpsilon : DoubleEpsilon;
}
