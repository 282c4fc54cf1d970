using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>
/// Finds the pivot with no branch: each magnitude carries its column in its low bits, so the largest names its own
/// column. A taken column's tag is −1, which loses even to NaN, so every column is taken exactly once.
/// </summary>
internal sealed class VectorPivoting : Pivoting
{
    /// <summary>The bits of a key that hold its column.</summary>
    public const int ColumnBits = 31;

    /// <summary>A matrix whose size is known only at run time has at least so many rows, or it would not be padded.</summary>
    private const int BandHeight = 4;

    private readonly Row columnNumbers;
    private readonly List<Variable> tags;
    private readonly List<Value> winners = [];
    private readonly Workspace reciprocals;

    /// <summary>For each lane, how often a free column in it came after the pivot.</summary>
    private readonly Variable inOrder;
    private Row isPivot;

    public VectorPivoting(Workspace work)
        : base(work)
    {
        Value Numbers(int start, Sort sort) => Kernel.GatherIndices(sort, lane => start + lane < work.Columns ? start + lane : -1);
        isPivot = columnNumbers = Row.Build(Kernel, work.Columns, work.Sort, Numbers).Named("columns");
        reciprocals = Kernel.Workspace("reciprocal", 1, work.Columns, work.Sort);
        var blocks = columnNumbers.Blocks;
        Value Tags(Value block) => work.Rows.IsKnown ? block : block | (block >= work.Rows);
        tags = [.. blocks.Select((block, k) =>
            Kernel.Variable("free" + Row.BlockSuffix(k, blocks.Count, block.Sort.Lanes), Tags(block)))];
        inOrder = Kernel.Variable("inOrder", Kernel.Constant(0, blocks[0].Sort));
    }

    /// <summary>Of the pivot that was taken last, in every lane.</summary>
    public Value Reciprocal => InPivotColumn(reciprocals, 0);

    /// <summary>Whether a row is one vector that the machine can permute, so that nothing goes through memory.</summary>
    private bool StaysInRegisters => Kernel is { Instructions.HasAvx2: true, Unrolls: true }
        && tags.Count == 1
        && (IndicesPerLane == 1 || EntrySort.Lanes * Kernel.Arithmetic.BitsOf(Work.Sort) == InstructionSet.Vector512.VectorBits);

    private int IndicesPerLane => inOrder.Buffer.Sort.Lanes / EntrySort.Lanes;

    /// <summary>How many pairs of pivots are out of order.</summary>
    public Value Inversions()
    {
        var pairsInOrder = Kernel.Lane(Kernel.AcrossLanes("pairsInOrder", inOrder.Value, (x, y) => x + y), 0) / IndicesPerLane;
        return (Work.Rows * (Work.Rows - 1) / 2) - pairsInOrder;
    }

    public Value ColumnOf(Value row) => Order[row];

    public override void Take(Value row)
    {
        // Dividing the whole row while the search runs takes the division off the critical path.
        reciprocals.SetRow(0, Work.Row(row).Map(block => 1 / (block + (Floor ?? 0))));
        Value Key(Value block, Variable tag) => Kernel.Apply(Op.MagnitudeKey, tag.Buffer.Sort, [block], [ColumnBits]) | tag.Value;
        var keys = Work.Row(row).Blocks.Zip(tags, (block, tag) => Kernel.Let("key", Key(block, tag)));
        var winner = Kernel.AcrossLanes("key", keys.Aggregate((x, y) => Kernel.Let("key", x.Max(y))), (x, y) => x.Max(y));
        Order[row] = Column = Kernel.Let($"column{row.Ordinal}", Kernel.Offset(Kernel.Lane(winner, 0) & ColumnBits));
        var columns = Kernel.Let("chosen", winner & ColumnBits);
        isPivot = columnNumbers.Map(numbers => numbers.EqualTo(columns)).Named("isPivot");
        for (var k = 0; k < tags.Count; k++)
        {
            tags[k].Value |= isPivot.Blocks[k];
            inOrder.Value -= tags[k].Value > columns;
        }

        winners.Add(winner);
        if (!Work.FitsRegisters)
            Kernel.Spill(Work.Buffer);
    }

    public override Value Entry(Value row) => InPivotColumn(Work, row);

    public override Func<Value, Value> DivisionByPivot(Value row, Verdict verdict)
    {
        var scale = Kernel.Let("scale", Reciprocal);
        return x => x * scale;
    }

    public override Row Replace(Value row, Value entry) => Work.Row(row).Zip(isPivot, (block, mask) => mask.Select(entry, block));

    public override void Unscramble(Workspace target)
    {
        if (StaysInRegisters)
            PermuteRows(target);
        else if (Work.Rows.IsKnown)
            base.Unscramble(target);
        else
            MoveInBands(target);
    }

    private void PermuteRows(Workspace target)
    {
        var order = Kernel.Let(
            "order", Kernel.Gather(winners[0].Sort, k => k / IndicesPerLane < Work.Rows ? Order[k / IndicesPerLane] : 0));
        for (var i = 0; i < Work.Rows; i++)
            target.SetRow(Order[i], Work.Row(i).Map(block => Kernel.Apply(Op.Permute, EntrySort, block, order)).Named($"x{i + 1}"));
    }

    /// <summary>The rows of a band share the work of finding a column. The last band overlaps the one before.</summary>
    private void MoveInBands(Workspace target) => Kernel.For("i", 0, Work.Rows, step: BandHeight, body: i =>
    {
        var top = Kernel.Let("top", i.AtMost(Work.Rows - BandHeight));
        var source = Kernel.Let("source", Work.StartOf(top));
        var starts = Enumerable.Range(0, BandHeight)
            .Select(k => Kernel.Let($"start{k + 1}", target.StartOf(Order[top + k]))).ToList();
        Kernel.For("j", 0, Work.Rows, j =>
        {
            var (from, to) = (Kernel.Let("from", source + Order[Kernel.Offset(j)]), Kernel.Let("to", Kernel.Offset(j)));
            for (var k = 0; k < BandHeight; k++)
                Kernel.Store(target.Buffer, starts[k] + to, Kernel.Load(Work.Buffer, from + Work.StartOf(k)));
        });
    });

    private Value InPivotColumn(Workspace matrix, Value row) => StaysInRegisters
        ? Kernel.Apply(Op.Permute, EntrySort, matrix.Row(row).Blocks[0], winners[winners.Count - 1])
        : Kernel.Convert(matrix[row, Column], EntrySort);
}
