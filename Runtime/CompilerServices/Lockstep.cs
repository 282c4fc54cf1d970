using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FixedMatrix.CompilerServices;

/// <summary>
/// For generated code: operations on lanes that the framework lacks, or whose zeros and NaNs depend on the runtime.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Lockstep
{
    /// <summary>Flips each sign bit. Mono and .NET 8 negate a vector as 0 − x, which leaves zero positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Negate(Vector<float> x) => x ^ new Vector<float>(-0f);

    /// <inheritdoc cref="Negate(Vector{float})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Negate(Vector<double> x) => x ^ new Vector<double>(-0.0);

    /// <summary>Clears each sign bit, that of zero too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Abs(Vector<float> x) => x & Vector.AsVectorSingle(new Vector<int>(int.MaxValue));

    /// <inheritdoc cref="Abs(Vector{float})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Abs(Vector<double> x) => x & Vector.AsVectorDouble(new Vector<long>(long.MaxValue));

    /// <summary>
    /// The larger of two magnitudes, or NaN if either is. Before .NET 9, what becomes of a NaN depends on the CPU.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Max(Vector<float> a, Vector<float> b) =>
#if NET9_0_OR_GREATER
        Vector.Max(a, b);
#else
        Vector.ConditionalSelect(Vector.LessThan(b, a) | ~Vector.Equals(a, a), a, b);
#endif

    /// <inheritdoc cref="Max(Vector{float}, Vector{float})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Max(Vector<double> a, Vector<double> b) =>
#if NET9_0_OR_GREATER
        Vector.Max(a, b);
#else
        Vector.ConditionalSelect(Vector.LessThan(b, a) | ~Vector.Equals(a, a), a, b);
#endif

    /// <summary>The normal power of two that brings each size nearest to the range from 1 to 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> UnitScale(Vector<float> size) =>
        Vector.AsVectorSingle(new Vector<int>(254 << 23) - ExponentField(size));

    /// <inheritdoc cref="UnitScale(Vector{float})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> UnitScale(Vector<double> size) =>
        Vector.AsVectorDouble(new Vector<long>(2046L << 52) - ExponentField(size));

    /// <summary>The e for which that scale is 2⁻ᵉ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Exponent(Vector<float> size) =>
        Vector.ConvertToSingle(ExponentField(size) - new Vector<int>(127 << 23)) * (1f / (1 << 23));

    /// <inheritdoc cref="Exponent(Vector{float})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exponent(Vector<double> size) =>
        Vector.ConvertToDouble(ExponentField(size) - new Vector<long>(1023L << 52)) * (1.0 / (1L << 52));

    /// <summary>
    /// 2ᵉ, for a whole e that gives a normal number. Older frameworks cannot shift a vector, so it is multiplied.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> PowerOfTwo(Vector<float> e) =>
        Vector.AsVectorSingle(Vector.AsVectorInt32(e + new Vector<float>((1 << 23) + 127)) * (1 << 23));

    /// <inheritdoc cref="PowerOfTwo(Vector{float})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> PowerOfTwo(Vector<double> e) =>
        Vector.AsVectorDouble(Vector.AsVectorInt64(e + new Vector<double>((1L << 52) + 1023)) * (1L << 52));

    /// <summary>The bits of the exponent, kept to those whose reciprocals are normal too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> ExponentField(Vector<float> x)
    {
        var field = Vector.AsVectorInt32(x) & new Vector<int>(255 << 23);
        return Vector.Max(new Vector<int>(1 << 23), Vector.Min(new Vector<int>(253 << 23), field));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> ExponentField(Vector<double> x)
    {
        var field = Vector.AsVectorInt64(x) & new Vector<long>(2047L << 52);
        return Vector.Max(new Vector<long>(1L << 52), Vector.Min(new Vector<long>(2045L << 52), field));
    }
}
