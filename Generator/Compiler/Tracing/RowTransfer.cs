using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>Moves rows between memory and vectors, without touching memory outside the buffer.</summary>
internal static class RowTransfer
{
    /// <param name="kernel">The kernel.</param>
    /// <param name="buffer">Where the row lies.</param>
    /// <param name="offset">Where it starts.</param>
    /// <param name="length">Its length.</param>
    /// <param name="stride">Its length with the zeros that follow it.</param>
    /// <param name="lastOffset">The largest value that the offset can have.</param>
    public static Row Load(Kernel kernel, Buffer buffer, Value offset, int length, int stride, int lastOffset) =>
        Row.Build(kernel, length, buffer.Sort, (start, sort) =>
        {
            var (lanes, used) = (sort.Lanes, length - start);
            var (lowest, highest) = offset.IsConstant ? (offset.Known, offset.Known) : (0, lastOffset);
            var name = offset.IsConstant ? buffer.ElementName(offset.Known + start) : $"{buffer.Name}Entries";
            Value WithZeros(Value block) =>
                kernel.Hint(name, kernel.GatherIndices(sort, lane => lane < used ? -1 : 0).Select(block, 0));
            Value Single(int column) => column < length ? kernel.Load(buffer, offset + column) : 0;
            Cell CellOf(int column) => column < length ? new Cell(offset.Known + column) : Windows.Zero;
            if (start + lanes <= stride)
                return kernel.Load(buffer, offset + start, lanes);
            if (highest + start + lanes <= buffer.Length.Known)
                return WithZeros(kernel.Load(buffer, offset + start, lanes));
            if (lowest + length < lanes && offset.IsConstant)
                return Windows.Pick(kernel, buffer, [.. Enumerable.Range(start, lanes).Select(CellOf)]);
            if (lowest + length < lanes)
                return kernel.Gather(sort, lane => Single(start + lane));
            var ending = kernel.Load(buffer, offset + (length - lanes), lanes);
            return WithZeros(kernel.Shuffle(ending, lane => (lane + lanes - used) % lanes));
        });

    /// <summary>A row of a packed lower triangle. Past the diagonal it holds whatever follows, or zeros.</summary>
    public static Row LoadLower(Kernel kernel, Buffer buffer, int row) =>
        Row.Build(kernel, buffer.Layout!.Rows, buffer.Sort, (start, sort) =>
    {
        if (start > row)
            return kernel.Constant(0, sort);
        var at = buffer.Layout[row, 0].Slot + start;
        var excess = Math.Max(0, at + sort.Lanes - buffer.Length.Known);
        return kernel.Shuffle(kernel.Load(buffer, at - excess, sort.Lanes), lane => (lane + excess) % sort.Lanes);
    });

    /// <summary>Stores a row, and may overwrite up to <paramref name="room"/> elements.</summary>
    public static void Store(Kernel kernel, Buffer buffer, Value offset, Row row, int room)
    {
        for (var block = 0; block < row.Blocks.Count; block++)
            StoreBlock(row.Blocks[block], block * row.Sort.Lanes);

        void StoreBlock(Value block, int at)
        {
            var lanes = block.Sort.Lanes;
            if (at >= row.Length)
                return;
            if (at + lanes <= room)
            {
                kernel.Store(buffer, offset + at, block);
            }
            else if (lanes > Tiles.Size(kernel, block.Sort))
            {
                StoreBlock(kernel.Half(block, isUpper: false), at);
                StoreBlock(kernel.Half(block, isUpper: true), at + (lanes / 2));
            }
            else
            {
                for (var lane = 0; at + lane < row.Length; lane++)
                    kernel.Store(buffer, offset + (at + lane), kernel.Lane(block, lane));
            }
        }
    }
}
