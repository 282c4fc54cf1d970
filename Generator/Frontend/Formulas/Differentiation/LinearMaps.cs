namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>How a change of an operand changes a result, and the transpose of that.</summary>
internal sealed record LinearMap(Func<Term, Term> Forward, Func<Term, Term> Backward)
{
    public static LinearMap Identity { get; } = Symmetric(change => change);

    public static LinearMap Transposition { get; } = Symmetric(change => change.Transpose());

    /// <summary>A map that is its own transpose.</summary>
    public static LinearMap Symmetric(Func<Term, Term> map) => new(map, map);

    /// <summary>Once a change is known to be zero, it is not handed on.</summary>
    public LinearMap Then(LinearMap next) => new(
        change => Forward(change) is { IsZero: false } between ? next.Forward(between) : Zero,
        weight => next.Backward(weight) is { IsZero: false } between ? Backward(between) : Zero);

    /// <summary>A change of any shape that is known to be zero.</summary>
    public static Term Zero { get; } = new(new GraphNode(-1, NodeKind.Assembly, 1, 1, []));
}

/// <summary>The linear maps from which every derivative is made.</summary>
internal sealed class LinearMaps(Graph graph)
{
    public LinearMap Negation => LinearMap.Symmetric(change =>
        change.Kind == NodeKind.Negation ? change.Operands[0] : graph.Negate(change));

    /// <summary>From X to (X + Xᵀ)/2.</summary>
    public LinearMap SymmetricPart => LinearMap.Symmetric(change => Multiple(Total([change, change.Transpose()]), graph.Number(0.5)));

    /// <summary>For a function that reads one triangle of a matrix. It changes as it would with the mean of both.</summary>
    public LinearMap OfTriangle(Term a) => a.Node.IsSymmetric ? LinearMap.Identity : SymmetricPart;

    /// <summary>The sum of changes, none of which is zero. Assemblies join into one.</summary>
    public Term Total(IReadOnlyList<Term> terms)
    {
        var assemblies = terms.Where(term => term.Kind == NodeKind.Assembly).ToList();
        var others = terms.Where(term => term.Kind != NodeKind.Assembly).ToList();
        if (assemblies.Count > 0)
            others.Add(graph.Assemble(terms[0].Rows, terms[0].Columns, assemblies.SelectMany(term => term.Pieces)));
        return others.Aggregate((sum, term) => term.Kind == NodeKind.Negation
            ? graph.Apply(NodeKind.Difference, [sum, term.Operands[0]])
            : graph.Apply(NodeKind.Sum, [sum, term]));
    }

    public LinearMap Sum(params LinearMap[] parts)
    {
        Term Of(IEnumerable<Term> images) =>
            images.Where(image => !image.IsZero).ToList() is { Count: > 0 } some ? Total(some) : LinearMap.Zero;
        return new(
            change => Of(parts.Select(part => part.Forward(change))), weight => Of(parts.Select(part => part.Backward(weight))));
    }

    /// <summary>Multiplies entry by entry.</summary>
    public LinearMap ByEntries(Term factors) => LinearMap.Symmetric(change => graph.Apply(NodeKind.Hadamard, [change, factors]));

    public LinearMap Times(Term scalar) => LinearMap.Symmetric(change => Multiple(change, scalar));

    public LinearMap Over(Term scalar) => LinearMap.Symmetric(change => graph.Apply(NodeKind.Ratio, [change, scalar]));

    /// <summary>From a scalar to that multiple of a matrix.</summary>
    public LinearMap Along(Term direction) => new(change => Multiple(direction, change), weight => Inner(direction, weight));

    /// <summary>From a matrix to its inner product with another.</summary>
    public LinearMap Against(Term direction) => new(Along(direction).Backward, Along(direction).Forward);

    /// <summary>From X to the product with X between these factors.</summary>
    public LinearMap Between(IReadOnlyList<Term> left, IReadOnlyList<Term> right)
    {
        Term Chain(IEnumerable<Term> before, Term middle, IEnumerable<Term> after) =>
            before.Append(middle).Concat(after).Aggregate(graph.Product);
        static IEnumerable<Term> Transposed(IEnumerable<Term> factors) => Term.TransposeOperands(NodeKind.Product, factors);
        return new(change => Chain(left, change, right), weight => Chain(Transposed(left), weight, Transposed(right)));
    }

    /// <summary>From the source of some pieces to the assembly that they go into.</summary>
    public LinearMap Into(int rows, int columns, IReadOnlyList<Piece> pieces) => new(
        change => graph.Assemble(rows, columns, pieces.Select(piece => piece with { Source = change })),
        weight => graph.Assemble(pieces[0].Source.Rows, pieces[0].Source.Columns, pieces.Select(piece => piece.Reverse(weight))));

    /// <summary>A factor of one is left out.</summary>
    public Term Multiple(Term term, Term scalar) => (term.Node, scalar.Node) switch
    {
        (_, { Kind: NodeKind.Number, Constant: 1 }) => term,
        ({ Kind: NodeKind.Number, Constant: 1 }, _) => scalar,
        _ => graph.Apply(NodeKind.Multiple, [term, scalar]),
    };

    public Term Inner(Term a, Term b) => a.IsScalar ? Multiple(a, b) : graph.Reduce(NodeKind.Inner, a, b);
}
