using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The product for sizes that are known only at run time. A tile of the result stays in registers while its sums run. At
/// the edges tiles overlap, so there is no other code for them.
/// </summary>
internal sealed class TiledProduct(Workspace a, Workspace b, Workspace x)
{
    /// <summary>With two vectors across, these hide the latency of the sums and still fit sixteen registers.</summary>
    private const int Height = 4;

    private readonly Kernel kernel = x.Kernel;

    /// <summary>Ends a kernel by setting X = A·B. X must be other memory than A and B.</summary>
    public void Run() => kernel.WithWidestThatFits(x.Sort, x.Columns, Run);

    /// <summary>
    /// Ends a kernel by setting X = A·B for a column B. The last vector of a row overlaps, with zeros for what was counted.
    /// </summary>
    public void RunForColumn() => kernel.WithWidestThatFits(x.Sort, a.Columns, lanes =>
    {
        var last = kernel.Let("last", kernel.Offset(a.Columns - lanes));
        var ending = kernel.Load(b.Buffer, last, lanes);
        var counted = kernel.Let("counted", (Value)(a.Columns - 1) & -lanes);
        var isNew = lanes == 1
            ? Value.True
            : kernel.Let("isNew", kernel.GatherIndices(ending.Sort, lane => lane) >= counted - (a.Columns - lanes));
        kernel.For("i", 0, a.Rows, i =>
        {
            var start = kernel.Let("start", kernel.Offset(i * a.Columns));
            var sum = kernel.Variable("sum", isNew.Select(kernel.Load(a.Buffer, start + last, lanes) * ending, 0));
            kernel.For(
                "k",
                0,
                counted,
                k => sum.Value += kernel.Load(a.Buffer, start + k, lanes) * kernel.Load(b.Buffer, k, lanes),
                lanes);
            x[i] = kernel.Lane(kernel.AcrossLanes("dot", sum.Value, (first, second) => first + second), 0);
        });
    });

    private void Run(int lanes)
    {
        kernel.Note($"Tiles of {Height} rows and {2 * lanes} columns.");
        void Tile(Value top, Value left)
        {
            var rows = Enumerable.Range(0, Height).Select(k => kernel.Let($"row{k + 1}", (top + k).AtMost(x.Rows - 1)));
            Value Column(string name, int offset) => kernel.Let(name, (left + offset).AtMost(x.Columns - lanes));
            Sum([.. rows], [Column("left", 0), Column("right", lanes)], lanes);
        }

        kernel.For("i", 0, x.Rows, i => kernel.For("j", 0, x.Columns, j => Tile(i, j), 2 * lanes), Height);
    }

    private void Sum(List<Value> rows, List<Value> columns, int lanes)
    {
        var zero = kernel.Constant(0, x.Sort with { Lanes = lanes });
        var sums = (
            from i in Enumerable.Range(0, rows.Count)
            from j in Enumerable.Range(0, columns.Count)
            select (Row: i, Column: j, Total: kernel.Variable($"sum{i + 1}{Row.BlockSuffix(j, 2, 2)}", zero))).ToList();
        var starts = rows.Select((row, i) => kernel.Let($"start{i + 1}", row * a.Columns)).ToList();
        kernel.For("k", 0, a.Columns, k =>
        {
            var inner = kernel.Let("inner", kernel.Offset(k));
            var strips = columns.Select((column, j) => kernel.Let($"b{Row.BlockSuffix(j, 2, 2)}", b.Strip(inner, column, lanes)))
                .ToList();
            foreach (var ofRow in sums.GroupBy(sum => sum.Row))
            {
                var entry = kernel.Let("entry", kernel.Convert(kernel.Load(a.Buffer, starts[ofRow.Key] + inner), zero.Sort));
                foreach (var sum in ofRow)
                    sum.Total.Value += entry * strips[sum.Column];
            }
        });
        foreach (var sum in sums)
            x[rows[sum.Row], columns[sum.Column]] = sum.Total.Value;
    }
}
