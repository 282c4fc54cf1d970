using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The exponential and the trigonometric functions from plain arithmetic, so that they run on lanes and have the same bits on
/// every machine. Each reduces its argument to a short range, and sums a Taylor series there.
/// </summary>
internal sealed class Elementary(Kernel kernel)
{
    private readonly bool isSingle = kernel.Arithmetic.Bits == 32;

    /// <summary>Up to this angle, the number of quarter turns times each of the first parts of π/2 is exact.</summary>
    private double LargestReducible => isSingle ? 6000 : 1e6;

    private double[] PartsOfQuarterTurn => isSingle
        ? [1.5703125, 4.837512969970703e-4, 7.549533620476723e-8, 2.5633440682570896e-12]
        : [1.5707963267341256, 6.077100506303966e-11, 2.0222662487111665e-21, 8.4784276603689e-32];

    /// <summary>The first has so few digits that its product with an exponent is exact.</summary>
    public double[] PartsOfLogOfTwo =>
        isSingle ? [0.693359375, -2.1219444005469057e-4] : [0.6931471803691238, 1.9082149292705877e-10];

    public static double InverseFactorial(int k) =>
        1 / Enumerable.Range(1, k).Aggregate(1.0, (product, factor) => product * factor);

    public Value Exp(Value x)
    {
        kernel.Note("Beyond these limits the result is zero or infinite.");
        var limit = isSingle ? 110 : 760;
        var bounded = kernel.Let("bounded", (x > limit).Select(limit, (x < -limit).Select(-limit, x)));
        var (k, r, series) = Doublings(bounded);
        kernel.Note("2ᵏ may be out of range by itself, so it comes in two halves.");
        var half = Nearest("half", k * 0.5);
        return (1 + (r * series)) * half.Through(Op.PowerOfTwo) * (k - half).Through(Op.PowerOfTwo);
    }

    public Value Tanh(Value x)
    {
        kernel.Note("tanh |x| = t/(t + 2), with t = exp(2·|x|) − 1. Beyond 20 that is 1.");
        var (k, r, series) = Doublings(kernel.Let("twice", (x.Abs() > 20).Select(20, x.Abs()) * 2));
        var power = kernel.Let("power", k.Through(Op.PowerOfTwo));
        var t = kernel.Let("t", (power * (r * series)) + (power - 1));
        var size = kernel.Let("size", t / (t + 2));
        return (x < 0).Select(-size, size);
    }

    public Value Round(Value x)
    {
        kernel.Note("From the shift on, a number has no digits after the point.");
        var shift = Value.Named("shift", 1 / kernel.Arithmetic.Epsilon);
        var size = kernel.Let("size", x.Abs() + shift - shift);
        return ((x.Abs() > 0) & (x.Abs() < shift)).Select((x < 0).Select(-size, size), x);
    }

    public Value Floor(Value x)
    {
        var nearest = kernel.Let("nearest", Round(x));
        return (x < nearest).Select(nearest - 1, nearest);
    }

    public Value Sin(Value x) => InQuadrant(Reduce(x), turnedBy: 0);

    public Value Cos(Value x) => InQuadrant(Reduce(x), turnedBy: 1);

    public Value Tan(Value x)
    {
        var (quarters, sine, cosine) = Reduce(x);
        var isOdd = kernel.Let("isOdd", Quadrant(quarters).Abs().EqualTo(1));
        return isOdd.Select(-cosine, sine) / isOdd.Select(sine, cosine);
    }

    public static Value Asin(Value x) => x.Kernel!.Apply(Op.Atan2, x.Sort, x, OtherLeg(x));

    public static Value Acos(Value x) => x.Kernel!.Apply(Op.Atan2, x.Sort, OtherLeg(x), x);

