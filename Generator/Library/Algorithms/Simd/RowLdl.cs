using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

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
            var (multipliers, known) = (scale * pivotRow, scale * x.Row(k));
            l.SetRow(k, multipliers);
            x.SetRow(k, known);
            kernel.For("later", step + 1, n, later =>
            {
                var i = kernel.Let("row", At(later));
                var entry = rest[k, i];
                rest.SetRow(i, rest.Row(i) - (entry * multipliers));
                x.SetRow(i, x.Row(i) - (entry * known));
            });
        });
        kernel.Note("Substitute back.");
        kernel.ForDown("step", 0, n, step =>
        {
            var k = kernel.Let("row", At(step));
            var remainder = new RowVariable(kernel, $"x{k.Ordinal}", x.Row(k));
            kernel.ForDown("later", step + 1, n, later =>
            {
                var i = kernel.Let("solved", At(later));
                remainder.Value -= l[k, i] * x.Row(i);
            });
            x.SetRow(k, remainder.Value);
        });
        return x.Freeze();
    }
}
