using FixedMatrix.Generator.Ir;

namespace FixedMatrix.Generator.Tracing;

/// <summary>Takes one column for each row of a square workspace: the free one with the best entry. No column moves.</summary>
internal abstract class Pivoting(Workspace work)
{
    protected Workspace Work { get; } = work;

    protected Kernel Kernel => Work.Kernel;

    /// <summary>The column that each row took.</summary>
    protected Workspace Order { get; } = work.Kernel.Workspace("order", work.Rows, 1, Sort.Offset);

    /// <summary>The column taken last.</summary>
    protected Value Column { get; set; } = 0;

    public static Pivoting For(Workspace work) => work.RowRule is null ? new ScalarPivoting(work) : new VectorPivoting(work);

    /// <summary>A row number that spares its accesses their bounds checks.</summary>
    public Value InBounds(Value row) => Kernel.Convert(row, Sort.Offset);

    public abstract void Take(Value row);

    /// <summary>The column that a row has taken.</summary>
    public Value ColumnOf(Value row) => Order[row];

    /// <summary>The entry of a row in the pivot column.</summary>
    public virtual Value Entry(Value row) => Work[row, Column];

    /// <summary>Division by the pivot that a row has just taken.</summary>
    public virtual Func<Value, Value> DivisionByPivot(Value row, Verdict verdict)
    {
        var pivot = Kernel.Let("pivot", Entry(row));
        verdict.RequireDivisor(pivot);
        return Kernel.DivisionBy(pivot, "scale");
    }

    /// <summary>A row with another value in the pivot column. The row must be set afterwards.</summary>
    public abstract Row Replace(Value row, Value entry);

    /// <summary>Sets target[order[i], j] to work[i, order[j]].</summary>
    public virtual void Unscramble(Workspace target) => Kernel.For("i", 0, Work.Rows, i =>
    {
        var row = Kernel.Let("row", Order[i]);
        Kernel.For("j", 0, Work.Rows, j => target[row, InBounds(j)] = Work[i, Order[InBounds(j)]]);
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
            Kernel.If(Kernel.IsBetterPivot(Work[row, Order[j]], Work[row, Order[row]]), () => Order.SwapRows(row, j, 0)));
        Column = Kernel.Let($"column{row.Ordinal}", Order[row]);
    }

    public override Row Replace(Value row, Value entry)
    {
        Work[row, Column] = entry;
        return Work.Row(row);
    }
}
