using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>The tests that a fast floating-point result must pass. Each fails on NaN.</summary>
internal static class Acceptance
{
    /// <summary>The square of ‖A‖F·‖X‖F.</summary>
    public static Value ConditionSquared(SymbolicMatrix a, SymbolicMatrix x) =>
        a.Kernel.Let("conditionSquared", a.NormSquared("normSquared") * x.NormSquared("inverseNormSquared"));

    /// <summary>
    /// A matrix with this squared norm and this inverse is far from singular, which makes the result of a stable method
    /// good.
    /// </summary>
    public static Value IsWellConditioned(Value size, SymbolicMatrix x)
    {
        x.Kernel.Note("Accept when eps·‖A‖·‖X‖ < 1/16.");
        var inverseSize = x.NormSquared("inverseNormSquared");
        var fitsNarrow = x.Sort.Kind == SortKind.Wide ? inverseSize < Value.Named("maxFloatSquared", 1e76) : Value.True;
        return (size * inverseSize < Value.Named("maxConditionSquared", Math.Pow(16 * x.Kernel.Arithmetic.Epsilon, -2)))
            & fitsNarrow;
    }

    /// <summary>Whether a column is so short beside the whole that <see cref="IsWellConditioned"/> must fail.</summary>
    public static Value HasNegligibleColumn(SymbolicMatrix a, Value normSquared)
    {
        var kernel = a.Kernel;
        kernel.Note("The inverse is at least the reciprocal of each column, so mixed units may show before any work is done.");
        var squares = Row.Sum(kernel, "normSquared", a.Columns, a.Sort, a.Rows, i => a.Row(i).Map(x => x * x));
        var share = Value.Named("leastShare", Math.Pow(16 * kernel.Arithmetic.Epsilon, 2));
        var least = squares.Map(_ => normSquared * share).Where(j => j < a.Rows);
        return !(least - squares).All(shortfall => shortfall <= 0);
    }

    /// <summary>Whether X, which is wide, is an inverse to the last digit of a narrow number.</summary>
    public static Value HasResidualWithinRounding(SymbolicMatrix a, SymbolicMatrix x)
    {
        a.Kernel.Note("Accept when ‖A·X − I‖F is below eps.");
        var residual = (a * x).AddToDiagonal(a.Kernel.Constant(-1, a.Sort));
        return residual.NormSquared("error") < Value.Named("epsilonSquared", Math.Pow(a.Kernel.Arithmetic.Epsilon, 2));
    }

    /// <summary>Whether every singular value of A is well above the tolerance times the largest. X is its pseudoinverse.</summary>
    public static Value IsPlainlyOfFullRank(SymbolicMatrix a, SymbolicMatrix x, Value tolerance)
    {
        var kernel = a.Kernel;
        kernel.Note("‖A‖F·‖X‖F bounds the ratio of the extreme singular values.");
        var (normSquared, cut) = (a.NormSquared("normSquared"), kernel.Let("cut", tolerance));
        return (normSquared * x.NormSquared("inverseNormSquared") * (cut * cut) < 0.25)
            & (normSquared > Value.Named("leastNormSquared", 1e-200));
    }

    /// <summary>X is as good an inverse as a stable method would give, however it was found.</summary>
    public static Value HasSmallResidual(SymbolicMatrix a, SymbolicMatrix x)
    {
        var kernel = a.Kernel;
        kernel.Note("Accept when ‖A·X − I‖∞ is below both 4·eps·‖A‖∞·‖X‖∞ and 1/4.");
        var allowed = kernel.Let(
            "allowed", a.RowNorm("norm") * x.RowNorm("inverseNorm") * Value.Named("fourEpsilons", 4 * kernel.Arithmetic.Epsilon));
        var residual = kernel.Let("residual", (a * x).AddToDiagonal(kernel.Constant(-1, a.Sort)));
        return residual.AreRowSumsBelow(allowed, 0.25);
    }
}
