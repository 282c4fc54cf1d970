using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Algorithms;

/// <summary>
/// Jánki's projector method. Step k projects out row k of [A, −I]; only n×n entries of the projector are live at a
/// time, and they are kept where A was. With the largest pivot this is Gauss–Jordan elimination with column pivoting.
/// </summary>
internal sealed class Janki
{
    private readonly Workspace p;
    private readonly Pivoting pivoting;

    public Janki(SymbolicMatrix a, Verdict verdict)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        p = kernel.Workspace("p", a);
        pivoting = Pivoting.For(p);
        kernel.For("k", 0, n, k =>
        {
            kernel.Note($"Step {(k.IsConstant ? k.Ordinal : "k")}: the largest free entry of this row is the pivot.");
            pivoting.Take(k);
            var divide = pivoting.DivisionByPivot(k, verdict);
            var pivotRow = pivoting.Replace(k, 1).Map(divide).Named(k.IsConstant ? $"p{k.Ordinal}" : "pivotRow");
            p.SetRow(k, pivotRow);
            kernel.Note("Project it out of the other rows.");
            kernel.For("i", 0, n, i => kernel.If(!i.EqualTo(k), () =>
            {
                var row = pivoting.InBounds(i);
                var factor = kernel.Let("factor", pivoting.Entry(row));
                p.SetRow(row, pivoting.Replace(row, 0) - (factor * pivotRow));
            }));
        });
    }

    /// <summary>The entries of the inverse, in another order. Enough for a norm.</summary>
    public SymbolicMatrix Scrambled => p;

    public SymbolicMatrix Inverse => new(p.Kernel, p.Rows, p.Rows, p.Sort, (_, _) => throw new InvalidOperationException("Write the inverse before reading it."))
    {
        Scatter = target =>
        {
            p.Kernel.Note("Undo the order of the pivots.");
            pivoting.Unscramble(target);
        },
    };
}
