using System.ComponentModel;
using System.Numerics;
using System.Runtime.InteropServices;
using FixedMatrix.Numerics;

namespace FixedMatrix.CompilerServices;

/// <summary>
/// For generated code: the slow, unit-free answer where a fast kernel declined. Matrices are row-major, and A has
/// <c>n</c> rows. Each <c>TrySolve</c> sets X to A⁻¹·B, or to A⁻¹ when B is empty, and on failure to NaN.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Careful
{
    private const double SingleEpsilon = 1.0 / (1 << 23);
    private const double DoubleEpsilon = 1.0 / (1L << 52);

    /// <summary>Solves in <see cref="double"/>.</summary>
    public static bool TrySolve(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> x, int n, MatrixStructure structure)
    {
        if (Retry.Solve(a, b, x, n, structure) is not Decision.Undecided and var decision)
            return Finish(decision == Decision.Accepted, x, double.NaN);
        return Finish(BalancedSystem.TrySolve(a, b, x, n, structure, DoubleEpsilon) && Dense.IsFinite(x), x, double.NaN);
    }

    /// <summary>Computes in <see cref="double"/>, and judges singularity by the precision of <see cref="float"/>.</summary>
    public static bool TrySolve(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> x, int n, MatrixStructure structure)
    {
        if (Retry.Solve(a, b, x, n, structure) is not Decision.Undecided and var decision)
            return Finish(decision == Decision.Accepted, x, float.NaN);
        Span<double> wide = stackalloc double[x.Length];
        var succeeded = BalancedSystem.TrySolve(
            Widen(a, stackalloc double[a.Length]), Widen(b, stackalloc double[b.Length]), wide, n, structure, SingleEpsilon);
        for (var k = 0; k < x.Length; k++)
            succeeded &= Math.Abs(x[k] = (float)wide[k]) <= float.MaxValue;
        return Finish(succeeded, x, float.NaN);
    }

    /// <summary>Solves the real system of twice the size in which each entry is a 2×2 block.</summary>
    public static bool TrySolve(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b, Span<Complex> x, int n, MatrixStructure structure)
    {
        var columns = x.Length / n;
        Span<double> real = stackalloc double[4 * x.Length];
        var succeeded = TrySolve(
            Embed(a, n, stackalloc double[4 * a.Length]),
            Embed(b, columns, stackalloc double[4 * b.Length]),
            real,
            2 * n,
            MatrixStructure.General);
        for (var k = 0; k < x.Length; k++)
        {
            // Both copies of each part are averaged, as both triangles of a symmetric inverse are.
            var (top, bottom) = Corners(k, columns);
            x[k] = new Complex((real[top] / 2) + (real[bottom + 1] / 2), (real[bottom] / 2) - (real[top + 1] / 2));
        }

        if (structure != MatrixStructure.General && b.IsEmpty)
        {
            for (var k = 0; k < x.Length; k++)
            {
                if (k % n < k / n)
                    x[k] = x[(k % n * n) + (k / n)] = (x[k] / 2) + (x[(k % n * n) + (k / n)] / 2);
            }
        }

        return succeeded;
    }

    /// <summary>Solves the lanes that are not set in <paramref name="accepted"/>, and leaves the others of X alone.</summary>
    public static Vector<int> TrySolve(
        ReadOnlySpan<Vector<float>> a,
        ReadOnlySpan<Vector<float>> b,
        Span<Vector<float>> x,
        int n,
        MatrixStructure structure,
        Vector<int> accepted)
    {
        var (solved, refused) = structure == MatrixStructure.PositiveDefinite
            ? Retry.SolveDefinite(a, b, x, n, accepted)
            : default;
        var settled = accepted | solved | refused;
        return (settled == new Vector<int>(-1) ? settled : SolveLanes(a, b, x, n, structure, settled, -1, TrySolve)) & ~refused;
    }

    /// <summary>Solves the lanes that are not set in <paramref name="accepted"/>, and leaves the others of X alone.</summary>
    public static Vector<long> TrySolve(
        ReadOnlySpan<Vector<double>> a,
        ReadOnlySpan<Vector<double>> b,
        Span<Vector<double>> x,
        int n,
        MatrixStructure structure,
        Vector<long> accepted) =>
        SolveLanes(a, b, x, n, structure, accepted, -1L, TrySolve);

    private static Vector<TMask> SolveLanes<T, TMask>(
        ReadOnlySpan<Vector<T>> a,
        ReadOnlySpan<Vector<T>> b,
        Span<Vector<T>> x,
        int n,
        MatrixStructure structure,
        Vector<TMask> accepted,
        TMask success,
        Solver<T> solve)
        where T : unmanaged
        where TMask : unmanaged, IEquatable<TMask>
    {
        Span<Vector<TMask>> mask = [accepted];
        Span<T> laneA = stackalloc T[a.Length], laneB = stackalloc T[b.Length], laneX = stackalloc T[x.Length];
        for (var lane = 0; lane < Vector<T>.Count; lane++)
        {
            if (accepted[lane].Equals(success))
                continue;
            if (solve(Extract(a, lane, laneA), Extract(b, lane, laneB), laneX, n, structure))
                MemoryMarshal.Cast<Vector<TMask>, TMask>(mask)[lane] = success;
            for (var k = 0; k < x.Length; k++)
                MemoryMarshal.Cast<Vector<T>, T>(x)[(k * Vector<T>.Count) + lane] = laneX[k];
        }

        return mask[0];
    }

    private static Span<T> Extract<T>(ReadOnlySpan<Vector<T>> vectors, int lane, Span<T> entries)
        where T : struct
    {
        for (var k = 0; k < entries.Length; k++)
            entries[k] = vectors[k][lane];
        return entries;
    }

    private static Span<double> Widen(ReadOnlySpan<float> narrow, Span<double> wide)
    {
        for (var k = 0; k < wide.Length; k++)
            wide[k] = narrow[k];
        return wide;
    }

    private static (int Top, int Bottom) Corners(int index, int columns)
    {
        var top = (index / columns * 4 * columns) + (index % columns * 2);
        return (top, top + (2 * columns));
    }

    private static Span<double> Embed(ReadOnlySpan<Complex> matrix, int columns, Span<double> real)
    {
        for (var k = 0; k < matrix.Length; k++)
        {
            var (top, bottom) = Corners(k, columns);
            real[top] = real[bottom + 1] = matrix[k].Real;
            (real[top + 1], real[bottom]) = (-matrix[k].Imaginary, matrix[k].Imaginary);
        }

        return real;
    }

    private static bool Finish<T>(bool succeeded, Span<T> x, T notANumber)
    {
        if (!succeeded)
            x.Fill(notANumber);
        return succeeded;
    }

    private delegate bool Solver<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> x, int n, MatrixStructure structure);
}
