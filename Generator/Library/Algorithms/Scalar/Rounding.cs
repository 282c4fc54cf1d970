using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Tests for a scalar that is not floating point, yet may round, such as decimal or fixed point. They use its spacing,
/// which is zero for an exact scalar, so that there each is a test for exactly zero. A scalar without sizes counts as exact.
/// </summary>
internal static class Rounding
{
    /// <summary>About the distance from 1 to the next number. Where that is not known, it is what 4/3 loses.</summary>
    public static Value Spacing(Kernel kernel)
    {
        if (kernel.Arithmetic.Spacing is { } known)
            return kernel.Constant(known, Sort.Number);
        var third = (kernel.Constant(4, Sort.Number) / 3) - 1;
        return kernel.Let("spacing", kernel.Let("lost", (third * 3) - 1).Abs());
    }

    /// <summary>The verdict, made to refuse a pivot of this matrix that may be rounding alone.</summary>
    public static Verdict ForPivots(SymbolicMatrix a, Verdict verdict) =>
        a.Kernel.Arithmetic.MayRound ? Against(SizeOf(a)) : verdict;

    /// <summary>
    /// The same for a polynomial of degree n in the entries. First it refuses a matrix for which that may overflow.
    /// </summary>
    public static Verdict ForPolynomials(SymbolicMatrix a, Verdict verdict)
    {
        var kernel = a.Kernel;
        if (!kernel.Arithmetic.MayRound)
            return verdict;
        kernel.Note("The nth power of the norm must fit a range that is taken to end near 1/spacing.");
        var size = SizeOf(a);
        var share = kernel.Variable("shareOfRange", Spacing(kernel) * 4 * a.Rows);
        return Against(kernel.Fold("power", kernel.Constant(1, a.Sort), 0, a.Rows, (power, _) =>
        {
            share.Value *= size;
            verdict.Require(share.Value < 1);
            return kernel.Let("power", power * size);
        }));
    }

    /// <summary>Requires X to be as good an inverse as elimination would give, however it was found.</summary>
    public static void RequireSmallResidual(SymbolicMatrix a, SymbolicMatrix x, Verdict verdict)
    {
        var kernel = a.Kernel;
        kernel.Note("A·X must be the identity, but for the rounding of a stable method.");
        var allowed = kernel.Arithmetic.MayRound
            ? kernel.Let("allowed", Spacing(kernel) * 4 * a.Rows * SizeOf(a) * SizeOf(x))
            : null;
        var residual = (a * x).AddToDiagonal(kernel.Constant(-1, a.Sort));
        kernel.For("i", 0, a.Rows, i => kernel.For("j", 0, a.Rows, j =>
        {
            var error = kernel.Let("error", residual[i, j]);
            verdict.Require(allowed is null ? error.EqualTo(0) : !(allowed < error.Abs()));
        }));
    }

    /// <summary>Whether a number keeps half of the digits of those that it came from, which have this size.</summary>
    public static Value IsClear(Value number, Value size)
    {
        var kernel = size.Kernel!;
        if (kernel.Arithmetic.Spacing is { } known)
            return kernel.Let("noise", size * Math.Sqrt(known)) < number.Abs();
        var share = kernel.Let("share", number / size);
        return Spacing(kernel) < share * share;
    }

    /// <summary>Whether its errors stay as large as the spacing however small the numbers are, as in fixed point.</summary>
    public static Value HasFixedPoint(Kernel kernel) =>
        kernel.Arithmetic.Spacing is null
            ? kernel.Let("hasFixedPoint", (Spacing(kernel) * Spacing(kernel)).EqualTo(0))
            : Value.True;

    /// <summary>The size to which the rounding errors of sums of these entries are proportional. It is not zero.</summary>
    public static Value SizeOf(SymbolicMatrix a)
    {
        var norm = a.RowNorm("norm");
        return a.Kernel.Let("size", (HasFixedPoint(a.Kernel) | norm.EqualTo(0)).Select(norm + 1, norm));
    }

    private static Verdict Against(Value size) => new(size.Kernel!) { IsDivisor = divisor => IsClear(divisor, size) };
}
