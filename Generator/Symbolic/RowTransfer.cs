namespace FixedMatrix.Generator.Symbolic;

/// <summary>Moves rows between memory and vectors, without touching memory outside the buffer.</summary>
internal static class RowTransfer
{
    /// <param name="kernel">The kernel.</param>
    /// <param name="buffer">Where the row lies.</param>
    /// <param name="offset">Where it starts.</param>
    /// <param name="length">Its length.</param>
    /// <param name="stride">Its length with the zeros that follow it.</param>
    /// <param name="lastOffset">The largest value that the offset can have.</param>
    public static Row Load(Kernel kernel, Buffer buffer, Value offset, int length, int stride, int lastOffset) => Row.Build(kernel, length, buffer.Sort, (start, sort) =>
    {
        var (lanes, used) = (sort.Lanes, length - start);
        if (start + lanes <= stride)
            return kernel.Load(buffer, offset + start, lanes);
        Value WithZeros(Value block) => kernel.Gather(
            Sort.Index with { Lanes = lanes * kernel.Arithmetic.Bits / 32 },
            Enumerable.Range(0, lanes * kernel.Arithmetic.Bits / 32).Select(lane => (Value)(lane < used * kernel.Arithmetic.Bits / 32 ? -1 : 0))).Select(block, 0);
        if ((offset.IsConstant ? offset.Known : lastOffset) + start + lanes <= buffer.Length)
            return WithZeros(kernel.Load(buffer, offset + start, lanes));
        if ((offset.IsConstant ? offset.Known : 0) + length >= lanes)
            return WithZeros(kernel.Shuffle(kernel.Load(buffer, offset + (length - lanes), lanes), [.. Enumerable.Range(0, lanes).Select(lane => (lane + lanes - used) % lanes)]));
        return kernel.Gather(sort, Enumerable.Range(start, lanes).Select(j => j < length ? kernel.Load(buffer, offset + j) : 0));
    });

    /// <summary>A row of a packed lower triangle. Past the diagonal it holds whatever follows, or zeros.</summary>
    public static Row LoadLower(Kernel kernel, Buffer buffer, int row) => Row.Build(kernel, buffer.Layout!.Rows, buffer.Sort, (start, sort) =>
    {
        var at = buffer.Layout[row, 0].Slot + start;
        var excess = Math.Max(0, at + sort.Lanes - buffer.Length);
        return start > row ? kernel.Constant(0, sort)
            : kernel.Shuffle(kernel.Load(buffer, at - excess, sort.Lanes), [.. Enumerable.Range(excess, sort.Lanes).Select(lane => lane % sort.Lanes)]);
    });

    /// <summary>Stores a row, and may overwrite up to <paramref name="room"/> elements.</summary>
    public static void Store(Kernel kernel, Buffer buffer, Value offset, Row row, int room)
    {
        var start = 0;
        foreach (var block in row.Blocks)
        {
            StoreBlock(block, start);
            start += block.Sort.Lanes;
        }

        void StoreBlock(Value block, int at)
        {
            var lanes = block.Sort.Lanes;
            if (at >= row.Length)
                return;
            if (at + lanes <= room)
            {
                kernel.Store(buffer, offset + at, block);
            }
            else if (lanes * kernel.Arithmetic.BitsOf(block.Sort) > 128)
            {
                StoreBlock(kernel.Apply(Op.LowerHalf, block.Sort with { Lanes = lanes / 2 }, block), at);
                StoreBlock(kernel.Apply(Op.UpperHalf, block.Sort with { Lanes = lanes / 2 }, block), at + (lanes / 2));
            }
            else
            {
                for (var lane = 0; at + lane < row.Length; lane++)
                    kernel.Store(buffer, offset + (at + lane), kernel.Lane(block, lane));
            }
        }
    }

    /// <summary>How many numbers fit 128 bits: the number of entries that a transposing move handles at once.</summary>
    public static int TileSize(Kernel kernel) => 128 / kernel.Arithmetic.Bits;

