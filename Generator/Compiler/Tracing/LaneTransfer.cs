using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>
/// Transposes consecutive structs into vectors, with a struct to each lane, and back. Between, the code sees one struct.
/// </summary>
/// <param name="numbers">Where the structs lie.</param>
/// <param name="start">The place of the first field of the first.</param>
/// <param name="count">The fields of a struct.</param>
/// <param name="structs">How many make a group. If they do not fill a tile, its lanes repeat them.</param>
internal sealed class LaneTransfer(Buffer numbers, Value start, int count, int structs)
{
    private readonly Kernel kernel = start.Kernel!;
    private readonly int lanes = Math.Max(structs, Tiles.Size(start.Kernel!, Sort.Number));

    private int TileSize => Tiles.Size(kernel, Sort.Number);

    private Sort VectorSort => Sort.Number with { Lanes = lanes };

    /// <summary>The matrix of which these are the fields.</summary>
    public static SymbolicMatrix MatrixOf(Kernel kernel, Layout layout, IReadOnlyList<Value> fields)
    {
        Value Entry(Cell cell) => cell.IsConstant ? kernel.Constant(cell.Constant, Sort.Number) : fields[cell.Slot];
        return kernel.Matrix(layout.Rows, layout.Columns, Sort.Number, (i, j) => Entry(layout[i.Known, j.Known]));
    }

    public Value[] Read(Func<int, string> nameOf)
    {
        if (count < TileSize)
            return [.. Deinterleave().Select((field, slot) => kernel.OneLane(kernel.Let(nameOf(slot), field)))];
        var fields = new Value[count];
        foreach (var first in TileStarts())
        {
            var tile = Tiles.LoadTransposed(kernel, numbers, lanes, Places(first));
            for (var k = 0; k < tile.Length; k++)
                fields[first + k] ??= kernel.OneLane(kernel.Let(nameOf(first + k), tile[k]));
        }

        return fields;
    }

    public void Write(Func<int, Value> field)
    {
        if (count < TileSize)
        {
            Interleave([.. Enumerable.Range(0, count).Select(slot => kernel.AllLanes(field(slot)))]);
            return;
        }

        foreach (var first in TileStarts())
        {
            var tile = Enumerable.Range(first, TileSize).Select(slot => kernel.AllLanes(field(slot)));
            Tiles.StoreTransposed(kernel, numbers, structs, Places(first), [.. tile]);
        }
    }

    private Func<int, Value> Places(int first) => lane => start + ((lane % structs * count) + first);

    /// <summary>The last tile overlaps the one before, if the fields are no whole number of tiles.</summary>
    private IEnumerable<int> TileStarts()
    {
        for (var first = 0; first < count; first += TileSize)
            yield return Math.Min(first, count - TileSize);
    }

    /// <summary>
    /// A struct that is smaller than a tile is picked out of whole vectors, so that nothing past the group is touched.
    /// </summary>
    private IEnumerable<Value> Deinterleave()
    {
        Value Part(int k) => kernel.Hint($"{numbers.Name}Part{k + 1}", kernel.Load(numbers, start + (k * lanes), lanes));
        var vectors = Enumerable.Range(0, count).Select(Part).ToList();
        return Enumerable.Range(0, count)
            .Select(slot => Pick(vectors, lane => ((lane * count) + slot) / lanes, lane => (lane * count) + slot));
    }

    private void Interleave(IReadOnlyList<Value> fields)
    {
        for (var k = 0; k < count; k++)
        {
            kernel.Store(
                numbers,
                start + (k * lanes),
                Pick(fields, lane => ((k * lanes) + lane) % count, lane => ((k * lanes) + lane) / count));
        }
    }

    /// <summary>Each lane of the result comes from a lane of one of the vectors.</summary>
    private Value Pick(IReadOnlyList<Value> vectors, Func<int, int> vectorOf, Func<int, int> laneOf)
    {
        Value Shuffled(int k) => kernel.Shuffle(vectors[k], lane => laneOf(lane) % lanes);
        return Enumerable.Range(1, count - 1).Aggregate(Shuffled(0), (others, k) =>
            kernel.GatherIndices(VectorSort, lane => vectorOf(lane) == k ? -1 : 0).Select(Shuffled(k), others));
    }
}
