using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>Tests that no step of a floating-point result was spoilt by overflow or underflow. Each fails on NaN.</summary>
internal static class NumberRange
{
    /// <summary>Between 2 to the power ± this, squares and their reciprocals have all their digits and more to spare.</summary>
    public static int ModerateExponent(Arithmetic arithmetic, Sort sort) => arithmetic.BitsOf(sort) == 32 ? 20 : 256;

    /// <summary>A number above which underflow has cost the entries of this matrix no digit.</summary>
    public static Value Tiny(SymbolicMatrix a) => Value.Named("tiny", a.Kernel.Arithmetic.TinyOf(a.Sort));

    /// <summary>The reciprocal of <see cref="Tiny"/>.</summary>
    public static Value Huge(SymbolicMatrix a) => Value.Named("huge", 1 / a.Kernel.Arithmetic.TinyOf(a.Sort));

    /// <summary>Whether a size is moderate or zero. The degree is 2 for a squared norm.</summary>
    public static Value IsModerate(Value size, int degree = 1)
    {
        if (size.IsConstant || size.Sort.Kind == SortKind.Wide)
            return Value.True;
        var limit = Math.Pow(2, degree * ModerateExponent(size.Kernel!.Arithmetic, size.Sort));
        return (size < Value.Named("largestModerate", limit))
            & ((size > Value.Named("smallestModerate", 1 / limit)) | size.EqualTo(0));
    }

    /// <summary>Whether a right-hand side is so large that underflow cannot hide a residual.</summary>
    public static Value IsClearOfUnderflow(SymbolicMatrix b) => b.Total("size", entry => entry.Abs()) > Tiny(b);

    public static Value HasModerateColumns(SymbolicMatrix b) => b.Kernel.Fold("isModerate", Value.True, 0, b.Columns, (others, j) =>
        others & IsModerate(b.Column(j).Total("size", entry => entry.Abs())));

    /// <summary>
    /// For a sum of products of entries. An overflow shows in it, but an underflow is magnified by the later factors.
    /// </summary>
    /// <param name="result">The sum.</param>
    /// <param name="degree">The number of factors in a product.</param>
    /// <param name="normSquared">The sum of the squares of the entries that can be a third factor or a later one.</param>
    public static Value IsUnspoilt(Value result, Dimension degree, Value normSquared)
    {
        var kernel = result.Kernel!;

        // A double holds any product of seven floats.
        if (degree < 2 || result.IsConstant || (result.Sort.Kind == SortKind.Wide && degree <= 7))
            return Value.True;
        if (degree == 2)
            return result.IsFinite();
        var gain = kernel.Let("gain", kernel.Fold("gain", normSquared, 1, (degree - 1) / 2, (power, _) => power * normSquared));
        var outweighsUnderflow = gain <= result.Abs() * Value.Named("huge", 1 / kernel.Arithmetic.TinyOf(result.Sort));
        var isTrulyTiny = result.EqualTo(0) & (gain < Value.Named("maxGain", 1 / (16 * kernel.Arithmetic.EpsilonOf(result.Sort))));
        return (outweighsUnderflow & result.IsFinite()) | isTrulyTiny;
    }
}
