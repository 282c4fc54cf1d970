using System.ComponentModel;
using System.Numerics;
using System.Runtime.InteropServices;
using FixedMatrix.Numerics;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: a span of any floating-point scalar, so that one careful path serves them all.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct NumberSpan
{
    private readonly Span<float> singles;
    private readonly Span<double> doubles;
    private readonly bool isComplex;

    private NumberSpan(Span<float> singles, int lanes)
    {
        this.singles = singles;
        (Lanes, Length) = (lanes, singles.Length / lanes);
    }

    private NumberSpan(Span<double> doubles, int lanes, bool isComplex = false)
    {
        this.doubles = doubles;
        (this.isComplex, Lanes, Length) = (isComplex, lanes, doubles.Length / (isComplex ? 2 : lanes));
    }

    internal int Length { get; }

    /// <summary>A plain scalar has one.</summary>
    internal int Lanes { get; }

    /// <summary>The largest e for which 2ᵉ and 2⁻ᵉ are both normal numbers.</summary>
    internal int LargestExponent => IsSingle ? 126 : 1022;

    internal bool IsSingle => !singles.IsEmpty;

    /// <summary>The same memory.</summary>
    public static implicit operator NumberSpan(Span<float> entries) => new(entries, 1);

    /// <summary>The same memory.</summary>
    public static implicit operator NumberSpan(Span<double> entries) => new(entries, 1);

    /// <summary>The same memory.</summary>
    public static implicit operator NumberSpan(Span<Complex> entries) =>
        new(MemoryMarshal.Cast<Complex, double>(entries), 1, isComplex: true);

    /// <summary>The same memory.</summary>
    public static implicit operator NumberSpan(Span<Vector<float>> entries) =>
        new(MemoryMarshal.Cast<Vector<float>, float>(entries), Vector<float>.Count);

    /// <summary>The same memory.</summary>
    public static implicit operator NumberSpan(Span<Vector<double>> entries) =>
        new(MemoryMarshal.Cast<Vector<double>, double>(entries), Vector<double>.Count);

    internal Complex Read(int index, int lane)
    {
        if (isComplex)
            return new(doubles[2 * index], doubles[(2 * index) + 1]);
        return new(IsSingle ? singles[(index * Lanes) + lane] : doubles[(index * Lanes) + lane], 0);
    }

    internal void Write(int index, int lane, Complex value)
    {
        if (isComplex)
            (doubles[2 * index], doubles[(2 * index) + 1]) = (value.Real, value.Imaginary);
        else if (IsSingle)
            singles[(index * Lanes) + lane] = (float)value.Real;
        else
            doubles[(index * Lanes) + lane] = value.Real;
    }

    /// <summary>False when an entry is not finite.</summary>
    internal bool TryReadAll(int lane, scoped Span<Unbounded> numbers)
    {
        for (var k = 0; k < numbers.Length; k++)
        {
            var value = Read(k, lane);
            if (!Exponents.IsFinite(value.Real) || !Exponents.IsFinite(value.Imaginary))
                return false;
            numbers[k] = Unbounded.Of(value);
        }

        return true;
    }

    internal void WriteAll(int lane, scoped ReadOnlySpan<Unbounded> numbers)
    {
        for (var k = 0; k < numbers.Length; k++)
            Write(k, lane, numbers[k].Rounded());
    }

    /// <summary>For a real scalar without lanes.</summary>
    internal void ReadAll(scoped Span<double> numbers)
    {
        for (var k = 0; k < numbers.Length; k++)
            numbers[k] = Read(k, 0).Real;
    }

    internal void WriteAll(scoped ReadOnlySpan<double> numbers)
    {
        for (var k = 0; k < numbers.Length; k++)
            Write(k, 0, numbers[k]);
    }
}
