using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Algorithms;

/// <summary><see cref="Refinement.Solve"/> for one right-hand side that stays in vectors.</summary>
internal static class RowRefinement
{
    public static Row Solve(SymbolicMatrix a, SymbolicMatrix inverse, Row b, Verdict verdict)
    {
        var kernel = a.Kernel;
        Row Times(SymbolicMatrix matrix, Row column, string name) =>
            SymbolicMatrix.ByRows(kernel, b.Length, b.Length, a.Sort, i => matrix.Row(i).Zip(column, (p, q) => p * q))
                .RowTotals(name);

        var x = kernel.Workspace("x", 1, b.Length, a.Sort);
        x.SetRow(0, Times(inverse, b, "product"));
        kernel.Note("Correct it until each entry of b − A·x is within 2·eps·(|A|·|x| + |b|), summed over the rows.");
        var columnSizes = Row.Sum(kernel, "columnSizes", b.Length, a.Sort, a.Rows, i => a.Row(i).Map(entry => entry.Abs()));
        var isStable = kernel.Variable("isStable", Value.False);
        kernel.Iterate("round", Refinement.MostCorrections + 1, () =>
        {
            var residual = (b - Times(a, x.Row(0), "image")).Named("residual");
            var terms = x.Row(0).Zip(columnSizes, (entry, size) => entry.Abs() * size) + b.Map(entry => entry.Abs());
            var allowed = kernel.Let("allowed", terms.Total("size") * Value.Named("twoEpsilons", 2 * kernel.Arithmetic.Epsilon));
            var isDone = isStable.Value = kernel.Let("isDone", residual.All(error => error.Abs() <= allowed) & allowed.IsFinite());
            kernel.If(!isDone, () => x.SetRow(0, x.Row(0) + Times(inverse, residual, "correction")));
            return isDone;
        });
        verdict.Require(isStable.Value);
        return x.Row(0);
    }
}
