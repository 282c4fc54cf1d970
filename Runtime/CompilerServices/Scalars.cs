using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
#if NET
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
#endif
using FixedMatrix.Numerics;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: operations on one number that not every framework has.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Scalars
{
    /// <summary>
    /// A cast to <see cref="double"/>. On x64 the plain cast waits for whatever last used its register, which chains
    /// independent calls.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Widen(float x) =>
#if NET
        Sse2.IsSupported ? Sse2.ConvertToVector128Double(Vector128.CreateScalar(x)).ToScalar() :
#endif
        x;

    /// <summary>The square root. A double has the digits to round it correctly, so every framework gives the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sqrt(float x) =>
#if NET
        MathF.Sqrt(x);
#else
        (float)Math.Sqrt(x);
#endif

    /// <summary>1 with the sign of <paramref name="x"/>, found without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sign(double x) =>
#if NET
        Math.CopySign(1, x);
#else
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(x) & long.MinValue) | 0x3FF0000000000000);
#endif

    /// <summary>The number of magnitude 1 in the direction of <paramref name="x"/>, and 1 for zero.</summary>
    public static Complex Sign(Complex x)
    {
        var scaled = x * UnitScale(Math.Abs(x.Real) + Math.Abs(x.Imaginary));
        return x == Complex.Zero ? Complex.One : scaled / Complex.Abs(scaled);
    }

    /// <summary>The normal power of two that brings <paramref name="size"/> nearest to the range from 1 to 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double UnitScale(double size) => Exponents.PowerOfTwo(-NormalExponent(size));

    /// <summary>The same among the normal numbers of <see cref="float"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float UnitScale(float size) =>
        (float)Exponents.PowerOfTwo(-Math.Max(-126, Math.Min(126, Exponents.Stored(size))));

    /// <summary>The e for which <see cref="UnitScale(double)"/> is 2⁻ᵉ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exponent(double size) => NormalExponent(size);

    /// <summary>The upper half of the bits of |x|, with some cleared. Such keys sort as the magnitudes do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int MagnitudeKey(double x, int clearedBits) =>
        (int)(BitConverter.DoubleToInt64Bits(x) >> 32) & int.MaxValue & ~clearedBits;

    /// <summary>2ᵉ, for a whole e that gives a normal number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double PowerOfTwo(double e) => double.IsNaN(e) ? e : Exponents.PowerOfTwo((int)e);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NormalExponent(double size) => Math.Max(-1022, Math.Min(1022, Exponents.Stored(size)));
}
