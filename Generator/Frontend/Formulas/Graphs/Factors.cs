using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>The factors of a decomposition. One node holds them, one above another, with the values as a row.</summary>
internal sealed class Factors(Graph graph, Term stacked)
{
    /// <summary>The number of values.</summary>
    public int Count => stacked.Columns;

    /// <summary>U. The eigenvectors are the right ones, and have none beside them.</summary>
    public Stretch LeftRows => new(0, stacked.Kind == NodeKind.SymmetricEigen ? 0 : stacked.Operands[0].Rows);

    public Stretch ValueRow => new(LeftRows.End, 1);

    public Stretch RightRows => new(ValueRow.End, stacked.Rows - ValueRow.End);

    public Term Left => Take(LeftRows);

    public Term Values => Take(ValueRow);

    public Term Right => Take(RightRows);

    public static Factors Of(Graph graph, NodeKind kind, Term a, Spot spot = default)
    {
        var rows = (kind == NodeKind.SymmetricEigen ? 0 : a.Rows) + 1 + a.Columns;
        return new(graph, graph.Operation(kind, rows, Math.Min(a.Rows, a.Columns), [a], spot));
    }

    private Term Take(Stretch rows) => graph.Slice(stacked, rows, new(0, Count));
}
