#if NET
using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: vector moves that need no unsafe code, and the operations that the portable API lacks.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Simd
{
    /// <summary>Reads 128 bits from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> Load128<T>(in T first) => Vector128.LoadUnsafe(in first);

    /// <summary>Reads 256 bits from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Load256<T>(in T first) => Vector256.LoadUnsafe(in first);

    /// <summary>The first element of some stack memory that starts a cache line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe ref T Align<T>(Span<T> room)
        where T : unmanaged
    {
        const int CacheLine = 64;
        ref var first = ref room[0];
        return ref Unsafe.AddByteOffset(ref first, -(nint)Unsafe.AsPointer(ref first) & (CacheLine - 1));
    }

    /// <summary>
    /// How many more numbers the caller must put on the stack to end it at a multiple of the widest vector. The JIT lays out a
    /// callee's vectors as if it did, and a kernel that spills them across cache lines takes up to half as long again.
    /// </summary>
    /// <typeparam name="T">The type of a number.</typeparam>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StackPadding<T>()
        where T : unmanaged
    {
        if (Vector512.IsHardwareAccelerated)
            return Misalignment<Vector512<byte>>() / Unsafe.SizeOf<T>();
        return Vector256.IsHardwareAccelerated ? Misalignment<Vector256<byte>>() / Unsafe.SizeOf<T>() : 0;
    }

    /// <summary>The first lanes of two vectors, interleaved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> ZipLower(Vector128<float> a, Vector128<float> b)
    {
        if (Sse.IsSupported)
            return Sse.UnpackLow(a, b);
        return AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(a, b) : Vector128.Create(a[0], b[0], a[1], b[1]);
    }

    /// <summary>The last lanes of two vectors, interleaved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> ZipUpper(Vector128<float> a, Vector128<float> b)
    {
        if (Sse.IsSupported)
            return Sse.UnpackHigh(a, b);
        return AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipHigh(a, b) : Vector128.Create(a[2], b[2], a[3], b[3]);
    }

    /// <summary>The first lane of each of two vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> ZipLower(Vector128<double> a, Vector128<double> b)
    {
        if (Sse2.IsSupported)
            return Sse2.UnpackLow(a, b);
        return AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(a, b) : Vector128.Create(a[0], b[0]);
    }

    /// <summary>The last lane of each of two vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> ZipUpper(Vector128<double> a, Vector128<double> b)
    {
        if (Sse2.IsSupported)
            return Sse2.UnpackHigh(a, b);
        return AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipHigh(a, b) : Vector128.Create(a[1], b[1]);
    }

    /// <summary>a·b + c, in one instruction where the machine has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> MultiplyAdd(Vector<float> a, Vector<float> b, Vector<float> c)
    {
        if (Fma.IsSupported && Vector<float>.Count == 8)
            return Fma.MultiplyAdd(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector();
        if (AdvSimd.IsSupported && Vector<float>.Count == 4)
            return AdvSimd.FusedMultiplyAdd(c.AsVector128(), a.AsVector128(), b.AsVector128()).AsVector();
        return (a * b) + c;
    }

    /// <summary>a·b + c, in one instruction where the machine has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c)
    {
        if (Fma.IsSupported && Vector<double>.Count == 4)
            return Fma.MultiplyAdd(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector();
        if (AdvSimd.Arm64.IsSupported && Vector<double>.Count == 2)
            return AdvSimd.Arm64.FusedMultiplyAdd(c.AsVector128(), a.AsVector128(), b.AsVector128()).AsVector();
        return (a * b) + c;
    }

    /// <summary>c − a·b, in one instruction where the machine has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> MultiplyAddNegated(Vector<float> a, Vector<float> b, Vector<float> c)
    {
        if (Fma.IsSupported && Vector<float>.Count == 8)
            return Fma.MultiplyAddNegated(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector();
        if (AdvSimd.IsSupported && Vector<float>.Count == 4)
            return AdvSimd.FusedMultiplySubtract(c.AsVector128(), a.AsVector128(), b.AsVector128()).AsVector();
        return c - (a * b);
    }

    /// <summary>c − a·b, in one instruction where the machine has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplyAddNegated(Vector<double> a, Vector<double> b, Vector<double> c)
    {
        if (Fma.IsSupported && Vector<double>.Count == 4)
            return Fma.MultiplyAddNegated(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector();
        if (AdvSimd.Arm64.IsSupported && Vector<double>.Count == 2)
            return AdvSimd.Arm64.FusedMultiplySubtract(c.AsVector128(), a.AsVector128(), b.AsVector128()).AsVector();
        return c - (a * b);
    }

    /// <summary>a·b − c, in one instruction where the machine has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> MultiplySubtract(Vector<float> a, Vector<float> b, Vector<float> c) =>
        Fma.IsSupported && Vector<float>.Count == 8
            ? Fma.MultiplySubtract(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector()
            : (a * b) - c;

    /// <summary>a·b − c, in one instruction where the machine has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplySubtract(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Fma.IsSupported && Vector<double>.Count == 4
            ? Fma.MultiplySubtract(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector()
            : (a * b) - c;

    /// <summary>That of a callee's local, in bytes.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static unsafe int Misalignment<TVector>()
        where TVector : unmanaged
    {
        TVector local;
        return (int)((nuint)(&local) % (nuint)sizeof(TVector));
    }
}
#endif
