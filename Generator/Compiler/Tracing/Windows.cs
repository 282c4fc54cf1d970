using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>
/// Fills vectors with any entries of a small struct. Each is a shuffle of one stretch of its memory, or a blend of a few.
/// </summary>
internal static class Windows
{
    public static Cell Zero => new(-1);

    /// <summary>The lanes of the vectors that cover so many fields with no overlap, widest first, and then ones.</summary>
    public static IEnumerable<(int Start, int Lanes)> Cover(Kernel kernel, int count)
    {
        var lanes = kernel.Instructions.VectorBits / kernel.Arithmetic.Bits;
        for (var start = 0; start < count; start += lanes)
        {
            while (start + lanes > count)
                lanes = lanes > Tiles.Size(kernel, Sort.Number) ? lanes / 2 : 1;
            yield return (start, lanes);
        }
    }

    /// <summary>A row with this field or constant in each place.</summary>
    public static Row PickRow(Kernel kernel, Buffer buffer, int length, Func<int, Cell> cellOf) =>
        Row.Build(kernel, length, buffer.Sort, (start, sort) =>
            Pick(kernel, buffer, [.. Enumerable.Range(start, sort.Lanes).Select(k => k < length ? cellOf(k) : Zero)]));

    /// <summary>A vector with one of these fields or constants in each lane.</summary>
    public static Value Pick(Kernel kernel, Buffer buffer, IReadOnlyList<Cell> cells)
    {
        var sort = buffer.Sort with { Lanes = cells.Count };
        Value One(Cell cell) => cell.IsConstant ? kernel.Constant(cell.Constant, buffer.Sort) : kernel.Load(buffer, cell.Slot);
        if (!sort.IsVector)
            return One(cells[0]);
        if (buffer.Length.Known < Math.Max(sort.Lanes / 2, Tiles.Size(kernel, buffer.Sort)) || cells.All(cell => cell.IsConstant))
            return kernel.Gather(sort, lane => One(cells[lane]));

        var open = cells.Where(cell => !cell.IsConstant).Select(cell => cell.Slot).Distinct().OrderBy(slot => slot).ToList();
        var picked = cells.Any(cell => cell.IsConstant) ? kernel.Gather(sort, lane => cells[lane].Constant) : null;
        while (open.Count > 0)
        {
            var taken = open.FindAll(slot => slot < open[0] + sort.Lanes);
            var part = taken.Count == 1
                ? kernel.Convert(kernel.Load(buffer, taken[0]), sort)
                : Shuffled(kernel, buffer, taken[0], [.. cells.Select(cell => taken.Contains(cell.Slot) ? cell.Slot : -1)]);
            picked = picked is null ? part : kernel.Blend(lane => taken.Contains(cells[lane].Slot), part, picked);
            open.RemoveRange(0, taken.Count);
        }

        return picked!;
    }

    /// <summary>The slots lie within one vector's length of the lowest. A negative one may be anything.</summary>
    private static Value Shuffled(Kernel kernel, Buffer buffer, int lowest, int[] slots)
    {
        var (lanes, length) = (slots.Length, buffer.Length.Known);
        Value Arranged(Value window, Func<int, int> laneOf) => kernel.Shuffle(window, k => slots[k] < 0 ? k : laneOf(slots[k]));
        if (length < lanes)
        {
            var halves = kernel.Join(kernel.Load(buffer, 0, lanes / 2), kernel.Load(buffer, length - (lanes / 2), lanes / 2));
            return Arranged(kernel.Hint(buffer.Name + "Entries", halves), slot => slot < lanes / 2 ? slot : slot + lanes - length);
        }

        // A window that starts at a round place serves more picks, and was likely stored in one piece.
        var step = lanes;
        while (slots.Max() >= (lowest / step * step) + lanes)
            step /= 2;
        var start = Math.Min(lowest / step * step, length - lanes);
        return Arranged(kernel.Hint($"{buffer.Name}From{start + 1}", kernel.Load(buffer, start, lanes)), slot => slot - start);
    }
}
