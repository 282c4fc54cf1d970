using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// B = R·A·C, with powers of two that bring the largest entry of each column, and then of each row, near 1. In that order
/// an error that is small beside B is also small beside A. It serves any size, and gives the same bits at every width.
/// </summary>
internal static class Equilibration
{
    /// <summary>Ends a kernel by setting B and the diagonals of R and C. It returns whether B is finite and exact.</summary>
    /// <remarks>
    /// If the scales must be uneven, it also returns false where they are so even that B would be no better than A.
    /// </remarks>
    public static void Apply(Workspace a, Value isSymmetric, Value mustBeUneven, Workspace b, Workspace rows, Workspace columns)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        kernel.WithWidestThatFits(a.Sort, n, lanes =>
        {
            var zero = kernel.Constant(0, a.Sort with { Lanes = lanes });
            var lost = kernel.Variable("lost", zero);
            ForStrips(kernel, n, lanes, j => columns[0, j] = kernel.Fold("largest", zero, 0, n, (largest, i) =>
                largest.Max(a.Strip(kernel.Offset(i), j, lanes).Abs())).UnitScale());
            ForRows(kernel, n, i =>
            {
                var largest = kernel.Variable("largest", zero);
                ForStrips(kernel, n, lanes, j =>
                    largest.Value = largest.Value.Max((a.Strip(i, j, lanes) * columns.Strip(0, j, lanes)).Abs()));
                rows[0, i] = kernel.Lane(kernel.AcrossLanes("largest", largest.Value, (x, y) => x.Max(y)).UnitScale(), 0);
            });

            kernel.If(mustBeUneven, () => kernel.Guard(!AreEven(rows, columns)));
            kernel.Note("A symmetric matrix stays so, with the mean of the two exponents.");
            kernel.If(isSymmetric, () => ForRows(kernel, n, k =>
                rows[0, k] = columns[0, k] = 1 / (kernel.Widen(rows[0, k]).Sqrt() * kernel.Widen(columns[0, k]).Sqrt()).UnitScale()));
            var rowUnits = kernel.Workspace("rowUnit", 1, n, a.Sort);
            ForRows(kernel, n, i => rowUnits[0, i] = 1 / rows[0, i]);
            ForStrips(kernel, n, lanes, j =>
            {
                var scale = kernel.Let("scale", columns.Strip(0, j, lanes));
                var unscale = kernel.Let("unscale", 1 / scale);
                ForRows(kernel, n, i =>
                {
                    var entries = kernel.Let($"a{i.Ordinal}{j.Ordinal}", a.Strip(i, j, lanes));
                    var scaled = b[i, j] = kernel.Let("scaled", entries * scale * rows[0, i]);
                    lost.Value += ((scaled * rowUnits[0, i] * unscale) - entries).Abs();
                });
            });
            kernel.Return(lost.Value.EqualTo(0));
        });
    }

    /// <summary>
    /// Ends a kernel by setting X = C·Y·R, for a Y below 1/eps. Where that may overflow it returns false instead.
    /// </summary>
    public static void Undo(Workspace y, Workspace rows, Workspace columns, Workspace x)
    {
        var (kernel, n) = (y.Kernel, y.Rows);
        var gain = rows.Sum() * columns.Sum().Max(1) * (1 / kernel.Arithmetic.Epsilon);
        kernel.Guard(gain.IsFinite());
        kernel.WithWidestThatFits(y.Sort, n, lanes =>
        {
            ForStrips(kernel, n, lanes, j =>
            {
                var scale = kernel.Let("scale", rows.Strip(0, j, lanes));
                ForRows(kernel, n, i => x[i, j] = y.Strip(i, j, lanes) * scale * columns[0, i]);
            });
            kernel.Return(Value.True);
        });
    }

    private static Value AreEven(Workspace rows, Workspace columns) =>
        rows.Kernel.Fold("areEven", Value.True, 0, rows.Columns, (others, k) => rows.Kernel.Let(
            "areEven", others & (rows[0, k] < 16) & (columns[0, k] < 16 * columns[0, 0]) & (columns[0, 0] < 16 * columns[0, k])));

    private static void ForRows(Kernel kernel, Dimension n, Action<Value> body) =>
        kernel.For("i", 0, n, i => body(kernel.Let("row", kernel.Offset(i))));

    /// <summary>The last strip overlaps the one before.</summary>
    private static void ForStrips(Kernel kernel, Dimension n, int lanes, Action<Value> body) =>
        kernel.For(
            "j", 0, n, j => body(kernel.Let("left", j.IsConstant ? Math.Min(j.Known, n - lanes) : j.AtMost(n - lanes))), lanes);
}
