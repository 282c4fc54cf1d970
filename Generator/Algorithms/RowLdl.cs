using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Algorithms;

/// <summary>The L·D·Lᵀ inverse with a row to a vector. By symmetry, the pivot row also holds the multipliers.</summary>
internal static class RowLdl
{
    /// <param name="a">A real symmetric matrix.</param>
    /// <param name="verdict">
    /// Receives the test that the pivots are positive. They are then taken from the last row up, which reads only the lower
    /// triangle. Without it they go from the top, where a saddle-point matrix has its definite block.
    /// </param>
    public static SymbolicMatrix Inverse(SymbolicMatrix a, Verdict? verdict)
    {
        var (kernel, n, length) = (a.Kernel, a.Rows, a.Columns);
        Value At(Value step) => kernel.Offset(verdict is null ? step : n - 1 - step);
        Workspace Rows(string name, Func<Value, Row> rowAt)
        {
            var rows = kernel.Workspace(name, n, length, a.Sort);
            kernel.For("i", 0, n, i => rows.SetRow(i, rowAt(i)));
            return rows;
        }

        var rest = Rows("rest", (verdict is null ? null : a.LowerRowRule) ?? a.Row);
        var x = Rows("x", i => Row.Unit(kernel, length, a.Sort, i, 1));
        var l = kernel.Workspace("l", n, length, a.Sort);
        kernel.For("step", 0, n, step =>
        {
            var k = At(step);
            kernel.Note($"Row {k.OrdinalOr("k")} clears its column in the rows that are left.");
            var pivotRow = rest.Row(k);
            var pivot = kernel.Let("pivot", k.IsConstant ? pivotRow[k.Known] : rest[k, k]);
            verdict?.Require(pivot > 0);
            var scale = kernel.Let("scale", 1 / pivot);
            l.SetRow(k, scale * pivotRow);
            x.SetRow(k, scale * x.Row(k));
            kernel.For("later", step + 1, n, later =>
            {
                var i = At(later);
                rest.SetRow(i, rest.Row(i) - (rest[k, i] * l.Row(k)));
                x.SetRow(i, x.Row(i) - (rest[k, i] * x.Row(k)));
            });
        });
        kernel.Note("Substitute back.");
        kernel.ForDown("step", 0, n, step => kernel.ForDown("earlier", 0, step, earlier =>
            x.SetRow(At(earlier), x.Row(At(earlier)) - (l[At(earlier), At(step)] * x.Row(At(step))))));
        return x.Freeze();
    }
}
