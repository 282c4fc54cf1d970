using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>The nodes between x and y, in order, each with its partials. Nothing varies through a condition.</summary>
internal sealed class Linearization
{
    private readonly Graph graph;
    private readonly EvenPowers powers;
    private readonly List<GraphNode> ordered = [];
    private readonly HashSet<GraphNode> seen = [];
    private readonly HashSet<GraphNode> varying = [];
    private readonly HashSet<GraphNode> exponential = [];
    private readonly Dictionary<GraphNode, Term> smoothed = [];

    public Linearization(Graph graph, ScalarSpec scalar, Term y, Term x)
    {
        (this.graph, powers, Y, X) = (graph, new EvenPowers(graph, scalar), y, x);
        varying.Add(x.Node);
        AddBelow(y);
        graph.Spend(ordered.Count / 16);

        var (partials, reaching) = (new Partials(graph, scalar), new HashSet<GraphNode> { y.Node });
        bool IsBetween(GraphNode node) => varying.Contains(node) && reaching.Contains(node);
        foreach (var node in Enumerable.Reverse(ordered).Where(IsBetween))
        {
            var own = smoothed.TryGetValue(node, out var same)
                ? [Partial.Through(same, LinearMap.Identity)]
                : partials.Of(node, varying.Contains, WhereDivisorCounts);
            reaching.UnionWith(own.Select(partial => partial.Operand));
            Steps.Add((node, own));
        }

        Steps.Reverse();
    }

    public Term Y { get; }

    public Term X { get; }

    public List<(GraphNode Node, List<Partial> Partials)> Steps { get; } = [];

    private void AddBelow(Term root)
    {
        // What is older than x cannot vary with it.
        foreach (var node in Graph.Below([root], node => node.Id <= X.Node.Id || seen.Contains(node)).Where(seen.Add))
        {
            bool IsFrom(HashSet<GraphNode> set) => !node.IsCondition && node.Operands.Any(operand => set.Contains(operand.Node));
            if (node.Kind == NodeKind.Exp || IsFrom(exponential))
                exponential.Add(node);
            if (IsFrom(varying) && varying.Add(node) && powers.Smooth(node) is { } same)
                AddBelow(smoothed[node] = same);
            ordered.Add(node);
        }
    }

    /// <summary>
    /// Once an exponential in a divisor has overflowed, the quotient is flat, as a sigmoid is. If y is not finite then, as with
    /// the logarithm of that sigmoid, the flat quotient has hidden a slope, and NaN says so.
    /// </summary>
    private Term? WhereDivisorCounts(Term divisor)
    {
        Term IsFinite(Term term) => graph.Reduce(NodeKind.IsFinite, term);
        return exponential.Contains(divisor.Node)
            ? graph.Reduce(NodeKind.Or, IsFinite(divisor), graph.Reduce(NodeKind.Not, IsFinite(Y)))
            : null;
    }
}
