namespace FixedMatrix.Generator.Symbolic;

/// <summary>Transposes consecutive structs into one matrix of vectors, with a struct to each lane, and back.</summary>
internal static class LaneTransfer
{
    public static SymbolicMatrix Read(Kernel kernel, Buffer first, int lanes)
    {
        var layout = first.Layout!;
        var fields = new Value?[layout.Fields.Count];
        kernel.Note("Transpose, so that each vector holds one entry of every matrix.");
        foreach (var start in TileStarts(kernel, layout))
        {
            var tile = RowTransfer.LoadTransposed(kernel, first, Offsets(layout, lanes, start));
            for (var k = 0; k < tile.Length; k++)
                fields[start + k] ??= kernel.Let(layout.Fields[start + k].ToLowerInvariant(), tile[k]);
        }

        return kernel.Matrix(layout.Rows, layout.Columns, Sort.Number with { Lanes = lanes }, (i, j) =>
            layout[i.Known, j.Known] is var cell && cell.IsConstant ? kernel.Constant(cell.Constant, Sort.Number) : fields[cell.Slot]!);
    }

    public static void Write(Kernel kernel, Buffer first, SymbolicMatrix matrix)
    {
        var layout = first.Layout!;
        var entries = layout.StoredEntries().ToList();
        kernel.Note("Transpose back.");
        foreach (var start in TileStarts(kernel, layout))
        {
            var tile = entries.Skip(start).Take(RowTransfer.TileSize(kernel)).Select(entry => matrix[entry.Row, entry.Column]);
            RowTransfer.StoreTransposed(kernel, first, Offsets(layout, matrix.Sort.Lanes, start), [.. tile]);
        }
    }

    private static int[] Offsets(Layout layout, int lanes, int start) => [.. Enumerable.Range(0, lanes).Select(lane => (lane * layout.Fields.Count) + start)];

    /// <summary>The last tile overlaps the one before, if the fields are no whole number of tiles.</summary>
    private static IEnumerable<int> TileStarts(Kernel kernel, Layout layout)
    {
        var size = RowTransfer.TileSize(kernel);
        for (var start = 0; start < layout.Fields.Count; start += size)
            yield return Math.Min(start, layout.Fields.Count - size);
    }
}
