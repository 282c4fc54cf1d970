using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>The entries of a matrix that are not known to be zero. No side exceeds 64, so a row is a set of bits.</summary>
internal sealed record Support(int Columns, EquatableArray<ulong> Rows)
{
    public bool IsEmpty => Rows.All(row => row == 0);

    private bool IsFull => Rows.All(row => row == Bits(Columns));

    public static Support operator |(Support a, Support b) => new(a.Columns, new(a.Rows.Zip(b.Rows, (x, y) => x | y)));

    /// <summary>That of the matrix product.</summary>
    public static Support operator *(Support a, Support b) => a.IsFull && b.IsFull
        ? Full(a.Rows.Count, b.Columns)
        : new(b.Columns, new(a.Rows.Select(row => b.Rows.Where((_, k) => Has(row, k)).Aggregate(0ul, (all, more) => all | more))));

    public static Support Full(int rows, int columns) => new(columns, new(Enumerable.Repeat(Bits(columns), rows)));

    public static Support Empty(int rows, int columns) => new(columns, new(new ulong[rows]));

    public static Support Diagonal(int rows) => new(rows, new(Enumerable.Range(0, rows).Select(k => 1ul << k)));

    /// <summary>That of an assembly, from each piece and the support of its source.</summary>
    public static Support Assembled(int rows, int columns, IEnumerable<(Piece Piece, Support Source)> pieces)
    {
        var bits = new ulong[rows];
        foreach (var (piece, source) in pieces)
        {
            for (var i = 0; i < piece.Rows.Length; i++)
            {
                var taken = (source.Rows[piece.Rows.Start + i] >> piece.Columns.Start) & Bits(piece.Columns.Length);
                bits[piece.Top + i] |= taken << piece.Left;
            }
        }

        return new(columns, new(bits));
    }

    public Support Transpose()
    {
        ulong Column(int j) => Rows.Select((row, i) => Has(row, j) ? 1ul << i : 0).Aggregate((all, more) => all | more);
        return IsFull ? Full(Columns, Rows.Count) : new(Rows.Count, new(Enumerable.Range(0, Columns).Select(Column)));
    }

    private static ulong Bits(int count) => ulong.MaxValue >> (64 - count);

    private static bool Has(ulong row, int column) => ((row >> column) & 1) == 1;
}

/// <summary>The support of each term of a graph.</summary>
internal sealed class Supports(Graph graph)
{
    private readonly List<Support> known = [];

    public Support Of(Term term)
    {
        if (term.IsZero)
            return Support.Empty(term.Rows, term.Columns);

        // In the order of creation, since a graph can be too deep to recurse over.
        while (known.Count <= term.Node.Id)
            known.Add(Compute(graph.Nodes[known.Count]));
        return term.IsTransposed ? known[term.Node.Id].Transpose() : known[term.Node.Id];
    }

    private Support Compute(GraphNode node)
    {
        var x = node.Operands;
        return node.Kind switch
        {
            NodeKind.Assembly =>
                Support.Assembled(node.Rows, node.Columns, node.Pieces.Select(piece => (piece, Of(piece.Source)))),
            NodeKind.Diagonal => Support.Diagonal(node.Rows),
            NodeKind.Named when !node.IsIndependent => Of(x[0]),
            NodeKind.Multiple when Of(x[1]).IsEmpty => Support.Empty(node.Rows, node.Columns),
            NodeKind.Negation or NodeKind.Multiple or NodeKind.Ratio => Of(x[0]),
            NodeKind.Sum or NodeKind.Difference or NodeKind.Choice => Of(x[0]) | Of(x[1]),
            NodeKind.Hadamard => new(node.Columns, new(Of(x[0]).Rows.Zip(Of(x[1]).Rows, (a, b) => a & b))),
            NodeKind.Product => x.Select(Of).Aggregate((left, right) => left * right),
            NodeKind.Inner when Of(x[0]).Rows.Zip(Of(x[1]).Rows, (a, b) => a & b).All(both => both == 0) => Support.Empty(1, 1),
            _ => Support.Full(node.Rows, node.Columns),
        };
    }
}
