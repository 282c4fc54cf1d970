using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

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

    private readonly Changes changes = new(graph);

    public bool AreUsed { get; private set; }

    public bool HasCloseCall { get; private set; }

    public Term Gradient(Term y, Term x) => x.IsScalar ? Jacobian(y, x, default) : Backward(Linearize(y, x), graph.Number(1));

    /// <summary>Only the lower triangle is computed.</summary>
    public Term Hessian(Term y, Term x, Spot spot)
    {
        var both = Jacobian(Gradient(y, x), x, spot);
        return both.IsScalar ? both : graph.Apply(NodeKind.Mirror, [both]);
    }

    /// <summary>A row for each entry of y and a column for each entry of x, both in row-major order.</summary>
    public Term Jacobian(Term y, Term x, Spot spot)
    {
        var (rows, columns) = (y.Rows * y.Columns, x.Rows * x.Columns);
        Graph.RequireWithinLimit(rows, columns, spot);
        var (fewer, more) = (Math.Min(rows, columns), Math.Max(rows, columns));
        var isCloseCall = fewer > 1 && more <= Math.Min(MostPassesOfCloseCall, LargestRatioOfCloseCall * fewer);
        HasCloseCall |= isCloseCall;

        var path = Linearize(y, x);
        var pieces = columns <= rows != (isCloseCall && takesMorePasses)
            ? Units(x).SelectMany((unit, j) => AsRow(Forward(path, unit), j)).Select(piece => piece.Transpose())
            : Units(y).SelectMany((unit, i) => AsRow(Backward(path, unit), i));
        return graph.Assemble(rows, columns, pieces);
    }

    private static IEnumerable<Piece> AsRow(Term a, int row) => a.Columns == 1
        ? [Piece.Whole(a.Transpose(), row, 0)]
        : Enumerable.Range(0, a.Rows).Select(i => new Piece(a, new(i, 1), new(0, a.Columns), row, i * a.Columns));

    private static Term Oriented(Term change, Term like) => like.IsTransposed ? change.Transpose() : change;

    private static List<Change> Of(Dictionary<GraphNode, List<Change>> known, GraphNode node) =>
        known.TryGetValue(node, out var parts) ? parts : known[node] = [];

    private IEnumerable<Term> Units(Term like) =>
        from i in Enumerable.Range(0, like.Rows)
        from j in Enumerable.Range(0, like.Columns)
        select graph.Assemble(like.Rows, like.Columns, [Piece.Whole(graph.Number(1), i, j)]);

    private Linearization Linearize(Term y, Term x)
    {
        AreUsed = true;
        return new Linearization(graph, scalar, y, x);
    }

    private Term Forward(Linearization path, Term seed)
    {
        graph.Spend(path.Steps.Count / 8);
        var known = new Dictionary<GraphNode, List<Change>> { [path.X.Node] = [new(seed)] };
        foreach (var (node, partials) in path.Steps)
        {
            known[node] = changes.Gather(partials.SelectMany(partial =>
                changes.Through(Of(known, partial.Operand), partial.Map.Forward, partial.Condition)));
        }

        var change = Of(known, path.Y.Node);
        return change.Count > 0 ? Oriented(changes.Sum(change), path.Y) : graph.Zeros(path.Y.Rows, path.Y.Columns);
    }

    private Term Backward(Linearization path, Term seed)
    {
        graph.Spend(path.Steps.Count / 8);
        var weights = new Dictionary<GraphNode, List<Change>> { [path.Y.Node] = [new(Oriented(seed, path.Y))] };
        foreach (var (node, partials) in Enumerable.Reverse(path.Steps))
        {
            var own = changes.Gather(Of(weights, node));
            foreach (var partial in partials)
                Of(weights, partial.Operand).AddRange(changes.Through(own, partial.Map.Backward, partial.Condition));
        }

        var weight = Of(weights, path.X.Node);
        return weight.Count > 0 ? changes.Sum(weight) : graph.Zeros(path.X.Rows, path.X.Columns);
    }
}
