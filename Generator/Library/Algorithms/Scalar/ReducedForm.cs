using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// What is left of the Faddeev recurrence up to 4×4 once its polynomials are expanded and cancelled: a(k) is a signed
/// sum of principal minors, and C(n−1) the matrix of cofactors.
/// </summary>
internal static class ReducedForm
{
    public const int LargestSize = 4;

    public static SymbolicMatrix Coefficients(SymbolicMatrix a)
    {
        var minors = new Minors(a);
        var coefficients = a.Kernel.Workspace("a", a.Rows, 1, a.Sort);
        for (var k = 1; k <= a.Rows; k++)
        {
            a.Kernel.Note($"a{k} is {(k % 2 == 1 ? "minus " : "")}the sum of the principal minors of order {k}.");
            var sum = minors.Subsets(k).Select(set => minors.Of(set, set)).Aggregate((x, y) => x + y);
            coefficients[k - 1] = k % 2 == 1 ? -sum : sum;
        }

        return coefficients;
    }

    public static (SymbolicMatrix Adjugate, Value Determinant) Cofactors(SymbolicMatrix a)
    {
        var adjugate = a.Kernel.Workspace("adjugate", a.Rows, a.Rows, a.Sort);
        var determinant = Expand(a, adjugate, _ => cofactor => cofactor);
        return (adjugate.Freeze(), determinant);
    }

    /// <summary>The inverse, computed in the precision of A and rounded to the stored one.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="verdict">
    /// Gets the tests that the determinant is more than rounding could make of zero, and that the result fits.
    /// </param>
    /// <param name="mayDoubt">Whether a quick bound will do, which now and then fails a good matrix.</param>
    public static SymbolicMatrix Inverse(SymbolicMatrix a, Verdict? verdict, bool mayDoubt = false)
    {
        var kernel = a.Kernel;
        var bound = verdict is not null && mayDoubt ? QuickBound(a) : null;
        var x = kernel.Workspace("x", a.Rows, a.Rows, Sort.Number);
        Expand(a, x, determinant =>
        {
            verdict?.RequireDivisor(determinant);
            if (kernel.Arithmetic.IsFloating && verdict is not null)
            {
                kernel.Note("It must stand well clear of the rounding error of its terms.");
                verdict.Require(bound is null ? IsClearOfRounding(a, determinant) : bound < determinant.Abs());
            }

            kernel.Note("The inverse is the transposed cofactors over the determinant.");
            return kernel.DivisionBy(determinant, "scale");
        });
        if (a.Sort.Kind == SortKind.Wide)
            verdict?.RequireFinite(x);
        return x.Freeze();
    }

    /// <summary>Cramer's rule. It has a small residual only if A is wider than the stored numbers.</summary>
    public static SymbolicMatrix Solve(SymbolicMatrix a, SymbolicMatrix b, Verdict verdict)
    {
        var kernel = a.Kernel;
        var (adjugate, determinant) = Cofactors(a);
        kernel.Note("The determinant must stand well clear of the rounding error of its terms.");
        verdict.Require(IsClearOfRounding(a, determinant));
        var divide = kernel.DivisionBy(determinant, "scale");
        var x = kernel.Let("solution", (adjugate * b).Map(divide).Narrow());
        var inverseSize = kernel.Narrow(divide(adjugate.Total("size", entry => entry.Abs())));
        verdict.Require(inverseSize.IsFinite() & x.IsFinite());
        return x;
    }

    private static Value IsClearOfRounding(SymbolicMatrix a, Value determinant)
    {
        var sizes = new Minors(a.Map(x => x.Abs()), "size", isSigned: false);
        return a.Kernel.Let("isClear", sizes.Of(sizes.All, sizes.All) * Value.Named("margin", Margin(a)) < determinant.Abs());
    }

    /// <summary>The share of the sum of the sizes of its terms below which a determinant may be rounding alone.</summary>
    public static double Margin(SymbolicMatrix a) => 4 * a.Rows * a.Kernel.Arithmetic.Epsilon;

    /// <summary>
    /// Each term takes one entry from the last row, and from every other column at most the sum of the sizes above that
    /// row.
    /// </summary>
    public static Value QuickBound(SymbolicMatrix a)
    {
        var (kernel, last) = (a.Kernel, a.Rows - 1);
        kernel.Note("A bound on the rounding error of the determinant's terms.");
        Value product = 1, sum = 0;
        for (var j = 0; j <= last; j++)
        {
            var above = kernel.Let($"columnSum{j + 1}", kernel.Sum(a.Sort, 0, last, i => a[i, j].Abs()));
            (sum, product) = (
                kernel.Let($"termSizes{j + 1}", (sum * above) + (product * a[last, j].Abs())),
                kernel.Let($"columnProduct{j + 1}", product * above));
        }

        return kernel.Let("noise", sum * Value.Named("margin", Margin(a)));
    }

    /// <summary>
    /// Writes the transposed cofactors, each changed in a way that may depend on the determinant, and returns that.
    /// </summary>
    private static Value Expand(SymbolicMatrix a, Workspace adjugate, Func<Value, Func<Value, Value>> finish)
    {
        var (kernel, n, minors) = (a.Kernel, a.Rows, new Minors(a));
        Value[] OfRow(int i)
        {
            if (n == 4 && i % 2 == 0)
            {
                kernel.Note($"2×2 minors of rows {3 - i} and {4 - i}.");
                foreach (var columns in minors.Subsets(2))
                    minors.Of(i == 0 ? 0b1100 : 0b0011, columns);
            }

            kernel.Note($"Cofactors of row {i + 1}.");
            return [.. Enumerable.Range(0, n).Select(j => minors.Cofactor(i, j, $"c{i + 1}{j + 1}"))];
        }

        // The determinant comes first, so that a cofactor need not wait in a register for it.
        var first = OfRow(0);
        kernel.Note("The determinant, along row 1.");
        var determinant = kernel.Let("determinant", kernel.Sum(a.Sort, 0, n, j => a[0, j] * first[j.Known]));
        var change = finish(determinant);
        for (var i = 0; i < n; i++)
        {
            var cofactors = i == 0 ? first : OfRow(i);
            for (var j = 0; j < n; j++)
                adjugate[j, i] = change(cofactors[j]);
        }

        return determinant;
    }
}
