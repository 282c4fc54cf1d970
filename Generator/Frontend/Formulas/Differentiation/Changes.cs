namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>A part of a node's change, or in reverse mode of its weight. It counts only where its condition holds.</summary>
/// <param name="Term">Its value there. Elsewhere that may be anything, NaN too.</param>
/// <param name="Condition">Null is the condition that always holds.</param>
internal readonly record struct Change(Term Term, Term? Condition = null);

/// <summary>
/// Carries changes through partials. Zero times an infinite slope is NaN, so a side that is not taken is not made zero where
/// it is met. It keeps its condition through every later slope, and is dropped only where it is added to something else.
/// </summary>
internal sealed class Changes(Graph graph)
{
    private readonly LinearMaps maps = new(graph);
    private readonly Supports supports = new(graph);

    /// <summary>The same sum in few parts. Those that reach different entries keep their own conditions.</summary>
    public List<Change> Gather(IEnumerable<Change> parts) =>
    [
        .. parts.GroupBy(part => part.Condition, (condition, alike) => new Change(Sum(alike, condition), condition))
            .GroupBy(part => supports.Of(part.Term), (_, alike) => Merge([.. alike])),
    ];

    /// <summary>What a partial with this map and this condition makes of them.</summary>
    public IEnumerable<Change> Through(List<Change> parts, Func<Term, Term> map, Term? condition)
    {
        var mapped = parts.Select(part => (Part: part, Image: map(part.Term))).Where(pair => !supports.Of(pair.Image).IsEmpty);

        // Where the map mixes the parts anyway, it need run only once.
        foreach (var alike in mapped.GroupBy(pair => supports.Of(pair.Image), (_, pairs) => pairs.ToList()))
        {
            var merged = Merge(alike.ConvertAll(pair => pair.Part));
            yield return new Change(alike.Count == 1 ? alike[0].Image : map(merged.Term), Both(merged.Condition, condition));
        }
    }

    /// <summary>The sum of the parts whose conditions hold, given that one condition does.</summary>
    public Term Sum(IEnumerable<Change> parts, Term? given = null) => maps.Total(
    [
        .. parts.GroupBy(part => part.Condition == given ? null : part.Condition, part => part.Term)
            .Select(group => Where(group.Key, maps.Total([.. group]))),
    ]);

    /// <summary>Whether one of two conditions always holds.</summary>
    private static bool AreExhaustive(Term a, Term b) => (a.Kind, b.Kind) switch
    {
        (NodeKind.Not, NodeKind.Not) => a.Operands[0] is { Kind: NodeKind.Less } first
            && b.Operands[0] is { Kind: NodeKind.Less } second
            && first.Operands.SequenceEqual(second.Operands.Reverse()),
        (NodeKind.Not, _) => a.Operands[0] == b,
        (_, NodeKind.Not) => b.Operands[0] == a,
        _ => false,
    };

    private Change Merge(List<Change> parts)
    {
        var any = parts.Select(part => part.Condition).Aggregate(Either);
        return new Change(Sum(parts, any), any);
    }

    private Term Where(Term? condition, Term term)
    {
        if (condition is not { } holds)
            return term;
        var zeros = graph.Zeros(term.Rows, term.Columns);
        return holds.Kind == NodeKind.Not ? graph.Choose(holds.Operands[0], zeros, term) : graph.Choose(holds, term, zeros);
    }

    private Term? Both(Term? a, Term? b) =>
        a is { } first && b is { } second && first != second ? graph.Reduce(NodeKind.And, first, second) : a ?? b;

    private Term? Either(Term? a, Term? b)
    {
        if (a is not { } first || b is not { } second || AreExhaustive(first, second))
            return null;
        if (first == second)
            return first;
        var areSides = first.Kind == NodeKind.And && second.Kind == NodeKind.And
            && first.Operands[0] == second.Operands[0] && AreExhaustive(first.Operands[1], second.Operands[1]);
        return areSides ? first.Operands[0] : graph.Reduce(NodeKind.Or, first, second);
    }
}
