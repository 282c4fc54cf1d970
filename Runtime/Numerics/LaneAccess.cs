using System.Numerics;
using System.Runtime.InteropServices;

namespace FixedMatrix.Numerics;

/// <summary>Reads and writes float, double, Complex and lanes of the first two alike. A plain scalar has one lane.</summary>
internal static class LaneAccess<T>
    where T : struct
{
    public static int Count
    {
        get
        {
            if (typeof(T) == typeof(Vector<float>))
                return Vector<float>.Count;
            return typeof(T) == typeof(Vector<double>) ? Vector<double>.Count : 1;
        }
    }

    /// <summary>The largest e for which 2ᵉ and 2⁻ᵉ are both normal numbers.</summary>
    public static int LargestExponent => IsSingle ? 126 : 1022;

    private static bool IsSingle => typeof(T) == typeof(float) || typeof(T) == typeof(Vector<float>);

    public static Complex Read(ReadOnlySpan<T> entries, int index, int lane)
    {
        if (typeof(T) == typeof(Complex))
            return MemoryMarshal.Cast<T, Complex>(entries)[index];
        var place = (index * Count) + lane;
        return new(IsSingle ? MemoryMarshal.Cast<T, float>(entries)[place] : MemoryMarshal.Cast<T, double>(entries)[place], 0);
    }

    public static void Write(Span<T> entries, int index, int lane, Complex value)
    {
        if (typeof(T) == typeof(Complex))
            MemoryMarshal.Cast<T, Complex>(entries)[index] = value;
        else if (IsSingle)
            MemoryMarshal.Cast<T, float>(entries)[(index * Count) + lane] = (float)value.Real;
        else
            MemoryMarshal.Cast<T, double>(entries)[(index * Count) + lane] = value.Real;
    }

    /// <summary>False when an entry is not finite.</summary>
    public static bool TryReadAll(ReadOnlySpan<T> entries, int lane, Span<Unbounded> numbers)
    {
        for (var k = 0; k < numbers.Length; k++)
        {
            var value = Read(entries, k, lane);
            if (!Exponents.IsFinite(value.Real) || !Exponents.IsFinite(value.Imaginary))
                return false;
            numbers[k] = Unbounded.Of(value);
        }

        return true;
    }

    public static void WriteAll(Span<T> entries, int lane, ReadOnlySpan<Unbounded> numbers)
    {
        for (var k = 0; k < numbers.Length; k++)
            Write(entries, k, lane, numbers[k].Rounded());
    }
}
