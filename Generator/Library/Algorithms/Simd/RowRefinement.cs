using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary><see cref="Refinement.Solve"/> for one right-hand side that stays in vectors.</summary>
internal static class RowRefinement
{
    public static Row Solve(SymbolicMatrix a, SymbolicMatrix inverse, Row b, Verdict verdict)
    {
        var kernel = a.Kernel;
        kernel.Note("From zero, correct x until each entry of b − A·x is within 2·eps·(|A|·|x| + |b|), summed over the rows.");
        var columnSizes = Row.Sum(kernel, "columnSizes", b.Length, a.Sort, a.Rows, i => a.Row(i).Map(entry => entry.Abs()));
        var solution = new RowVariable(kernel, "solution", Row.Zeros(kernel, b.Length, a.Sort));
        var residual = new RowVariable(kernel, "residual", b);
        var isStable = kernel.Variable("isStable", Value.False);
        kernel.Iterate("round", Refinement.MostCorrections + 1, () =>
        {
            solution.Add(inverse.Times(residual.Value, "correction"));
            residual.Value = b - a.Times(solution.Value, "image");
            var terms = solution.Value.Zip(columnSizes, (entry, size) => entry.Abs() * size) + b.Map(entry => entry.Abs());
            var allowed = kernel.Let("allowed", terms.Total("size") * Value.Named("twoEpsilons", 2 * kernel.Arithmetic.Epsilon));
            return isStable.Value = residual.Value.All(error => error.Abs() <= allowed) & allowed.IsFinite();
        });
        verdict.Require(isStable.Value);
        return solution.Value;
    }
}
