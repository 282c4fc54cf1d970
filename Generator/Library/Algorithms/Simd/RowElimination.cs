using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Elimination with a row to a vector. Each row takes its largest free entry, so nothing moves.
/// </summary>
internal sealed class RowElimination : IPivots
{
    private readonly Kernel kernel;
    private readonly VectorPivoting pivoting;
    private readonly Workspace upper;
    private readonly Workspace pivots;
    private readonly Growth growth;
    private readonly Value inversions;

    /// <param name="a">The matrix.</param>
    /// <param name="follow">
    /// For a solve, gets each row and the reciprocal of its pivot. What it gives gets each later row and its multiplier.
    /// </param>
    public RowElimination(SymbolicMatrix a, Func<Value, Value, Action<Value, Value>>? follow = null)
    {
        kernel = a.Kernel;
        var n = a.Rows;
        var rest = kernel.Workspace("rest", a);
        upper = kernel.Workspace("upper", n, a.Columns, a.Sort);
        pivoting = new VectorPivoting(rest);
        pivots = kernel.Workspace("pivot", n, 1, a.Sort);
        growth = new Growth(kernel, pivoting.EntrySort);
        kernel.For("k", 0, n, k =>
        {
            kernel.Note($"Row {k.OrdinalOr("k")}: its largest free entry clears that column below.");
            pivoting.Take(k);
            pivots[k] = pivoting.Entry(k).AsScalar();
            var pivotRow = rest.Row(k).Map(pivoting.DivisionByPivot(k, new Verdict(kernel))).Named("pivotRow");
            var followRow = follow?.Invoke(k, pivoting.Reciprocal);
            upper.SetRow(k, pivotRow);
            kernel.For("i", k + 1, n, i =>
            {
                var row = kernel.Offset(i);
                var factor = kernel.Let("factor", pivoting.Entry(row));
                rest.SetRow(row, rest.Row(row) - (factor * pivotRow));
                growth.Watch(k, factor);
                followRow?.Invoke(row, factor);
            });
        });
        kernel.Note("Each pair of pivots that is out of order changes the sign.");
        inversions = kernel.Let("inversions", pivoting.Inversions());
    }

    /// <summary>Each row over its pivot. Only its entries in the columns of later rows count.</summary>
    public SymbolicMatrix Upper => upper;

    public Value IsInOrder => inversions.EqualTo(0);

    public Value Sign => kernel.Convert(1 - (2 * (inversions & 1)), pivots.Sort);

    public SymbolicMatrix Pivots => pivots;

    /// <summary>The column that a row took.</summary>
    public Value ColumnOf(Value row) => pivoting.ColumnOf(row);

    public Value HasNotGrown(Value normSquared) => growth.IsSmall(normSquared);
}
