using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>
/// Transposes structs into vectors, with a struct to each lane, and back. Between, the code sees one struct.
/// </summary>
/// <param name="numbers">Where the structs lie.</param>
/// <param name="start">The place of the first field of the first.</param>
/// <param name="count">The fields of a struct.</param>
/// <param name="structs">How many make a group. If they do not fill a tile, its lanes repeat them.</param>
internal sealed class LaneTransfer(Buffer numbers, Value start, int count, int structs)
{
    private readonly Kernel kernel = start.Kernel!;
    private readonly int lanes = Math.Max(structs, Tiles.Size(start.Kernel!, Sort.Number));

    /// <summary>For structs that do not follow each other, how far past the start each lane's lies.</summary>
    public Func<int, Value>? Displacement { get; init; }

    private int TileSize => Tiles.Size(kernel, Sort.Number);

    private Sort VectorSort => Sort.Number with { Lanes = lanes };

    /// <summary>The matrix of which these are the fields.</summary>
    public static SymbolicMatrix MatrixOf(Kernel kernel, Layout layout, IReadOnlyList<Value> fields)
    {
        Value Entry(Cell cell) => cell.IsConstant ? kernel.Constant(cell.Constant, Sort.Number) : fields[cell.Slot];
        return kernel.Matrix(layout.Rows, layout.Columns, Sort.Number, (i, j) => Entry(layout[i.Known, j.Known]));
    }

    /// <summary>The fields, of which at least the wanted ones are there.</summary>
    public Value[] Read(Func<int, string> nameOf, IEnumerable<int> wanted)
    {
        if (count < TileSize)
        {
            var vectors = (Displacement, count) switch
            {
                (null, _) => Deinterleave(),
                (_, 1) => [kernel.Gather(VectorSort, lane => kernel.Load(numbers, Places(0)(lane)))],
                _ => Tiles.LoadTransposed(kernel, numbers, lanes, Places(0), count).Take(count),
            };
            return [.. vectors.Select((field, slot) => kernel.OneLane(kernel.Let(nameOf(slot), field)))];
        }

        var fields = new Value[count];
        var missing = wanted.OrderBy(slot => slot).Where(slot => fields[slot] is null);
        foreach (var first in missing.Select(slot => Math.Min(slot, count - TileSize)))
        {
            var tile = Tiles.LoadTransposed(kernel, numbers, lanes, Places(first));
            for (var k = 0; k < tile.Length; k++)
                fields[first + k] ??= kernel.OneLane(kernel.Let(nameOf(first + k), tile[k]));
        }

        return fields;
    }

    /// <summary>Transposes some fields back. The action then updates those of one lane's struct, and touches no other.</summary>
    public Action<int> Scatter(IReadOnlyList<(int Slot, Value Value)> fields, Func<Value, Value, Value> update)
    {
        var runs = fields.Select((field, k) => (Field: field, Gaps: field.Slot - k))
            .GroupBy(each => each.Gaps, each => each.Field)
            .SelectMany(run => run.Select((field, k) => (Field: field, Tile: k / TileSize))
                .GroupBy(each => each.Tile, each => each.Field))
            .Select(run => (First: run.First().Slot, Piece: Pieces([.. run.Select(field => kernel.AllLanes(field.Value))])))
            .ToList();
        return lane =>
        {
            foreach (var (first, piece) in runs)
            {
                var (place, value) = (Places(first)(lane), piece(lane));
                kernel.Store(numbers, place, update(kernel.Load(numbers, place, value.Sort.Lanes), value));
            }
        };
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

    private Func<int, Value> Places(int first) =>
        lane => Displacement is null ? start + ((lane % structs * count) + first) : start + Displacement(lane) + first;

    /// <summary>For a lane, that lane of up to a tile of vectors.</summary>
    private Func<int, Value> Pieces(Value[] vectors)
    {
        if (vectors is [var only])
            return lane => kernel.Lane(only, lane);
        var rowOf = Tiles.Rows(kernel, [.. Enumerable.Range(0, TileSize).Select(k => vectors[Math.Min(k, vectors.Length - 1)])]);
        return lane => kernel.Convert(rowOf(lane), Sort.Number with { Lanes = vectors.Length });
    }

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