    public Value Atan2(Value y, Value x)
    {
        kernel.Note("The tangent of the angle to the nearer axis. Two zeros give 0, and two infinities 1.");
        var isSteep = kernel.Let("isSteep", x.Abs() < y.Abs());
        var (near, far) = (kernel.Let("near", isSteep.Select(x, y).Abs()), kernel.Let("far", isSteep.Select(y, x).Abs()));
        var t = kernel.Let("t", near.EqualTo(far).Select(far.EqualTo(0).Select(far, 1), near / far));

        kernel.Note("Beyond π/8, measure from the diagonal. Then atan u = u − u³/3 + u⁵/5 − ….");
        var isWide = kernel.Let("isWide", t > Value.Named("tangentOfPiOver8", 0.41421356237309503));
        var u = kernel.Let("u", isWide.Select((t - 1) / (t + 1), t));
        var terms = Enumerable.Range(1, isSingle ? 8 : 20).Select(k => (k % 2 == 0 ? 1.0 : -1.0) / ((2 * k) + 1));
        var square = kernel.Let("square", u * u);
        var small = kernel.Let("small", u + (u * square * Polynomials.Horner("series", square, [.. terms])));

        kernel.Note("Unfold it into the right octant.");
        var angle = kernel.Let("angle", isWide.Select(small + (Math.PI / 4), small));
        angle = kernel.Let("angle", isSteep.Select((Math.PI / 2) - angle, angle));
        angle = kernel.Let("angle", IsNegative(x).Select(Math.PI - angle, angle));
        return IsNegative(y).Select(-angle, angle);
    }

    private static Value OtherLeg(Value x) => ((1 - x) * (1 + x)).Sqrt();

    /// <summary>Negative zero too.</summary>
    public static Value IsNegative(Value x) => (x < 0) | (1 / x < 0);

    private Value Nearest(string name, Value x)
    {
        if (kernel.Arithmetic.IsRelaxed)
            return kernel.Let(name, x.Through(Op.Nearest));

        // Adding this leaves no digits after the point.
        var shift = Value.Named("roundingShift", 1.5 / kernel.Arithmetic.Epsilon);
        return kernel.Let(name, x + shift - shift);
    }

    /// <summary>exp x = 2ᵏ·(1 + r·series).</summary>
    private (Value K, Value R, Value Series) Doublings(Value x)
    {
        kernel.Note("x = k·ln 2 + r.");
        var k = Nearest("k", x * Value.Named("inverseLogOfTwo", 1.4426950408889634));
        var r = Remainder(x, k, PartsOfLogOfTwo);
        return (k, r, Polynomials.Horner("series", r, [.. Enumerable.Range(1, isSingle ? 7 : 13).Select(InverseFactorial)]));
    }

    private Value Remainder(Value x, Value count, double[] parts) =>
        parts.Aggregate(x, (rest, part) => kernel.Let("r", rest - (count * part)));

    private (Value Quarters, Value Sine, Value Cosine) Reduce(Value x)
    {
        var angle = kernel.Variable("angle", x);
        var isModerate = kernel.Let("isModerate", x.Abs() < LargestReducible);
        kernel.Unless(isModerate, () => angle.Value = isModerate.Select(x, x.Through(Op.WrapAngle)));

        kernel.Note("x = quarters·π/2 + r.");
        var quarters = Nearest("quarters", angle.Value * (2 / Math.PI));
        var r = Remainder(angle.Value, quarters, PartsOfQuarterTurn);
        var square = kernel.Let("square", r * r);
        Value Series(int lowest) => square * Polynomials.Horner(
            "series",
            square,
            [.. Enumerable.Range(0, isSingle ? 4 : 8).Select(k => InverseFactorial(lowest + (2 * k)) * (k % 2 == 0 ? 1 : -1))]);
        return (quarters, kernel.Let("sine", r - (r * Series(3))), kernel.Let("cosine", 1 - Series(2)));
    }

    /// <summary>From −2 to 2.</summary>
    private Value Quadrant(Value quarters) => kernel.Let("quadrant", quarters - (Nearest("turns", quarters * 0.25) * 4));

    private Value InQuadrant((Value Quarters, Value Sine, Value Cosine) reduced, int turnedBy)
    {
        var quadrant = Quadrant(reduced.Quarters + turnedBy);
        var size = kernel.Let("size", quadrant.Abs().EqualTo(1).Select(reduced.Cosine, reduced.Sine));
        return ((quadrant < 0) | (quadrant > 1)).Select(-size, size);
    }
}
