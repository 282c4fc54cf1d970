using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>The part of a node's derivative that comes through one operand, where a condition holds if there is one.</summary>
internal sealed record Partial(GraphNode Operand, LinearMap Map, Term? Condition = null)
{
    /// <summary>A transposed operand is a map of its own, so that each partial belongs to a node.</summary>
    public static Partial Through(Term operand, LinearMap map, Term? condition = null) =>
        new(operand.Node, operand.IsTransposed ? LinearMap.Transposition.Then(map) : map, condition);
}

/// <summary>The derivative of each kind of node. Both modes read it from here.</summary>
internal sealed class Partials(Graph graph, ScalarSpec scalar)
{
    private readonly LinearMaps maps = new(graph);
    private readonly MatrixPartials matrices = new(graph);

    /// <param name="node">The node.</param>
    /// <param name="varies">Whether an operand depends on the variable. The others are left out.</param>
    /// <param name="whereDivisorCounts">For a divisor, the condition under which it changes its quotient, if there is one.</param>
    public List<Partial> Of(GraphNode node, Func<GraphNode, bool> varies, Func<Term, Term?> whereDivisorCounts)
    {
        var (self, x) = (new Term(node), node.Operands);
        if (node.Kind == NodeKind.Assembly)
        {
            return [.. node.Pieces.Where(piece => varies(piece.Source.Node)).GroupBy(piece => piece.Source)
                .Select(pieces => Partial.Through(pieces.Key, maps.Into(node.Rows, node.Columns, [.. pieces])))];
        }

        Term? Condition(int k) => (node.Kind, k) switch
        {
            (NodeKind.Choice, 0) => x[2],
            (NodeKind.Choice, _) => graph.Reduce(NodeKind.Not, x[2]),
            (NodeKind.Minimum or NodeKind.Maximum, _) => graph.Reduce(NodeKind.Not, Wins(self, 1 - k)),
            (NodeKind.Quotient or NodeKind.Ratio, 1) => whereDivisorCounts(x[1]),
            (NodeKind.Pow, 0) when x[1].Node.Constant is null => IsNotZero(x[1]),
            (NodeKind.Pow, 1) => IsNotZero(self),
            _ => null,
        };
        return
        [
            .. from k in Enumerable.Range(0, x.Count)
               where varies(x[k].Node)
               from map in MapsOf(self, k)
               select Partial.Through(x[k], map, Condition(k)),
        ];
    }

    private static TextException Lacking(GraphNode node) => node.Fault(node.Kind switch
    {
        NodeKind.Quotient => "An integer quotient has no derivative: use a scalar that divides",
        NodeKind.Minimum or NodeKind.Maximum => "At a tie each side has half the slope, which is no integer: write a choice",
        NodeKind.Conjugate => "dot( ) conjugates its first argument, so it has no derivative: write a' * b",
        NodeKind.NearestSemidefinite =>
            "nearestpsd( ) has a corner wherever an eigenvalue is zero, and no derivative here: apply it after the last derivative",
        _ => "This function has no derivative here: use float or double",
    });

    private LinearMap[] MapsOf(Term self, int k)
    {
        var x = self.Operands;
        return self.Kind switch
        {
            NodeKind.Named or NodeKind.Sum or NodeKind.Choice => [LinearMap.Identity],
            NodeKind.Sign or NodeKind.Floor or NodeKind.Nearest => [],
            NodeKind.Negation => [maps.Negation],
            NodeKind.Difference => [k == 0 ? LinearMap.Identity : maps.Negation],
            NodeKind.Diagonal => [maps.Along(graph.Identity(self.Rows))],
            NodeKind.Multiple => [k == 0 ? maps.Times(x[1]) : maps.Along(x[0])],
            NodeKind.Quotient or NodeKind.Ratio when scalar.CanDivide => [k == 0 ? maps.Over(x[1]) : Shrinking(self, x[1])],
            NodeKind.Hadamard => [maps.ByEntries(x[1 - k])],
            NodeKind.Product => [maps.Between([.. x.Take(k)], [.. x.Skip(k + 1)])],
            NodeKind.Inverse => [maps.Between([Shared(self)], [Shared(self)]).Then(maps.Negation)],
            NodeKind.Inner => [maps.Against(x[1 - k])],
            NodeKind.Norm => [maps.Against(graph.Apply(NodeKind.Normalized, x))],
            NodeKind.Normalized => [maps.Over(Norm(x[0])), maps.Against(self).Then(Shrinking(self, Norm(x[0])))],
            NodeKind.Determinant => [maps.Against(Cofactors(x[0]))],
            NodeKind.Cofactors => [LinearMap.Symmetric(change => ChangeOfCofactors(x[0], change))],
            NodeKind.LogDeterminant => [maps.Against(Formed(graph.Apply(NodeKind.Inverse, x)).Transpose())],
            var kind when kind.Mirrors() => [maps.OfTriangle(x[0])],
            NodeKind.Minimum or NodeKind.Maximum when scalar.CanDivide =>
                [maps.Times(graph.Choose(Wins(self, k), graph.Number(1), graph.Number(0.5)))],
            _ => matrices.Of(self, k) ?? [OfScalar(self, k) ?? throw Lacking(self.Node)],
        };
    }

