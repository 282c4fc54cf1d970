using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// xʸ = exp(y·ln x) from plain arithmetic. The exponential magnifies the rounding of its argument, so that is held as the sum of a
/// leading and a trailing number.
/// </summary>
internal sealed class RealPower(Kernel kernel)
{
    /// <summary>From here on the power of any number but 1 is zero or infinite.</summary>
    private const double LargestExponent = 1e20;

    public Value Of(Value x, Value y)
    {
        var size = kernel.Let("size", x.Abs());
        var (log, logRest) = LogOf(size);

        kernel.Note("The exponential of y·ln |x|, corrected by what that product lost.");
        var bounded = kernel.Let(
            "bounded", (y > LargestExponent).Select(LargestExponent, (y < -LargestExponent).Select(-LargestExponent, y)));
        var (z, zRest) = Product("z", bounded, log);
        var correction = kernel.Let("correction", (z.Abs() < 1000).Select(zRest + (bounded * logRest), 0));
        var ordinary = kernel.Let("ordinary", z.Through(Op.Exp) * (1 + correction));

        kernel.Note("Zero and infinity have no mantissa, and a negative number has only whole powers.");
        var ofLimit = kernel.Let("ofLimit", (y < 0).Select(1 / size, (y > 0).Select(size, y)));
        var power = kernel.Let("power", ((size > 0) & size.IsFinite()).Select(ordinary, ofLimit));
        var isWhole = kernel.Let("isWhole", y.Through(Op.Nearest).EqualTo(y));
        var isOdd = kernel.Let("isOdd", isWhole & !(y * 0.5).Through(Op.Nearest).EqualTo(y * 0.5));
        var signed = kernel.Let("signed", (Elementary.IsNegative(x) & isOdd).Select(-power, power));
        var real = kernel.Let("real", ((x < 0) & x.IsFinite() & !isWhole).Select(double.NaN, signed));
        return (y.EqualTo(0) | x.EqualTo(1)).Select(1, real);
    }

    private (Value Leading, Value Trailing) LogOf(Value x)
    {
        var ((twos, m, s, tail), logOfTwo) = (Logarithm.Reduce(x), new Elementary(kernel).PartsOfLogOfTwo);

        kernel.Note("What the quotient s lost.");
        var divisor = kernel.Let("divisor", m + 1);
        var (back, backRest) = Product("back", s, divisor);
        var lost = kernel.Let("lost", (m - 1 - back - backRest - (s * (m - (divisor - 1)))) / divisor);

        kernel.Note("ln |x|, in two parts.");
        var (rough, roughRest) = Sum("rough", twos * logOfTwo[0], 2 * s);
        return Sum("log", rough, roughRest + (twos * logOfTwo[1]) + (2 * (tail + lost + (s * s * lost))));
    }

    /// <summary>A sum and its rounding error, where the first term is zero or the larger.</summary>
    private (Value Rounded, Value Error) Sum(string name, Value a, Value b)
    {
        var sum = kernel.Let(name, a + b);
        return (sum, kernel.Let(name + "Rest", b - (sum - a)));
    }

    /// <summary>A product and its rounding error, by Dekker's halves, whose products are exact.</summary>
    private (Value Rounded, Value Error) Product(string name, Value a, Value b)
    {
        var (product, (aHigh, aLow), (bHigh, bLow)) = (kernel.Let(name, a * b), Halves(a), Halves(b));
        return (product, kernel.Let(name + "Rest", (aHigh * bHigh) - product + (aHigh * bLow) + (aLow * bHigh) + (aLow * bLow)));
    }

    private (Value High, Value Low) Halves(Value x)
    {
        var spread = kernel.Let("spread", x * Value.Named("splitter", kernel.Arithmetic.Bits == 32 ? 4097 : 134_217_729));
        var high = kernel.Let("high", spread - (spread - x));
        return (high, kernel.Let("low", x - high));
    }
}
