using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: the operations on lanes whose zeros and NaNs depend on the runtime, made the same on all.</summary>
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
}
