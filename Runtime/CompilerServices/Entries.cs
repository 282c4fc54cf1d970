using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: the fields of a struct, reached by index. Nothing here checks bounds.</summary>
/// <remarks>No reference here may pass through a pointer, which the collector does not update when it moves the struct.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Entries
{
    /// <summary>The field that lies <paramref name="index"/> places after <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(in T first, nint index) => ref Unsafe.Add(ref Unsafe.AsRef(in first), index);

    /// <summary>A struct as another with the same fields.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref TTo As<TFrom, TTo>(in TFrom whole) => ref Unsafe.As<TFrom, TTo>(ref Unsafe.AsRef(in whole));

    /// <summary>The memory of a span from one element on, as numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T Words<TElement, T>(ReadOnlySpan<TElement> span, int first) =>
        ref Unsafe.As<TElement, T>(ref Unsafe.Add(ref MemoryMarshal.GetReference(span), first));

    /// <summary>Copies fields, from <paramref name="first"/> on, into a span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyTo<T>(in T first, int count, Span<T> destination)
    {
        for (var i = 0; i < count; i++)
            destination[i] = At(in first, i);
    }

    /// <summary>Copies a whole span into the fields from <paramref name="first"/> on, even if they are readonly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyFrom<T>(ReadOnlySpan<T> source, in T first)
    {
        for (var i = 0; i < source.Length; i++)
            At(in first, i) = source[i];
    }

    /// <summary>A hash of the fields from <paramref name="first"/> on.</summary>
    public static int Hash<T>(in T first, int count)
        where T : notnull
    {
        var hash = 17;
        for (var i = 0; i < count; i++)
            hash = unchecked((hash * -1521134295) + At(in first, i).GetHashCode());
        return hash;
    }

    /// <summary>Counts as assigning a variable and leaves its contents alone, for it may also be an input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SkipInit<T>(out T value) => Unsafe.SkipInit(out value);

    /// <summary>The first field of a struct that holds nothing but such entries.</summary>
    internal static ref T First<TStruct, T>(ref TStruct whole) => ref Unsafe.As<TStruct, T>(ref whole);
}
