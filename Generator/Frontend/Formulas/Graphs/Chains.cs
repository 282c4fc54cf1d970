namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Joins products into chains, whose brackets are chosen later.</summary>
internal static class Chains
{
    /// <summary>The search for the best brackets is cubic in the length of a chain, so a longer one is taken in pieces.</summary>
    private const int LongestChain = 12;

    public static Term Negate(this Graph graph, Term term) => graph.Apply(NodeKind.Negation, [term]);

    public static Term Product(this Graph graph, Term left, Term right)
    {
        // Moving a sign is exact, and keeps -inv(a) * b a solve. A scalar stays, because moving it can overflow.
        if (SignHidesChain(left))
            return graph.Negate(graph.Product(left.Operands[0], right));
        if (SignHidesChain(right))
            return graph.Negate(graph.Product(left, right.Operands[0]));
        List<Term> factors = [.. FactorsOf(left), .. FactorsOf(right)];
        return graph.Chain(factors.Count <= LongestChain ? factors : [left, right]);
    }

    /// <summary>By repeated squaring, so that a large exponent is cheap.</summary>
    public static Term Power(this Graph graph, Term square, int exponent)
    {
        Term Times(Term a, Term b) => a.IsScalar ? graph.Apply(NodeKind.Multiple, [a, b]) : graph.Chain([a, b]);
        if (exponent <= 1)
            return exponent == 0 ? graph.Identity(square.Rows) : square;
        var root = graph.Power(square, exponent / 2);
        return exponent % 2 == 0 ? Times(root, root) : Times(Times(root, root), square);
    }

    private static bool SignHidesChain(Term term) =>
        term.Kind == NodeKind.Negation && term.Operands[0].Kind is NodeKind.Product or NodeKind.Inverse;

    private static IReadOnlyList<Term> FactorsOf(Term term) => term.Kind == NodeKind.Product ? term.Operands : [term];
}
