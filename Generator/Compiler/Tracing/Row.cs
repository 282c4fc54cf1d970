using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>A row of numbers in as few values as the kernel's vectors allow. Lanes past its length hold zero.</summary>
internal sealed class Row(Kernel kernel, int length, IReadOnlyList<Value> blocks)
{
    public int Length { get; } = length;

    public IReadOnlyList<Value> Blocks { get; } = blocks;

    /// <summary>The sort of a block.</summary>
    public Sort Sort => Blocks[0].Sort;

    private int Lanes => Sort.Lanes;

    public Value this[int column] => kernel.Lane(Blocks[column / Lanes], column % Lanes);

    public static Row operator +(Row a, Row b) => a.Zip(b, (x, y) => x + y);

    public static Row operator -(Row a, Row b) => a.Zip(b, (x, y) => x - y);

    public static Row operator *(Value factor, Row row) => row.Map(x => factor * x);

    /// <summary>What tells the blocks of a row apart in names.</summary>
    public static string BlockSuffix(int block, int count, int lanes) => (count, lanes, block) switch
    {
        (1, _, _) => "",
        (_, 1, _) => $"_{block + 1}",
        (2, _, 0) => "Left",
        (2, _, _) => "Right",
        _ => $"From{(block * lanes) + 1}",
    };

    /// <summary>A row from a rule for the block of a sort that starts at a column.</summary>
    public static Row Build(Kernel kernel, int length, Sort sort, Func<int, Sort, Value> blockAt)
    {
        var blockSort = sort with { Lanes = kernel.LanesFor(sort, length) };
        var count = (length + blockSort.Lanes - 1) / blockSort.Lanes;
        return new Row(
            kernel, length, [.. Enumerable.Range(0, count).Select(block => blockAt(block * blockSort.Lanes, blockSort))]);
    }

    public static Row Gather(Kernel kernel, int length, Sort sort, Func<int, Value> entry) =>
        Build(kernel, length, sort, (start, blockSort) => blockSort.IsVector
            ? kernel.Gather(blockSort, lane => start + lane < length ? entry(start + lane) : 0)
            : entry(start));

    public static Row Zeros(Kernel kernel, int length, Sort sort) =>
        Build(kernel, length, sort, (_, block) => kernel.Constant(0, block));

    /// <summary>Zeros, but for one entry. Where its column is known, the other blocks are known zeros, and fold away.</summary>
    public static Row Unit(Kernel kernel, int length, Sort sort, Value column, Value amount) =>
        Build(kernel, length, sort, (start, blockSort) =>
        {
            var spread = kernel.Convert(amount, blockSort);
            if (!column.IsConstant)
                return ColumnsOf(kernel, start, blockSort).EqualTo(column).Select(spread, 0);
            var lane = column.Known - start;
            if (lane < 0 || lane >= blockSort.Lanes)
                return kernel.Constant(0, blockSort);
            return blockSort.IsVector
                ? kernel.Hint($"isLane{lane + 1}", kernel.GatherIndices(blockSort, k => k == lane ? -1 : 0)).Select(spread, 0)
                : spread;
        });

    public static Row Sum(Kernel kernel, string name, int length, Sort sort, Dimension count, Func<Value, Row> term) =>
        Sum(kernel, name, length, sort, 0, count, term);

    public static Row Sum(Kernel kernel, string name, int length, Sort sort, Value from, Value to, Func<Value, Row> term)
    {
        var total = new RowVariable(kernel, name, Zeros(kernel, length, sort));
        kernel.For("m", from, to, index => total.Add(term(index)));
        return total.Value;
    }

    public Row Map(Func<Value, Value> change) => new(kernel, Length, [.. Blocks.Select(change)]);

    public Row Zip(Row other, Func<Value, Value, Value> combine) => new(kernel, Length, [.. Blocks.Zip(other.Blocks, combine)]);

    /// <summary>The entries whose column passes a test, with zeros for the others.</summary>
    public Row Where(Func<Value, Value> isKept) => Build(kernel, Length, Sort.Element, (start, sort) =>
        kernel.Hint("isKept", isKept(ColumnsOf(kernel, start, sort))).Select(Blocks[start / Lanes], 0));

    /// <summary>One entry in every lane of a block.</summary>
    public Value Spread(int column) => Sort.IsVector ? kernel.Shuffle(Blocks[column / Lanes], _ => column % Lanes) : this[column];

    /// <summary>With known zeros for the blocks that hold no entry before a column.</summary>
    public Row Before(int column) =>
        Build(kernel, Length, Sort.Element, (start, sort) => start < column ? Blocks[start / Lanes] : kernel.Constant(0, sort));

    /// <summary>Each entry one place later, after a zero. The lanes past its length may then hold anything.</summary>
    public Row ShiftUp() => Build(kernel, Length, Sort.Element, (start, sort) =>
    {
        Value Rotated(int block) =>
            sort.IsVector ? kernel.Shuffle(Blocks[block], lane => (lane + Lanes - 1) % Lanes) : Blocks[block];
        return kernel.Blend(lane => lane > 0, Rotated(start / Lanes), start == 0 ? 0 : Rotated((start / Lanes) - 1));
    });

    /// <summary>Whether every entry passes a test. The zeros past its length must pass too.</summary>
    public Value All(Func<Value, Value> holds) => Blocks.Select(holds).Aggregate((first, second) => first & second);

    /// <summary>The largest of some magnitudes, in every lane.</summary>
    public Value Largest(string name) => kernel.AcrossLanes(name, Blocks.Aggregate((x, y) => x.Max(y)), (x, y) => x.Max(y));

    public Row Named(string name) =>
        new(kernel, Length, [.. Blocks.Select((block, k) => kernel.Let(name + BlockSuffix(k, Blocks.Count, Lanes), block))]);

    /// <summary>The sum of the entries, in every lane.</summary>
    public Value Total(string name, string? total = null) =>
        kernel.AcrossLanes(name, Blocks.Aggregate((x, y) => x + y), (x, y) => x + y, total);

    /// <summary>The inner product, with the other row conjugated.</summary>
    public Value Dot(Row other) => Zip(other, (x, y) => x * y.Conjugate()).Total("dot").AsScalar();

    /// <summary>Entry j of the result is entry source(j). Each block must draw on a single block.</summary>
    public Row Shuffle(Func<int, int> source) => Build(kernel, Length, Sort.Element, (start, _) =>
        kernel.Shuffle(Blocks[source(start) / Lanes], lane => source(start + lane) % Lanes));

    /// <summary>The row in the other precision.</summary>
    public Row As(Sort sort) => sort.Kind == Sort.Kind ? this : Build(kernel, Length, sort.Element, ConvertBlock);

    private static Value ColumnsOf(Kernel kernel, int start, Sort block) =>
        block.IsVector ? kernel.Hint("columns", kernel.GatherIndices(block, lane => start + lane)) : start;

    private Value ConvertBlock(int start, Sort blockSort)
    {
        var block = start / Lanes;
        if (blockSort.Lanes == Lanes)
            return kernel.Convert(Blocks[block], blockSort);
        if (blockSort.Lanes < Lanes)
            return kernel.Apply(start % Lanes == 0 ? Op.WidenLower : Op.WidenUpper, blockSort, Blocks[block]);
        return kernel.Apply(Op.Convert, blockSort, Blocks[block], Blocks[Math.Min(block + 1, Blocks.Count - 1)]);
    }
}
