using System.Runtime.CompilerServices;

namespace FixedMatrix.Numerics;

/// <summary>Exact work with powers of two, the same on every framework.</summary>
internal static class Exponents
{
    /// <summary>The exponent field: −1023 for zero and subnormal numbers, 1024 for infinity and NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Stored(double x) => (int)((BitConverter.DoubleToInt64Bits(x) >> 52) & 0x7FF) - 1023;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFinite(double x) => Stored(x) != 1024;

    /// <summary>The floor of log₂|x|, for a finite x that is not zero.</summary>
    public static int Of(double x) => Stored(x) > -1023 ? Stored(x) : Stored(x * PowerOfTwo(64)) - 64;

    /// <summary>For an exponent from −1022 to 1023.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double PowerOfTwo(int exponent) => BitConverter.Int64BitsToDouble((long)(exponent + 1023) << 52);

    /// <summary>x·2ᵉ, for any exponent.</summary>
    public static double Scale(double x, int exponent)
    {
        for (var step = Math.Sign(exponent) * 1000; Math.Abs(exponent) > 1000; exponent -= step)
            x *= PowerOfTwo(step);
        return x * PowerOfTwo(exponent);
    }
}
