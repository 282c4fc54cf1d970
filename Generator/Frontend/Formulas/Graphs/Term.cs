namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>An edge of the graph: a node or its transpose. Two terms are equal exactly when they are written alike.</summary>
internal readonly record struct Term
{
    public Term(GraphNode node, bool isTransposed = false) => (Node, IsTransposed) = (node, isTransposed && !node.IsSymmetric);

    public GraphNode Node { get; }

    public bool IsTransposed { get; }

    public NodeKind Kind => Node.Kind;

    public int Rows => IsTransposed ? Node.Columns : Node.Rows;

    public int Columns => IsTransposed ? Node.Rows : Node.Columns;

    public bool IsScalar => Rows == 1 && Columns == 1;

    public bool IsZero => Kind == NodeKind.Assembly && Node.Pieces.Count == 0;

    /// <summary>The operands, with any transpose moved onto them. That is only right for a kind that commutes with it.</summary>
    public IReadOnlyList<Term> Operands => IsTransposed ? TransposeOperands(Kind, Node.Operands) : Node.Operands;

    public IReadOnlyList<Piece> Pieces => IsTransposed ? [.. Node.Pieces.Select(piece => piece.Transpose())] : Node.Pieces;

    /// <summary>The term without the names that it has been given.</summary>
    public Term Unnamed
    {
        get
        {
            var term = this;
            while (term.Kind == NodeKind.Named)
                term = term.Operands[0];
            return term;
        }
    }

    /// <summary>The operands from which the same operation gives the transposed result.</summary>
    public static IReadOnlyList<Term> TransposeOperands(NodeKind kind, IEnumerable<Term> operands) =>
        [.. (kind == NodeKind.Product ? operands.Reverse() : operands).Select(operand => operand.Transpose())];

    public Term Transpose() => new(Node, !IsTransposed);
}
