using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Algorithms;

/// <summary>
/// The L·D·Lᵀ inverse with a row to a vector. It takes the pivots from the last row up, because then the pivot row, which
/// by symmetry also holds the multipliers, lies wholly in the stored triangle.
/// </summary>
internal static class RowLdl
{
    /// <param name="a">A real symmetric matrix, of which only the lower triangle is read.</param>
    /// <param name="verdict">Receives the tests.</param>
    public static SymbolicMatrix Inverse(SymbolicMatrix a, Verdict verdict)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        var rest = kernel.Workspace(
            "rest", new SymbolicMatrix(kernel, n, n, a.Sort, (i, j) => a[i, j]) { RowRule = a.LowerRowRule ?? a.Row });
        var l = kernel.Workspace("l", n, n, a.Sort);
        var x = kernel.Workspace("x", kernel.Identity(n, a.Sort));
        kernel.ForDown("k", 0, n, k =>
        {
            kernel.Note($"Row {k.OrdinalOr("k")} clears its column in the rows above. Its pivot must be positive.");
            var pivotRow = rest.Row(k);
            var pivot = kernel.Let("pivot", k.IsConstant ? pivotRow[k.Known] : rest[k, k]);
            verdict.Require(pivot > 0);
            var scale = kernel.Let("scale", 1 / pivot);
            l.SetRow(k, scale * pivotRow);
            x.SetRow(k, scale * x.Row(k));
            kernel.ForDown("i", 0, k, i =>
            {
                rest.SetRow(i, rest.Row(i) - (rest[k, i] * l.Row(k)));
                x.SetRow(i, x.Row(i) - (rest[k, i] * x.Row(k)));
            });
        });
        kernel.Note("Substitute forward.");
        kernel.For("k", 0, n, k => kernel.For("i", k + 1, n, i => x.SetRow(i, x.Row(i) - (l[i, k] * x.Row(k)))));
        Ldl.RequireWellConditioned(a, x, verdict);
        return x.Freeze();
    }
}
