using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>Takes one column for each row of a square workspace: the free one with the best entry. No column moves.</summary>
internal abstract class Pivoting(Workspace work)
{
    protected Workspace Work { get; } = work;

    protected Kernel Kernel => Work.Kernel;

    /// <summary>The column that each row took.</summary>
    protected Workspace Order { get; } = work.Kernel.Workspace("order", work.Rows, 1, Sort.Offset);

    /// <summary>The column taken last.</summary>
    protected Value Column { get; set; } = 0;

    /// <summary>
    /// What is added to each pivot, so that a singular matrix has a huge inverse and no NaN. With it, every machine takes
    /// the same pivots.
    /// </summary>
    public Value? Floor { get; init; }

    /// <summary>That of an <see cref="Entry"/>, which may be repeated so as to multiply a row.</summary>
    public Sort EntrySort => Work.Sort with { Lanes = Kernel.LanesFor(Work.Sort, Work.Columns) };

    public static Pivoting For(Workspace work, Value? floor) =>
        work.RowRule is null ? new ScalarPivoting(work) { Floor = floor } : new VectorPivoting(work) { Floor = floor };

    public abstract void Take(Value row);

    /// <summary>The entry of a row in the pivot column.</summary>
    public virtual Value Entry(Value row) => Work[row, Column];

    /// <summary>Division by the pivot that a row has just taken.</summary>
    public virtual Func<Value, Value> DivisionByPivot(Value row, Verdict verdict)
    {
        var pivot = Kernel.Let("pivot", Entry(row) + (Floor ?? 0));
        verdict.RequireDivisor(pivot);
        return Kernel.DivisionBy(pivot, "scale");
    }

    /// <summary>A row with another value in the pivot column. The row must be set afterwards.</summary>
    public abstract Row Replace(Value row, Value entry);

    /// <summary>Sets target[order[i], j] to work[i, order[j]].</summary>
    public virtual void Unscramble(Workspace target) => Kernel.For("i", 0, Work.Rows, i =>
    {
        var row = Kernel.Let("row", Order[i]);
        Kernel.For("j", 0, Work.Rows, j => target[row, Kernel.Offset(j)] = Work[i, Order[Kernel.Offset(j)]]);
    });
}

/// <summary>Keeps the free columns at the end of the order, and searches them one by one.</summary>
internal sealed class ScalarPivoting : Pivoting
{
    public ScalarPivoting(Workspace work)
        : base(work) => Order.Set(Kernel.Vector(work.Rows, Sort.Offset, i => i));

    public override void Take(Value row)
    {
        Kernel.For("j", row + 1, Work.Rows, j =>
            Kernel.If(IsBetter(row, Order[j], Order[row]), () => Order.SwapRows(row, j, 0)));
        Column = Kernel.Let($"column{row.Ordinal}", Order[row]);
    }

    public override Row Replace(Value row, Value entry)
    {
        Work[row, Column] = entry;
        return Work.Row(row);
    }

    private Value IsBetter(Value row, Value candidate, Value current)
    {
        Value Key(Value column) =>
            Kernel.Apply(Op.MagnitudeKey, Sort.Index, [Work[row, column]], [VectorPivoting.ColumnBits])
                | Kernel.Convert(column, Sort.Index);
        return Floor is null ? Kernel.IsBetterPivot(Work[row, candidate], Work[row, current]) : Key(current) < Key(candidate);
    }
}
