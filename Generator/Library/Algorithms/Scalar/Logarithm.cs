using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>The natural logarithm from plain arithmetic, so that it runs on lanes and has the same bits on every machine.</summary>
internal static class Logarithm
{
    private static Value LogOfTwo => Value.Named("logOfTwo", 0.6931471805599453);

    /// <summary>The logarithm of the product of some magnitudes and 2ᵉ. The product itself need not be in range.</summary>
    public static Value OfProduct(SymbolicMatrix factors, Value? e = null)
    {
        var kernel = factors.Kernel;
        kernel.Note("Multiply the digits, and add the exponents.");
        var digits = kernel.Variable("digits", kernel.Constant(1, factors.Sort));
        var exponents = kernel.Variable("exponents", e ?? kernel.Constant(0, factors.Sort));
        kernel.For("k", 0, factors.Rows, k =>
        {
            var (mantissa, exponent) = Split(factors[k].Abs());
            digits.Value *= mantissa;
            exponents.Value += exponent;
        });
        return Of(digits.Value, exponents.Value);
    }

    /// <summary>The logarithm of x·2ᵉ.</summary>
    public static Value Of(Value x, Value e) => x.Through(Op.Log) + (e * LogOfTwo);

    /// <summary>What the package computes for the logarithm of one number.</summary>
    public static Value Of(Value x)
    {
        var kernel = x.Kernel!;
        var (twos, _, s, tail) = Reduce(x);
        var ordinary = kernel.Let("ordinary", (twos * LogOfTwo) + (2 * (s + tail)));

        kernel.Note("Zero, infinity and negative numbers have no mantissa.");
        var ofZero = kernel.Constant(double.NegativeInfinity, x.Sort);
        var ofNonPositive = kernel.Let("ofNonPositive", x.EqualTo(0).Select(ofZero, double.NaN));
        return (x > 0).Select(x.IsFinite().Select(ordinary, x), ofNonPositive);
    }

    /// <summary>x = m·2^twos, and ln m = 2·(s + tail).</summary>
    public static (Value Twos, Value M, Value S, Value Tail) Reduce(Value x)
    {
        var kernel = x.Kernel!;
        kernel.Note("With m between 1/√2 and √2, ln m = 2·(s + s³/3 + s⁵/5 + …), where s = (m − 1)/(m + 1).");
        var (mantissa, exponent) = Split(x);
        var isLarge = kernel.Let("isLarge", mantissa > Value.Named("rootOfTwo", Math.Sqrt(2)));
        var m = kernel.Let("m", isLarge.Select(mantissa * 0.5, mantissa));
        var twos = kernel.Let("twos", isLarge.Select(exponent + 1, exponent));
        var s = kernel.Let("s", (m - 1) / (m + 1));
        var square = kernel.Let("square", s * s);
        var terms = kernel.Arithmetic.Bits == 32 ? 5 : 10;
        var series = Polynomials.Horner("series", square, [.. Enumerable.Range(1, terms).Select(k => 1.0 / ((2 * k) + 1))]);
        return (twos, m, s, s * square * series);
    }

    /// <summary>x = mantissa·2^exponent, with the mantissa from 1 to 2. A subnormal number takes two steps.</summary>
    private static (Value Mantissa, Value Exponent) Split(Value x)
    {
        var kernel = x.Kernel!;
        var near = kernel.Let("near", x * x.UnitScale());
        return (kernel.Let("mantissa", near * near.UnitScale()), kernel.Let("exponent", x.Exponent() + near.Exponent()));
    }
}
