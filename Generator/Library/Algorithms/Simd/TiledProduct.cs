using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The product for sizes that are known only at run time. A tile of the result stays in registers while its sums run. At
/// the edges tiles overlap, so there is no other code for them.
/// </summary>
internal sealed class TiledProduct(Workspace a, Workspace b, Workspace x)
{
    /// <summary>Eight sums hide their latency. This tile suits any size.</summary>
    public static Tile Plain { get; } = new(Rows: 4, Vectors: 2);

    /// <summary>Twelve sums need fewer loads, and still leave room in sixteen registers for the factors.</summary>
    public static IReadOnlyList<Tile> Larger { get; } = [new(Rows: 3, Vectors: 4), new(Rows: 4, Vectors: 3)];

    private readonly Kernel kernel = x.Kernel;

    /// <summary>Whether the memory of A holds its transpose. That costs nothing, since A is read entry by entry.</summary>
    public Value IsTurned { get; init; } = Value.False;

    /// <summary>Whether a larger tile fits X, and covers a row with no vector to spare.</summary>
    public Value Suits(Tile tile)
    {
        var lanes = kernel.StripWidth(x.Sort, x.Columns);
        var vectors = kernel.Hint("vectors", ((Value)x.Columns + (lanes - 1)) / lanes);
        return (vectors / tile.Vectors * tile.Vectors).EqualTo(vectors) & ((Value)x.Rows >= tile.Rows);
    }

    /// <summary>Ends a kernel by setting X = A·B, in a tile that suits. X must be other memory than A and B.</summary>
    public void Run(Tile tile)
    {
        if (tile == Plain)
            kernel.WithWidestThatFits(x.Sort, x.Columns, lanes => Cover(tile, lanes));
        else
            Cover(tile, kernel.StripWidth(x.Sort, x.Columns));
    }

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

    private void Cover(Tile tile, int lanes)
    {
        kernel.Note($"Tiles of {tile.Rows} rows and {tile.Vectors * lanes} columns.");
        var rowStep = kernel.Let("rowStep", kernel.Offset(IsTurned.Select(1, a.Columns)));
        var columnStep = kernel.Let("columnStep", kernel.Offset(IsTurned.Select(a.Rows, 1)));
        kernel.For("i", 0, x.Rows, step: tile.Rows, body: i =>
        {
            var top = kernel.Hint("top", i.AtMost(x.Rows - tile.Rows));
            Value RowAt(int k) => tile == Plain ? kernel.Let($"row{k + 1}", (i + k).AtMost(x.Rows - 1)) : top + k;
            var rows = Enumerable.Range(0, tile.Rows).Select(RowAt).ToList();
            var starts = rows.Select((row, k) => kernel.Let($"start{k + 1}", row * rowStep)).ToList();
            kernel.For("j", 0, x.Columns, step: tile.Vectors * lanes, body: j =>
            {
                var left = kernel.Let("left", tile == Plain ? j.AtMost(x.Columns - lanes) : kernel.Offset(j));
                var last = kernel.Let("last", (j + ((tile.Vectors - 1) * lanes)).AtMost(x.Columns - lanes) - left);
                List<Value> columns = [.. Enumerable.Range(0, tile.Vectors - 1).Select(k => (Value)(k * lanes)), last];
                foreach (var (row, sums) in rows.Zip(Sum(starts, columnStep, left, columns, lanes), (row, sums) => (row, sums)))
                {
                    var corner = kernel.Let("corner", (row * (Value)x.Columns) + left);
                    for (var k = 0; k < tile.Vectors; k++)
                        kernel.Store(x.Buffer, corner + columns[k], sums[k].Value);
                }
            });
        });
    }

    /// <param name="starts">Where the rows of the tile start in A.</param>
    /// <param name="columnStep">The distance between two entries of such a row.</param>
    /// <param name="left">The tile's first column.</param>
    /// <param name="columns">The first column of each of its vectors, counted from that.</param>
    /// <param name="lanes">The length of those.</param>
    private Variable[][] Sum(List<Value> starts, Value columnStep, Value left, List<Value> columns, int lanes)
    {
        var zero = kernel.Constant(0, x.Sort with { Lanes = lanes });
        Variable[] SumsOfRow(int i) => [.. columns.Select((_, j) => kernel.Variable($"sum{i + 1}{j + 1}", zero))];
        Variable[][] sums = [.. starts.Select((_, i) => SumsOfRow(i))];
        var (inA, inB) = (kernel.Variable("inA", kernel.Constant(0, Sort.Offset)), kernel.Variable("inB", left));
        Value Entry(int i) => kernel.Let($"a{i + 1}", kernel.Convert(kernel.Load(a.Buffer, starts[i] + inA.Value), zero.Sort));
        Value Strip(int j) => kernel.Let($"b{j + 1}", kernel.Load(b.Buffer, inB.Value + columns[j], lanes));
        kernel.For("k", 0, a.Columns, _ =>
        {
            // The factors of the shorter side are held in registers, and the others pass through one.
            var places =
                from i in Enumerable.Range(0, starts.Count)
                from j in Enumerable.Range(0, columns.Count)
                orderby starts.Count < columns.Count ? j : i
                select (i, j);
            var (entries, strips) = (new Value?[starts.Count], new Value?[columns.Count]);
            foreach (var (i, j) in places)
                sums[i][j].Value += (entries[i] ??= Entry(i)) * (strips[j] ??= Strip(j));
            inA.Value += columnStep;
            inB.Value += kernel.Offset(x.Columns);
        });
        return sums;
    }
}

/// <summary>The part of a product that stays in registers: some rows of so many vectors each.</summary>
internal sealed record Tile(int Rows, int Vectors);
