using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The smooth functions of a squared angle from which the exponential and the logarithm of a rotation are made. Each derivative
/// is such a function again, with a series of its own, so it is as accurate as the value.
/// </summary>
internal static class RotationSeries
{
    /// <summary>A little above π², so that the series serves up to a half turn.</summary>
    private const double LargestSquare = 10.5;

    /// <summary>A little above tan²(π/8).</summary>
    private const double LargestTangentSquared = 0.172;

    /// <summary>cₖ(θ²) = 1/k! − θ²/(k + 2)! + θ⁴/(k + 4)! − …. The first are cos θ, sin θ/θ and (1 − cos θ)/θ².</summary>
    public static Value Stumpff(Value square, int order)
    {
        var kernel = square.Kernel!;
        var series = Series($"c{order}", square, LargestSquare, n => Elementary.InverseFactorial(order + (2 * n)));
        var (value, isWithinHalfTurn) =
            (kernel.Variable($"c{order}", series), kernel.Let("isWithinHalfTurn", square < LargestSquare));
        kernel.Unless(isWithinHalfTurn, () =>
        {
            kernel.Note("At a larger angle, cₖ₊₂ = (1/k! − cₖ)/θ² loses nothing.");
            var angle = kernel.Let("angle", square.Sqrt());
            var closed = order % 2 == 0 ? angle.Through(Op.Cos) : angle.Through(Op.Sin) / angle;
            for (var k = order % 2; k < order; k += 2)
                closed = kernel.Let("closed", (Elementary.InverseFactorial(k) - closed) / square);
            value.Value = isWithinHalfTurn.Select(series, closed);
        });
        return value.Value;
    }

    /// <summary>A derivative of atan(√u)/√u = 1 − u/3 + u²/5 − …, for u up to tan²(π/8).</summary>
    public static Value ArcRatio(Value square, int order)
    {
        double Size(int n) =>
            Enumerable.Range(n + 1, order).Aggregate(1.0, (product, factor) => product * factor) / ((2 * (n + order)) + 1);
        var series = Series("ratio", square, LargestTangentSquared, Size);
        return order % 2 == 0 ? series : -series;
    }

    /// <summary>The alternating series with coefficients of these sizes, to the last term that counts in the scalar.</summary>
    private static Value Series(string name, Value x, double largest, Func<int, double> size)
    {
        var (coefficients, power) = (new List<double>(), 1.0);
        for (var n = 0; size(n) * power > size(0) * x.Kernel!.Arithmetic.Epsilon / 4; n++, power *= largest)
            coefficients.Add(n % 2 == 0 ? size(n) : -size(n));
        return Polynomials.Horner(name, x, coefficients);
    }
}
