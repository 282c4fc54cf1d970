using System.ComponentModel;
using System.Runtime.CompilerServices;

#pragma warning disable CS8500 // A pointer to a managed scalar lives only while it is pinned.

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: the fields of a struct, reached by index. Nothing here checks bounds.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Entries
{
    /// <summary>The field that lies <paramref name="index"/> places after <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe ref T At<T>(in T first, nint index)
    {
#if NET
        return ref Unsafe.Add(ref Unsafe.AsRef(in first), index);
#else
        fixed (T* pointer = &first)
            return ref pointer[index];
#endif
    }

    /// <summary>Counts as assigning a variable and leaves its contents alone, for it may also be an input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void SkipInit<T>(out T value)
    {
#if NET
        Unsafe.SkipInit(out value);
#else
        fixed (T* pointer = &value)
            _ = pointer;
#endif
    }
}
