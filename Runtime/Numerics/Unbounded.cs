using System.Numerics;
using System.Runtime.CompilerServices;

namespace FixedMatrix.Numerics;

/// <summary>A complex number with the digits of a double and an exponent that neither overflows nor underflows.</summary>
internal readonly struct Unbounded
{
    /// <summary>The bits of <see cref="Logarithm"/> that lie after the point.</summary>
    public const int LogarithmBits = 8;

    private const int BitsPerStep = 256;
    private const int StepsOfZero = int.MinValue / 4;
    private const double Step = Root * Root;
    private const double Root = (double)(1L << 32) * (1L << 32) * (1L << 32) * (1L << 32);

    private readonly double real;
    private readonly double imaginary;
    private readonly int steps;

    /// <summary>(real + i·imaginary)·Step^steps. The parts are kept within a factor of Root of 1, so a size has one form.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Unbounded(double real, double imaginary, int steps)
    {
        var size = SizeOf(real, imaginary);
        if (size is >= 1 / Root and < Root)
            (this.real, this.imaginary, this.steps) = (real, imaginary, steps);
        else
            (this.real, this.imaginary, this.steps) = Normalize(real, imaginary, steps);
    }

    public static Unbounded Zero => new(0, 0, 0);

    public static Unbounded One => new(1, 0, 0);

    public bool IsZero => steps == StepsOfZero;

    /// <summary>log₂ of the size in fixed point, to within a bit. Doubling the number adds exactly 1. Not for zero.</summary>
    public int Logarithm
    {
        get
        {
            var leadingBits = (int)(BitConverter.DoubleToInt64Bits(SizeOf(real, imaginary)) >> (52 - LogarithmBits));
            return leadingBits + (((steps * BitsPerStep) - 1023) << LogarithmBits);
        }
    }

    public static Unbounded operator -(in Unbounded a) => new(-a.real, -a.imaginary, a.steps);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Unbounded operator +(in Unbounded a, in Unbounded b) =>
        a.steps == b.steps ? new(a.real + b.real, a.imaginary + b.imaginary, a.steps) : AddApart(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Unbounded operator *(in Unbounded a, in Unbounded b) =>
        new((a.real * b.real) - (a.imaginary * b.imaginary), (a.real * b.imaginary) + (a.imaginary * b.real), a.steps + b.steps);

    /// <summary>For a divisor that is not zero.</summary>
    public static Unbounded operator /(in Unbounded a, in Unbounded b)
    {
        if (b.imaginary == 0)
            return new(a.real / b.real, a.imaginary / b.real, a.steps - b.steps);
        var square = (b.real * b.real) + (b.imaginary * b.imaginary);
        return a * new Unbounded(b.real / square, -b.imaginary / square, -b.steps);
    }

    /// <summary>For a finite number.</summary>
    public static Unbounded Of(Complex value) => new(value.Real, value.Imaginary, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLargerThan(in Unbounded other) =>
        steps == other.steps ? SizeOf(real, imaginary) > SizeOf(other.real, other.imaginary) : steps > other.steps;

    public Unbounded TimesPowerOfTwo(int exponent)
    {
        var factor = Exponents.PowerOfTwo(exponent % BitsPerStep);
        return new(real * factor, imaginary * factor, steps + (exponent / BitsPerStep));
    }

    /// <summary>The nearest double, which may be zero or infinite.</summary>
    public Complex Rounded() =>
        IsZero ? Complex.Zero : new(Exponents.Scale(real, steps * BitsPerStep), Exponents.Scale(imaginary, steps * BitsPerStep));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SizeOf(double real, double imaginary) =>
        Math.Abs(imaginary) > Math.Abs(real) ? Math.Abs(imaginary) : Math.Abs(real);

    private static (double Real, double Imaginary, int Steps) Normalize(double real, double imaginary, int steps)
    {
        if (real == 0 && imaginary == 0)
            return (0, 0, StepsOfZero);
        while (SizeOf(real, imaginary) >= Root)
            (real, imaginary, steps) = (real / Step, imaginary / Step, steps + 1);
        while (SizeOf(real, imaginary) < 1 / Root)
            (real, imaginary, steps) = (real * Step, imaginary * Step, steps - 1);
        return (real, imaginary, steps);
    }

    private static Unbounded AddApart(in Unbounded a, in Unbounded b)
    {
        var (large, small) = a.steps > b.steps ? (a, b) : (b, a);
        if (large.steps - small.steps > 1)
            return large;
        return new(large.real + (small.real / Step), large.imaginary + (small.imaginary / Step), large.steps);
    }
}
