using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: argument checks, with the throwing kept out of the caller's hot path.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Checks
{
    private const string TooFewInverses = "The span is too short. Pass one with an element for each matrix.";

    /// <summary>Throws if the inverses are too few, or overlap the matrices other than exactly.</summary>
    public static void Batch<T>(ReadOnlySpan<T> matrices, Span<T> inverses)
    {
        if (inverses.Length < matrices.Length)
            throw new ArgumentException(TooFewInverses, nameof(inverses));
        if (matrices.Overlaps(inverses.Slice(0, matrices.Length), out var offset) && offset != 0)
        {
            throw new ArgumentException(
                "The inverses partly overlap the matrices. Pass the same span to work in place, or a separate one.",
                nameof(inverses));
        }
    }

    /// <summary>Throws if the inverses, which have a larger type than the matrices, are too few or overlap them.</summary>
    public static void SeparateBatch<TMatrix, TInverse>(ReadOnlySpan<TMatrix> matrices, Span<TInverse> inverses)
        where TMatrix : struct
        where TInverse : struct
    {
        if (inverses.Length < matrices.Length)
            throw new ArgumentException(TooFewInverses, nameof(inverses));
        if (MemoryMarshal.Cast<TMatrix, float>(matrices)
            .Overlaps(MemoryMarshal.Cast<TInverse, float>(inverses.Slice(0, matrices.Length))))
        {
            throw new ArgumentException(
                "The inverses overlap the matrices, and are larger. Pass a separate span.", nameof(inverses));
        }
    }

    /// <summary>Throws <see cref="SingularMatrixException"/>.</summary>
    public static void ThrowSingular() => throw new SingularMatrixException();

    /// <summary>Throws <see cref="SingularMatrixException"/> for a matrix whose type is declared positive definite.</summary>
    public static void ThrowIndefinite() => throw new SingularMatrixException(
        "The matrix is not positive definite, though its type is declared so: it is indefinite, or singular to working precision. "
        + "For an indefinite matrix declare MatrixStructure.Symmetric, or convert to the type's Dense form. "
        + "An input or a result that is not finite is refused too. Use TryInvert or TrySolve to test for all of these.");

    /// <summary>Whether two spans share memory.</summary>
    public static bool Overlap<TFirst, TSecond>(ReadOnlySpan<TFirst> first, ReadOnlySpan<TSecond> second) =>
        Overlap(first, second, allowsSame: false);

    /// <summary>Whether two spans share memory, other than element for element.</summary>
    public static bool OverlapInPart<TFirst, TSecond>(ReadOnlySpan<TFirst> first, ReadOnlySpan<TSecond> second) =>
        Overlap(first, second, allowsSame: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe bool Overlap<TFirst, TSecond>(ReadOnlySpan<TFirst> first, ReadOnlySpan<TSecond> second, bool allowsSame)
    {
#pragma warning disable CS8500 // The pointers are only compared.
        fixed (TFirst* a = first)
        fixed (TSecond* b = second)
        {
            var isSame = (void*)a == b && sizeof(TFirst) == sizeof(TSecond);
            return !(isSame && allowsSame) && (void*)a < b + second.Length && (void*)b < a + first.Length;
        }
#pragma warning restore CS8500
    }
}
