namespace FixedMatrix.Generator.Symbolic;

/// <summary>
/// Finds the pivot with no branch: each magnitude carries its column in its low bits, so the largest names its own
/// column. A taken column's tag is −1, which loses even to NaN, so every column is taken exactly once.
/// </summary>
internal sealed class VectorPivoting : Pivoting
{
    /// <summary>The bits of a key that hold its column.</summary>
    public const int ColumnBits = 31;

    private readonly Row columnNumbers;
    private readonly List<Variable> tags;
    private Row isPivot;

    public VectorPivoting(Workspace work)
        : base(work)
    {
        isPivot = columnNumbers = Row.Build(Kernel, work.Columns, work.Sort, (start, sort) => Row.ColumnNumbers(Kernel, start, sort, work.Columns)).Named("columns");
        tags = [.. columnNumbers.Blocks.Select((block, k) => Kernel.Variable("free" + Row.BlockSuffix(k, columnNumbers.Blocks.Count, block.Sort.Lanes), block))];
    }

    public override void Take(Value row)
    {
        var keys = Work.Row(row).Blocks.Select((block, k) => Kernel.Let("key", Kernel.Apply(Op.MagnitudeKey, tags[k].Buffer.Sort, block) | tags[k].Value));
        var largest = Kernel.AcrossLanes("key", keys.Aggregate((x, y) => Kernel.Let("key", x.Max(y))), (x, y) => x.Max(y));
        var columns = Kernel.Let("chosen", largest & ColumnBits);
        Order[row] = Column = Kernel.Let($"column{row.Ordinal}", Kernel.Lane(largest, 0) & ColumnBits);
        isPivot = columnNumbers.Map(numbers => numbers.EqualTo(columns)).Named("isPivot");
        for (var k = 0; k < tags.Count; k++)
            tags[k].Value |= isPivot.Blocks[k];
    }

    public override Value Entry(Value row) => Kernel.Convert(Work[row, Column], Work.Sort with { Lanes = Kernel.LanesFor(Work.Sort, Work.Columns) });

    public override Row Replace(Value row, Value entry) => Work.Row(row).Zip(isPivot, (block, mask) => mask.Select(entry, block));
}
