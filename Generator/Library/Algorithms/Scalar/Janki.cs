using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Jánki's projector method. Step k projects out row k of [A, −I]; only n×n entries of the projector are live at a
/// time, and they are kept where A was. With the largest pivot this is Gauss–Jordan elimination with column pivoting.
/// </summary>
internal sealed class Janki
{
    private readonly Workspace p;
    private readonly Pivoting pivoting;

    public Janki(SymbolicMatrix a, Verdict verdict, Value? floor = null)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        p = kernel.Workspace("p", a);
        pivoting = Pivoting.For(p, floor);
        Growth = new Growth(kernel, pivoting.EntrySort);
        kernel.For("k", 0, n, k =>
        {
            kernel.Note($"Step {k.OrdinalOr("k")}: the largest free entry of this row is the pivot.");
            pivoting.Take(k);
            var divide = pivoting.DivisionByPivot(k, verdict);
            var pivotRow = pivoting.Replace(k, 1).Map(divide).Named(k.IsConstant ? $"p{k.Ordinal}" : "pivotRow");
            p.SetRow(k, pivotRow);
            kernel.Note("Project it out of the other rows. The next pivot waits only for the later ones.");
            kernel.For("i", k + 1, n, i => Growth.Watch(k, Project(pivotRow, i)));
            kernel.For("i", 0, k, i => Project(pivotRow, i));
        });
    }

    /// <summary>Of the multiples that were taken from the later rows.</summary>
    public Growth Growth { get; }

    /// <summary>The entries of the inverse, in another order. Enough for a norm.</summary>
    public SymbolicMatrix Scrambled => p;

    public SymbolicMatrix Inverse =>
        new(p.Kernel, p.Rows, p.Rows, p.Sort, (_, _) => throw new InvalidOperationException("Write the inverse before reading it."))
        {
            Scatter = target =>
            {
                p.Kernel.Note("Undo the order of the pivots.");
                pivoting.Unscramble(target);
            },
        };

    /// <summary>Returns the multiple of the pivot row that it took.</summary>
    private Value Project(Row pivotRow, Value i)
    {
        var row = p.Kernel.Offset(i);
        var factor = p.Kernel.Let("factor", pivoting.Entry(row));
        p.SetRow(row, pivoting.Replace(row, 0) - (factor * pivotRow));
        return factor;
    }
}
