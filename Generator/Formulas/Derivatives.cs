using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

/// <summary>
/// Differentiates the graph. Forward mode takes a pass for each entry of x, and reverse mode one for each entry of y. Each
/// starts from a matrix with a single 1, whose zeros fold away later.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="scalar">Its scalar.</param>
/// <param name="takesMorePasses">Whether a close call goes to the mode with more passes, which may still cost less.</param>
internal sealed class Derivatives(Graph graph, ScalarSpec scalar, bool takesMorePasses)
{
    private const int MostPassesOfCloseCall = 16;
    private const int LargestRatioOfCloseCall = 6;

    private readonly LinearMaps maps = new(graph);
    private readonly Partials partials = new(graph, scalar);

    public bool AreUsed { get; private set; }

    public bool HasCloseCall { get; private set; }

    public Term Gradient(Term y, Term x) => x.IsScalar ? Jacobian(y, x, default) : Backward(Linearize(y, x), x, y, graph.Number(1));

    /// <summary>A row for each entry of y and a column for each entry of x, both in row-major order.</summary>
    public Term Jacobian(Term y, Term x, Spot spot)
    {
        var (rows, columns) = (y.Rows * y.Columns, x.Rows * x.Columns);
        BlockMatrix.RequireWithinLimit(rows, columns, spot);
        var (fewer, more) = (Math.Min(rows, columns), Math.Max(rows, columns));
        var isCloseCall = fewer > 1 && more <= Math.Min(MostPassesOfCloseCall, LargestRatioOfCloseCall * fewer);
        HasCloseCall |= isCloseCall;

        var path = Linearize(y, x);
        var pieces = columns <= rows != (isCloseCall && takesMorePasses)
            ? Units(x).SelectMany((unit, j) => AsRow(Forward(path, x, y, unit), j)).Select(piece => piece.Transpose())
            : Units(y).SelectMany((unit, i) => AsRow(Backward(path, x, y, unit), i));
        return graph.Assemble(rows, columns, pieces);
    }

    private static IEnumerable<Piece> AsRow(Term a, int row) => a.Columns == 1
        ? [Piece.Whole(a.Transpose(), row, 0)]
        : Enumerable.Range(0, a.Rows).Select(i => new Piece(a, new(i, 1), new(0, a.Columns), row, i * a.Columns));

    private static Term Oriented(Term change, Term like) => like.IsTransposed ? change.Transpose() : change;

    private IEnumerable<Term> Units(Term like) =>
        from i in Enumerable.Range(0, like.Rows)
        from j in Enumerable.Range(0, like.Columns)
        select graph.Assemble(like.Rows, like.Columns, [Piece.Whole(graph.Number(1), i, j)]);

    /// <summary>The nodes between x and y, in order, each with its partials. Nothing varies through a condition.</summary>
    private List<(GraphNode Node, List<Partial> Partials)> Linearize(Term y, Term x)
    {
        AreUsed = true;
        var below = Graph.Below([y]);
        graph.Spend(below.Count / 16);
        var varying = new HashSet<GraphNode> { x.Node };
        varying.UnionWith(below.Where(node => !node.IsCondition && node.Operands.Any(operand => varying.Contains(operand.Node))));

        var (reaching, path) = (new HashSet<GraphNode> { y.Node }, new List<(GraphNode, List<Partial>)>());
        bool IsBetween(GraphNode node) => node != x.Node && varying.Contains(node) && reaching.Contains(node);
        foreach (var node in Enumerable.Reverse(below).Where(IsBetween))
        {
            var own = partials.Of(node, varying.Contains);
            reaching.UnionWith(own.Select(partial => partial.Operand));
            path.Add((node, own));
        }

        path.Reverse();
        return path;
    }

    private Term Forward(List<(GraphNode Node, List<Partial> Partials)> path, Term x, Term y, Term seed)
    {
        graph.Spend(path.Count / 8);
        var changes = new Dictionary<GraphNode, Term> { [x.Node] = seed };
        foreach (var (node, own) in path)
        {
            var terms = own.Where(partial => changes.ContainsKey(partial.Operand))
                .Select(partial => Where(partial.Condition, partial.Map.Forward(changes[partial.Operand])))
                .Where(term => !term.IsZero)
                .ToList();
            if (terms.Count > 0)
                changes[node] = maps.Total(terms);
        }

        return changes.TryGetValue(y.Node, out var change) ? Oriented(change, y) : graph.Zeros(y.Rows, y.Columns);
    }

    /// <summary>
    /// A zero weight times an infinite slope is NaN. So a weight goes unchanged into a side of a choice, and what comes out
    /// of that side is dropped where it was not taken.
    /// </summary>
    private Term Backward(List<(GraphNode Node, List<Partial> Partials)> path, Term x, Term y, Term seed)
    {
        graph.Spend(path.Count / 8);
        var weights = new Dictionary<GraphNode, List<(Term Weight, Term? Condition)>> { [y.Node] = [(Oriented(seed, y), null)] };
        foreach (var (node, own) in Enumerable.Reverse(path).Where(step => weights.ContainsKey(step.Node)))
        {
            var isNeeded = weights[node].Select(part => part.Condition).Aggregate(Either);
            var weight = Total(weights[node], isNeeded);
            foreach (var partial in own)
            {
                if (partial.Map.Backward(weight) is not { IsZero: false } part)
                    continue;
                if (!weights.TryGetValue(partial.Operand, out var parts))
                    weights[partial.Operand] = parts = [];
                parts.Add((part, Both(isNeeded, partial.Condition)));
            }
        }

        return weights.TryGetValue(x.Node, out var arrived) ? Total(arrived, null) : graph.Zeros(x.Rows, x.Columns);
    }

    /// <summary>The sum of the weights whose conditions hold, given that one condition does.</summary>
    private Term Total(List<(Term Weight, Term? Condition)> parts, Term? given) => maps.Total(
    [
        .. parts.GroupBy(part => part.Condition == given ? null : part.Condition, part => part.Weight)
            .Select(group => Where(group.Key, maps.Total([.. group]))),
    ]);

    private Term Where(Term? condition, Term term)
    {
        if (condition is not { } holds || term.IsZero)
            return term;
        var zeros = graph.Zeros(term.Rows, term.Columns);
        return holds.Kind == NodeKind.Not ? graph.Choose(holds.Operands[0], zeros, term) : graph.Choose(holds, term, zeros);
    }

    // Null is the condition that always holds.
    private Term? Both(Term? a, Term? b) => a is { } first && b is { } second ? graph.Reduce(NodeKind.And, first, second) : a ?? b;

    private Term? Either(Term? a, Term? b)
    {
        static bool AreOpposite(Term p, Term q) =>
            (p.Kind == NodeKind.Not && p.Operands[0] == q) || (q.Kind == NodeKind.Not && q.Operands[0] == p);
        if (a is not { } first || b is not { } second || AreOpposite(first, second))
            return null;
        if (first == second)
            return first;
        var areSides = first.Kind == NodeKind.And && second.Kind == NodeKind.And
            && first.Operands[0] == second.Operands[0] && AreOpposite(first.Operands[1], second.Operands[1]);
        return areSides ? first.Operands[0] : graph.Reduce(NodeKind.Or, first, second);
    }
}
