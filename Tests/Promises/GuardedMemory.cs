#if NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
#endif

namespace FixedMatrix.Promises;

/// <summary>
/// Memory beside a page that may not be touched, so that a stray access ends the program. Off Linux it is an array.
/// </summary>
internal static class GuardedMemory
{
    public static Span<T> Copy<T>(T[] items, bool guardsEnd)
        where T : struct
    {
#if NET
        if (OperatingSystem.IsLinux())
        {
            const int NoAccess = 0, ReadAndWrite = 3, PrivateAndAnonymous = 0x22;
            var (page, bytes) = (Environment.SystemPageSize, items.Length * Unsafe.SizeOf<T>());
            var usable = (bytes + page - 1) / page * page;
            var start = Map(0, usable + (2 * page), NoAccess, PrivateAndAnonymous, -1, 0) + page;
            Check.That(Protect(start, usable, ReadAndWrite) == 0, $"no memory could be mapped");
            ref var first = ref Unsafe.AddByteOffset(ref Unsafe.NullRef<T>(), start + (guardsEnd ? usable - bytes : 0));
            var guarded = MemoryMarshal.CreateSpan(ref first, items.Length);
            items.CopyTo(guarded);
            return guarded;
        }
#endif
        return items.ToArray();
    }
#if NET

    [DllImport("libc", EntryPoint = "mmap")]
    private static extern nint Map(nint address, nint length, int protection, int flags, int file, nint offset);

    [DllImport("libc", EntryPoint = "mprotect")]
    private static extern int Protect(nint address, nint length, int protection);
#endif
}