    /// <summary>Loads a tile from each place. Result k holds entry k of every tile, one place to a lane.</summary>
    public static Value[] LoadTransposed(Kernel kernel, Buffer buffer, IReadOnlyList<int> places)
    {
        var size = TileSize(kernel);
        Value Tile(int place) => kernel.Load(buffer, places[place], size);
        return Transpose(kernel, [.. Enumerable.Range(0, size).Select(k =>
            kernel.Let($"tile{k + 1}", places.Count == size ? Tile(k) : kernel.Apply(Op.Join, Sort.Number with { Lanes = 2 * size }, Tile(k), Tile(k + size))))]);
    }

    /// <summary>The reverse of <see cref="LoadTransposed"/>.</summary>
    public static void StoreTransposed(Kernel kernel, Buffer buffer, IReadOnlyList<int> places, Value[] entries)
    {
        var size = TileSize(kernel);
        var tiles = Transpose(kernel, entries).Select((tile, k) => kernel.Let($"tile{k + 1}", tile)).ToList();
        for (var place = 0; place < places.Count; place++)
        {
            var tile = tiles[place % size];
            var half = places.Count == size ? tile : kernel.Apply(place < size ? Op.LowerHalf : Op.UpperHalf, Sort.Number with { Lanes = size }, tile);
            kernel.Store(buffer, places[place], half);
        }
    }

    /// <summary>The 3×3 or 4×4 matrix with these columns.</summary>
    public static SymbolicMatrix FromColumns(Kernel kernel, IReadOnlyList<Row> columns)
    {
        var (n, size, lanes) = (columns.Count, TileSize(kernel), columns[0].Sort.Lanes);
        columns = n == 4 ? columns : [.. columns, columns[0].Map(block => kernel.Constant(0, block.Sort))];
        Value Join(Op op, Value a, Value b) => kernel.Apply(op, Sort.Number with { Lanes = 2 * size }, a, b);
        Value Half(Op op, Value whole) => kernel.Apply(op, Sort.Number with { Lanes = size }, whole);
        SymbolicMatrix Rows(Func<int, Value[]> row, Value[]? packed = null) =>
            SymbolicMatrix.FromRows(kernel, [.. Enumerable.Range(0, n).Select(i => new Row(kernel, n, row(i)).Named($"x{i + 1}"))], packed);
        if (size == 4 && kernel.VectorBits == 256)
        {
            // Two rows to a vector take fewer shuffles, and a caller that copies the result reads them back without a stall.
            var zipped = Transpose(kernel, [.. Enumerable.Range(0, 2).Select(j => kernel.Let($"columns{j + 1}{j + 3}", Join(Op.Join, columns[j].Blocks[0], columns[j + 2].Blocks[0])))]);
            Value[] pairs = [.. zipped.Select((pair, k) => kernel.Let($"rows{(2 * k) + 1}{(2 * k) + 2}", kernel.Shuffle(pair, [0, 1, 4, 5, 2, 3, 6, 7])))];
            Value[] RowOf(int i) => [Half(i % 2 == 0 ? Op.LowerHalf : Op.UpperHalf, pairs[i / 2])];
            return Rows(RowOf, n == 4 ? pairs : null);
        }

        var tiles = Enumerable.Range(0, 4 / lanes).Select(block => Enumerable.Range(0, 4 / size).Select(across =>
            Transpose(kernel, [.. columns.Skip(across * size).Take(size).Select(column => column.Blocks[block])])).ToList()).ToList();
        return lanes == size
            ? Rows(i => [.. tiles[i / size].Select(tile => tile[i % size])])
            : Rows(i => [i < 2 ? Join(Op.Join, Half(Op.LowerHalf, tiles[0][0][i]), Half(Op.LowerHalf, tiles[0][1][i])) : Join(Op.JoinUpperHalves, tiles[0][0][i - 2], tiles[0][1][i - 2])]);
    }

    private static Value[] Transpose(Kernel kernel, Value[] tiles)
    {
        var half = tiles.Length / 2;
        for (var round = half; round > 0; round /= 2)
        {
            var before = tiles;
            tiles = [.. before.Select((tile, k) => kernel.Apply(k % 2 == 0 ? Op.ZipLower : Op.ZipUpper, tile.Sort, before[k / 2], before[(k / 2) + half]))];
            for (var k = 0; k < tiles.Length; k++)
                tiles[k].Hint = $"zipped{k + 1}";
        }

        return tiles;
    }
}
