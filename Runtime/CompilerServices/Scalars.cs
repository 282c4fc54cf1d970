using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using FixedMatrix.Numerics;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: operations on one number that not every framework has.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Scalars
{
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
    public static double UnitScale(double size) => Exponents.PowerOfTwo(Math.Max(-1022, Math.Min(1022, -Exponents.Stored(size))));
}