    private LinearMap? OfScalar(Term self, int k)
    {
        var (x, one) = (self.Operands[0], graph.Number(1));
        Term Plus(Term a, Term b) => graph.Apply(NodeKind.Sum, [a, b]);
        Term Times(Term a, Term b) => graph.Apply(NodeKind.Multiple, [a, b]);
        Term Cosine() => graph.Reduce(NodeKind.Sqrt, Times(graph.Apply(NodeKind.Difference, [one, x]), Plus(one, x)));
        return self.Kind switch
        {
            NodeKind.Sqrt => maps.Over(Plus(self, self)),
            NodeKind.Abs => maps.Times(graph.Reduce(NodeKind.Sign, x)),
            NodeKind.Sin => maps.Times(graph.Reduce(NodeKind.Cos, x)),
            NodeKind.Cos => maps.Times(graph.Reduce(NodeKind.Sin, x)).Then(maps.Negation),
            NodeKind.Tan => maps.Times(Plus(one, Times(self, self))),
            NodeKind.Asin => maps.Over(Cosine()),
            NodeKind.Acos => maps.Over(Cosine()).Then(maps.Negation),
            NodeKind.Exp => maps.Times(self),
            NodeKind.Log => maps.Over(x),
            NodeKind.Tanh => maps.Times(graph.Reduce(NodeKind.TanhSlope, x)),
            NodeKind.TanhSlope => maps.Times(Times(Plus(self, self), graph.Reduce(NodeKind.Tanh, x))).Then(maps.Negation),
            NodeKind.Pow when k == 0 => maps.Times(SlopeOfPower(x, self.Operands[1])),
            NodeKind.Pow => maps.Times(Times(self, graph.Reduce(NodeKind.Log, x))),
            NodeKind.Stumpff => maps.Times(SlopeOfStumpff(x, (int)self.Operands[1].Node.Constant!)),
            NodeKind.ArcRatio =>
                maps.Times(graph.Reduce(NodeKind.ArcRatio, x, graph.Number(self.Operands[1].Node.Constant!.Value + 1))),
            NodeKind.Atan2 => OfAngle(x, self.Operands[1], k),
            _ => null,
        };
    }

    /// <summary>d atan2(y, x) = (x·dy − y·dx)/r², with r taken once at a time, so that no square leaves the range.</summary>
    private LinearMap OfAngle(Term y, Term x, int k)
    {
        var radius = Norm(graph.Assemble(2, 1, [Piece.Whole(y, 0, 0), Piece.Whole(x, 1, 0)]));
        return maps.Times(graph.Apply(NodeKind.Ratio, [k == 0 ? x : graph.Negate(y), radius])).Then(maps.Over(radius));
    }

    private Term SlopeOfPower(Term x, Term y) =>
        maps.Multiple(graph.Reduce(NodeKind.Pow, x, graph.Apply(NodeKind.Difference, [y, graph.Number(1)])), y);

    /// <summary>cₖ′ = (k·cₖ₊₂ − cₖ₊₁)/2, which divides by nothing.</summary>
    private Term SlopeOfStumpff(Term t, int k)
    {
        Term Part(int order, double weight) =>
            maps.Multiple(graph.Reduce(NodeKind.Stumpff, t, graph.Number(order)), graph.Number(weight));
        return k == 0 ? Part(1, -0.5) : graph.Apply(NodeKind.Sum, [Part(k + 2, k / 2.0), Part(k + 1, -0.5)]);
    }

    private Term IsNotZero(Term x) => graph.Reduce(NodeKind.Not, graph.Reduce(NodeKind.Equal, x, graph.Number(0)));

    /// <summary>Whether this operand alone gives a minimum or a maximum. At a tie neither does.</summary>
    private Term Wins(Term extreme, int k)
    {
        var (own, other) = (extreme.Operands[k], extreme.Operands[1 - k]);
        return extreme.Kind == NodeKind.Minimum ? graph.Reduce(NodeKind.Less, own, other) : graph.Reduce(NodeKind.Less, other, own);
    }

    /// <summary>How a quotient changes with its divisor.</summary>
    private LinearMap Shrinking(Term quotient, Term divisor) => maps.Over(divisor).Then(maps.Along(quotient)).Then(maps.Negation);

    private Term Norm(Term a) => graph.Reduce(NodeKind.Norm, a);

    /// <summary>A name ends a chain, so the inverse is computed once, and not solved with.</summary>
    private Term Formed(Term inverse) => graph.Apply(NodeKind.Named, [inverse]);

    /// <summary>The solves with a definite matrix share its factor. Any other would be factored again for each.</summary>
    private Term Shared(Term inverse) => inverse.Operands[0].Unnamed.Kind.HasFactor() ? inverse : Formed(inverse);

    private Term Cofactors(Term a) => a.IsScalar ? graph.Number(1) : graph.Apply(NodeKind.Cofactors, [a]);

    /// <summary>A cofactor is linear in each row but its own, so this needs no inverse, and holds at a singular matrix.</summary>
    private Term ChangeOfCofactors(Term a, Term change)
    {
        var (n, all, terms) = (a.Rows, new Stretch(0, a.Rows), new List<Term>());
        for (var k = 0; k < n; k++)
        {
            var row = graph.Slice(change, new(k, 1), all);
            if (row.IsZero)
                continue;
            var others = new Stretch[] { new(0, k), new(k + 1, n - k - 1) }.Where(rows => rows.Length > 0).ToList();
            IEnumerable<Piece> OtherRowsOf(Term matrix) => others.Select(rows => new Piece(matrix, rows, all, rows.Start, 0));
            var replaced = graph.Assemble(n, n, OtherRowsOf(a).Append(Piece.Whole(row, k, 0)));
            terms.Add(graph.Assemble(n, n, OtherRowsOf(Cofactors(replaced))));
        }

        return maps.Total(terms);
    }
}
