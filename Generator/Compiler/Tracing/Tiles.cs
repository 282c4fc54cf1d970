using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>Transposes by tiles: squares whose rows are 128 bits long, within which every machine shuffles cheaply.</summary>
internal static class Tiles
{
    /// <summary>How many numbers make a row of a tile.</summary>
    public static int Size(Kernel kernel, Sort sort) => InstructionSet.TileBits / kernel.Arithmetic.BitsOf(sort);

    /// <summary>Loads a tile's row from each place. Result k holds entry k of them all, one place to a lane.</summary>
    /// <remarks>With a length, only so many numbers are loaded from each place.</remarks>
    public static Value[] LoadTransposed(Kernel kernel, Buffer buffer, int places, Func<int, Value> place, int? length = null)
    {
        var size = Size(kernel, buffer.Sort);
        Value Joined(int first, int lanes) => lanes == size
            ? kernel.Convert(kernel.Load(buffer, place(first), length ?? size), buffer.Sort with { Lanes = size })
            : kernel.Join(Joined(first, lanes / 2), Joined(first + (lanes / 2), lanes / 2));
        return Transpose(kernel, [.. Enumerable.Range(0, size).Select(k => kernel.Let($"tile{k + 1}", Joined(k, places)))]);
    }

    /// <summary>The reverse of <see cref="LoadTransposed"/>.</summary>
    public static void StoreTransposed(Kernel kernel, Buffer buffer, int places, Func<int, Value> place, Value[] entries)
    {
        var rowOf = Rows(kernel, entries);
        for (var lane = 0; lane < places; lane++)
            kernel.Store(buffer, place(lane), rowOf(lane));
    }

    /// <summary>Transposes as many vectors as a tile has rows. For a lane, the function then gives that lane of them all.</summary>
    public static Func<int, Value> Rows(Kernel kernel, Value[] entries)
    {
        var size = entries.Length;
        Value Piece(Value vector, int lane)
        {
            var half = vector.Sort.Lanes / 2;
            return vector.Sort.Lanes == size ? vector : Piece(kernel.Half(vector, isUpper: lane >= half), lane % half);
        }

        var tiles = Transpose(kernel, entries).Select((tile, k) => kernel.Let($"tile{k + 1}", tile)).ToList();
        return lane => Piece(tiles[lane % size], lane);
    }

    /// <summary>Ends a kernel by setting X = Aᵀ, at any size. At the edges the pieces overlap.</summary>
    public static void Transpose(Workspace a, Workspace x)
    {
        var kernel = a.Kernel;
        var size = Size(kernel, a.Sort);
        void Piece(Value top, Value j, int lanes)
        {
            var left = kernel.Let("left", j.AtMost(a.Columns - size));
            var corner = kernel.Let("corner", (top * a.Columns) + left);
            var columns = LoadTransposed(kernel, a.Buffer, lanes, row => corner + (row * (Value)a.Columns));
            for (var k = 0; k < size; k++)
                x[left + k, top] = columns[k];
        }

        kernel.If((Value)a.Columns < size, () =>
        {
            x.Set(a.Transpose());
            kernel.Return();
        });
        kernel.WithWidestThatFits(a.Sort, a.Rows, lanes => kernel.For("i", 0, a.Rows, step: lanes, body: i =>
        {
            var top = kernel.Let("top", i.AtMost(a.Rows - lanes));
            if (lanes == 1)
                kernel.For("j", 0, a.Columns, j => x[j, top] = a[top, j]);
            else
                kernel.For("j", 0, a.Columns, j => Piece(top, j, lanes), size);
        }));
    }

    /// <summary>The 3×3 or 4×4 matrix with these columns.</summary>
    public static SymbolicMatrix FromColumns(Kernel kernel, IReadOnlyList<Row> columns)
    {
        var (n, size, lanes) = (columns.Count, Size(kernel, Sort.Number), columns[0].Sort.Lanes);
        IReadOnlyList<Row> four = n == 4 ? columns : [.. columns, columns[0].Map(block => kernel.Constant(0, block.Sort))];
        SymbolicMatrix Rows(Func<int, Value[]> row, Value[]? packed = null) =>
            SymbolicMatrix.FromRows(
                kernel, [.. Enumerable.Range(0, n).Select(i => new Row(kernel, n, row(i)).Named($"x{i + 1}"))], packed);

        if (size == 4 && kernel.Instructions.VectorBits > InstructionSet.TileBits)
        {
            var pairs = PairsOfRows(kernel, four);
            return Rows(i => [kernel.Half(pairs[i / 2], isUpper: i % 2 == 1)], n == 4 ? pairs : null);
        }

        Value[] Tile(int block, int across) =>
            Transpose(kernel, [.. four.Skip(across * size).Take(size).Select(column => column.Blocks[block])]);
        List<Value[]> Band(int block) => [.. Enumerable.Range(0, 4 / size).Select(across => Tile(block, across))];
        var bands = Enumerable.Range(0, 4 / lanes).Select(Band).ToList();
        if (lanes == size)
            return Rows(i => [.. bands[i / size].Select(tile => tile[i % size])]);

        var (left, right) = (bands[0][0], bands[0][1]);
        return Rows(i => i < 2
            ? [kernel.Join(kernel.Half(left[i], isUpper: false), kernel.Half(right[i], isUpper: false))]
            : [kernel.Join(left[i - 2], right[i - 2], Op.JoinUpperHalves)]);
    }

    /// <summary>
    /// Two rows to a vector take fewer shuffles, and a caller that copies the result reads them back without a stall.
    /// </summary>
    private static Value[] PairsOfRows(Kernel kernel, IReadOnlyList<Row> columns)
    {
        int[] order = [0, 1, 4, 5, 2, 3, 6, 7];
        Value Joined(int j) => kernel.Let($"columns{j + 1}{j + 3}", kernel.Join(columns[j].Blocks[0], columns[j + 2].Blocks[0]));
        var zipped = Transpose(kernel, [Joined(0), Joined(1)]);
        return [.. zipped.Select((pair, k) =>
            kernel.Let($"rows{(2 * k) + 1}{(2 * k) + 2}", kernel.Shuffle(pair, lane => order[lane])))];
    }

    private static Value[] Transpose(Kernel kernel, Value[] rows)
    {
        var half = rows.Length / 2;
        for (var round = half; round > 0; round /= 2)
        {
            var before = rows;
            Value Zipped(int k) =>
                kernel.Apply(k % 2 == 0 ? Op.ZipLower : Op.ZipUpper, before[k].Sort, before[k / 2], before[(k / 2) + half]);
            rows = [.. Enumerable.Range(0, rows.Length).Select(k => kernel.Hint($"zipped{k + 1}", Zipped(k)))];
        }

        return rows;
    }
}
