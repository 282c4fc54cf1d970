using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>
/// A norm, an absolute value and a square root have a corner at zero, and their squares do not. This finds the products in
/// which such a root stands twice, as in k / 2 * r * r, and writes them with the square, for a derivative to go through.
/// </summary>
internal sealed class EvenPowers(Graph graph, ScalarSpec scalar)
{
    private readonly LinearMaps maps = new(graph);
    private readonly Dictionary<GraphNode, Factored> products = [];

    /// <summary>The same value without the corner, or null where it pairs no root. Call it on each node, operands first.</summary>
    public Term? Smooth(GraphNode node)
    {
        var self = new Term(node);
        if (node.Kind is NodeKind.Norm or NodeKind.Abs or NodeKind.Sqrt)
            products[node] = new Factored(graph.Number(1), [self]);
        else if (node.Operands.Any(operand => products.ContainsKey(operand.Node)))
            return OfProduct(node, Of(node.Operands[0]));
        return null;
    }

    private Term? OfProduct(GraphNode node, Factored first)
    {
        switch (node.Kind)
        {
            case NodeKind.Named:
                products[node] = first;
                return null;
            case NodeKind.Negation:
                products[node] = first with { Rest = graph.Negate(first.Rest) };
                return null;
            case NodeKind.Quotient or NodeKind.Ratio when scalar.CanDivide && first.Roots.Count > 0:
                products[node] = first with { Rest = graph.Apply(node.Kind, [first.Rest, node.Operands[1]]) };
                return null;
            case NodeKind.Multiple:
                return Multiply(node, first, Of(node.Operands[1]));
            default:
                return null;
        }
    }

    private Term? Multiply(GraphNode node, Factored first, Factored second)
    {
        var paired = first.Roots.Intersect(second.Roots).ToList();
        var single = first.Roots.Union(second.Roots).Except(paired).ToList();
        graph.Spend(single.Count);
        var rest = paired.Select(Square).Aggregate(maps.Multiple(first.Rest, second.Rest), maps.Multiple);
        if (single.Count > 0)
            products[node] = new Factored(rest, single);
        return paired.Count > 0 ? single.Aggregate(rest, maps.Multiple) : null;
    }

    private Term Square(Term root) => root.Kind == NodeKind.Sqrt ? root.Operands[0] : maps.Inner(root.Operands[0], root.Operands[0]);

    private Factored Of(Term term) => products.TryGetValue(term.Node, out var product)
        ? product with { Rest = term.IsTransposed ? product.Rest.Transpose() : product.Rest }
        : new Factored(term, []);

    /// <summary>A term, as some roots times the rest.</summary>
    private sealed record Factored(Term Rest, IReadOnlyList<Term> Roots);
}
