using System.Numerics;
using System.Runtime.InteropServices;
using FixedMatrix.CompilerServices;

namespace FixedMatrix.Numerics;

/// <summary>What a retry found. These are the numbers that its generated kernels return.</summary>
internal enum Decision
{
    Undecided,
    Accepted,
    Refused,
}

/// <summary>Runs the vector kernels that decide most awkward systems long before the careful path would.</summary>
internal static class Retry
{
    private const int LargestSize = 32;

    private interface IKernels<T>
    {
        int Invert(int n, in T a, MatrixStructure structure, ref T x);

        bool TryRefine(int n, in T a, in T inverse, ref T column);

        bool IsClearOfUnderflow(T entry);
    }

    /// <summary>Sets X to A⁻¹·B, or to A⁻¹ when B is empty, if it accepts. X is other memory than they are.</summary>
    public static Decision Solve(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> x, int n, MatrixStructure structure) =>
        Solve(default(Singles), a, b, x, n, structure);

    public static Decision Solve(
        ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> x, int n, MatrixStructure structure) =>
        Solve(default(Doubles), a, b, x, n, structure);

    /// <summary>
    /// Works on the lanes of definite matrices that are not settled, and returns those that it accepts or refuses.
    /// </summary>
    public static (Vector<int> Accepted, Vector<int> Refused) SolveDefinite(
        ReadOnlySpan<Vector<float>> a, ReadOnlySpan<Vector<float>> b, Span<Vector<float>> x, int n, Vector<int> settled)
    {
        static ref float First(ReadOnlySpan<Vector<float>> vectors) =>
            ref MemoryMarshal.GetReference(MemoryMarshal.Cast<Vector<float>, float>(vectors));

        // A settled lane holds a number that is no decision.
        var decisions = Vector.ConditionalSelect(settled, -Vector<float>.One, Vector<float>.Zero);
        SingleKernels.SolveDefiniteLanesAgain(
            n,
            in First(a),
            Vector<float>.Count,
            in First(b),
            b.Length / n,
            ref First(x),
            ref Entries.First<Vector<float>, float>(ref decisions));
        Vector<int> Are(Decision decision) => Vector.Equals(decisions, new Vector<float>((int)decision));
        return (Are(Decision.Accepted), Are(Decision.Refused));
    }

    private static Decision Solve<T, TKernels>(
        TKernels kernels, ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> x, int n, MatrixStructure structure)
        where TKernels : struct, IKernels<T>
        where T : unmanaged
    {
        if (n > LargestSize)
            return Decision.Undecided;
        var inverse = b.IsEmpty ? x : stackalloc T[a.Length];
        var decision = (Decision)kernels.Invert(n, in a[0], structure, ref inverse[0]);
        if (decision != Decision.Accepted)
            return decision;

        Span<T> column = stackalloc T[n];
        var count = b.Length / n;
        for (var j = 0; j < count; j++)
        {
            var isClearOfUnderflow = false;
            for (var i = 0; i < n; i++)
                isClearOfUnderflow |= kernels.IsClearOfUnderflow(column[i] = b[(i * count) + j]);
            if (!isClearOfUnderflow || !kernels.TryRefine(n, in a[0], in inverse[0], ref column[0]))
                return Decision.Undecided;
            for (var i = 0; i < n; i++)
                x[(i * count) + j] = column[i];
        }

        return Decision.Accepted;
    }

    private readonly struct Singles : IKernels<float>
    {
        public int Invert(int n, in float a, MatrixStructure structure, ref float x) =>
            structure == MatrixStructure.PositiveDefinite
                ? SingleKernels.InvertDefiniteAgain(n, in a, ref x)
                : SingleKernels.InvertAgain(n, in a, structure == MatrixStructure.Symmetric, ref x);

        public bool TryRefine(int n, in float a, in float inverse, ref float column) =>
            SingleKernels.TrySolveWithInverse(n, in a, in inverse, in column, ref column);

        public bool IsClearOfUnderflow(float entry) => Math.Abs(entry) > 1e-30;
    }

    private readonly struct Doubles : IKernels<double>
    {
        public int Invert(int n, in double a, MatrixStructure structure, ref double x) =>
            structure == MatrixStructure.PositiveDefinite
                ? DoubleKernels.InvertDefiniteAgain(n, in a, ref x)
                : DoubleKernels.InvertAgain(n, in a, structure == MatrixStructure.Symmetric, ref x);

        public bool TryRefine(int n, in double a, in double inverse, ref double column) =>
            DoubleKernels.TrySolveWithInverse(n, in a, in inverse, in column, ref column);

        public bool IsClearOfUnderflow(double entry) => Math.Abs(entry) > 1e-290;
    }
}
