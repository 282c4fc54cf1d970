using FixedMatrix.Generator.Ir;

namespace FixedMatrix.Generator.Tracing;

/// <summary>
/// Transposes consecutive structs into vectors, with a struct to each lane, and back. Between, the code sees one matrix.
/// </summary>
/// <param name="kernel">The kernel, which is then lifted to lanes.</param>
/// <param name="first">The number of the first struct of the group.</param>
/// <param name="lanes">How many structs make a group.</param>
internal sealed class LaneTransfer(Kernel kernel, Value first, int lanes)
{
    private readonly int tileSize = Tiles.Size(kernel, Sort.Number);

    public SymbolicMatrix Read(Buffer structs, Layout layout)
    {
        var fields = new Value?[layout.Fields.Count];
        kernel.Note("Transpose, so that each vector holds one entry of every matrix.");
        foreach (var start in TileStarts(layout))
        {
            var tile = Tiles.LoadTransposed(kernel, structs, lanes, Places(layout, start));
            for (var k = 0; k < tile.Length; k++)
                fields[start + k] ??= kernel.OneLane(kernel.Let(layout.Fields[start + k].ToLowerInvariant(), tile[k]));
        }

        Value Entry(Cell cell) => cell.IsConstant ? kernel.Constant(cell.Constant, Sort.Number) : fields[cell.Slot]!;
        return kernel.Matrix(layout.Rows, layout.Columns, Sort.Number, (i, j) => Entry(layout[i.Known, j.Known]));
    }

    public void Write(Buffer structs, Layout layout, SymbolicMatrix matrix)
    {
        var entries = layout.StoredEntries().ToList();
        kernel.Note("Transpose back.");
        foreach (var start in TileStarts(layout))
        {
            var tile = entries.Skip(start).Take(tileSize).Select(entry => kernel.AllLanes(matrix[entry.Row, entry.Column]));
            Tiles.StoreTransposed(kernel, structs, Places(layout, start), [.. tile]);
        }
    }

    private Func<int, Value> Places(Layout layout, int start)
    {
        var group = kernel.Let("start", kernel.Convert(first, Sort.Offset) * layout.Fields.Count);
        return lane => group + ((lane * layout.Fields.Count) + start);
    }

    /// <summary>The last tile overlaps the one before, if the fields are no whole number of tiles.</summary>
    private IEnumerable<int> TileStarts(Layout layout)
    {
        for (var start = 0; start < layout.Fields.Count; start += tileSize)
            yield return Math.Min(start, layout.Fields.Count - tileSize);
    }
}
