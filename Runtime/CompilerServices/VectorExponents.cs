#if NET
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: the exponents of the numbers in a vector of <see cref="float"/> or <see cref="double"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class VectorExponents
{
    /// <summary>The normal power of two that brings each size nearest to the range from 1 to 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> UnitScale<T>(Vector128<T> size) => typeof(T) == typeof(float)
        ? (Vector128.Create(254 << 23) - Binade(size).AsInt32()).As<int, T>()
        : (Vector128.Create(2046L << 52) - Binade(size).AsInt64()).As<long, T>();

    /// <summary>The e for which that scale is 2⁻ᵉ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> Exponent<T>(Vector128<T> size) =>
        ((Binade(size) >>> Format<T>.FractionBits) | Vector128.Create(Format<T>.Whole)) - Vector128.Create(Format<T>.Biased);

    /// <summary>2ᵉ, for a whole e that gives a normal number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> PowerOfTwo<T>(Vector128<T> e) => (e + Vector128.Create(Format<T>.Biased)) << Format<T>.FractionBits;

    /// <summary>The normal power of two that brings each size nearest to the range from 1 to 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> UnitScale<T>(Vector256<T> size) => typeof(T) == typeof(float)
        ? (Vector256.Create(254 << 23) - Binade(size).AsInt32()).As<int, T>()
        : (Vector256.Create(2046L << 52) - Binade(size).AsInt64()).As<long, T>();

    /// <summary>The e for which that scale is 2⁻ᵉ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Exponent<T>(Vector256<T> size) =>
        ((Binade(size) >>> Format<T>.FractionBits) | Vector256.Create(Format<T>.Whole)) - Vector256.Create(Format<T>.Biased);

    /// <summary>2ᵉ, for a whole e that gives a normal number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> PowerOfTwo<T>(Vector256<T> e) => (e + Vector256.Create(Format<T>.Biased)) << Format<T>.FractionBits;

    /// <summary>The normal power of two that brings each size nearest to the range from 1 to 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> UnitScale<T>(Vector512<T> size) => typeof(T) == typeof(float)
        ? (Vector512.Create(254 << 23) - Binade(size).AsInt32()).As<int, T>()
        : (Vector512.Create(2046L << 52) - Binade(size).AsInt64()).As<long, T>();

    /// <summary>The e for which that scale is 2⁻ᵉ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Exponent<T>(Vector512<T> size) =>
        ((Binade(size) >>> Format<T>.FractionBits) | Vector512.Create(Format<T>.Whole)) - Vector512.Create(Format<T>.Biased);

    /// <summary>2ᵉ, for a whole e that gives a normal number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> PowerOfTwo<T>(Vector512<T> e) => (e + Vector512.Create(Format<T>.Biased)) << Format<T>.FractionBits;

    // The power of two below each size, kept to those whose reciprocals are normal too. Integers compare in one instruction.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> Binade<T>(Vector128<T> x) => Vector128.Min(
        Vector128.Max((x & Vector128.Create(Format<T>.Infinity)).AsInt32(), Vector128.Create(Format<T>.Least).AsInt32()),
        Vector128.Create(Format<T>.Most).AsInt32()).As<int, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Binade<T>(Vector256<T> x) => Vector256.Min(
        Vector256.Max((x & Vector256.Create(Format<T>.Infinity)).AsInt32(), Vector256.Create(Format<T>.Least).AsInt32()),
        Vector256.Create(Format<T>.Most).AsInt32()).As<int, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> Binade<T>(Vector512<T> x) => Vector512.Min(
        Vector512.Max((x & Vector512.Create(Format<T>.Infinity)).AsInt32(), Vector512.Create(Format<T>.Least).AsInt32()),
        Vector512.Create(Format<T>.Most).AsInt32()).As<int, T>();

    private static class Format<T>
    {
        public static int FractionBits => typeof(T) == typeof(float) ? 23 : 52;

        /// <summary>Above this number, the last bit is worth 1.</summary>
        public static T Whole => Either(1 << 23, 1L << 52);

        public static T Biased => Either((1 << 23) + 127, (1L << 52) + 1023);

        public static T Least => Either(1.1754944E-38f, 2.2250738585072014E-308);

        public static T Most => Either(8.507059E+37f, 4.49423283715579E+307);

        public static T Infinity => Either(float.PositiveInfinity, double.PositiveInfinity);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T Either(float single, double wide) =>
            typeof(T) == typeof(float) ? Unsafe.As<float, T>(ref single) : Unsafe.As<double, T>(ref wide);
    }
}
#endif
