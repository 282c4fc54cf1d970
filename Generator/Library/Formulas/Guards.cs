using FixedMatrix.Generator.Frontend.Formulas;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>One side of a choice.</summary>
internal readonly record struct Side(Term Condition, bool Holds);

/// <summary>
/// Finds the steps that must be skipped on the side of a choice that is not taken. Floating point computes both sides and
/// drops one, except for an inverse, whose careful path is slow. Any other scalar may throw, so it skips all arithmetic.
/// </summary>
internal sealed class Guards
{
    private readonly List<FormulaStep> steps;
    private readonly bool isFloating;

    /// <summary>For each node, the sides that all its uses lie on.</summary>
    private readonly Dictionary<GraphNode, IReadOnlyList<Side>> sides = [];

    public Guards(List<FormulaStep> steps, IEnumerable<Term> results, bool isFloating)
    {
        (this.steps, this.isFloating) = (steps, isFloating);
        foreach (var result in results)
            sides[result.Node] = [];
        foreach (var step in Enumerable.Reverse(steps).Where(step => sides.ContainsKey(step.Result.Node)))
        {
            var own = sides[step.Result.Node];
            for (var k = 0; k < step.Operands.Count; k++)
                Use(step.Operands[k].Node, SideOf(step, k) is { } side ? [.. own, side] : own);
        }
    }

    /// <summary>The sides on which a step runs. Nothing for one that always does.</summary>
    public IReadOnlyList<Side> Of(FormulaStep step) => NeedsGuard(step) ? Around(step) : [];

    /// <summary>The sides on which its result is used.</summary>
    public IReadOnlyList<Side> Around(FormulaStep step) => sides.TryGetValue(step.Result.Node, out var own) ? own : [];

    /// <summary>The steps in their order, but with each condition before the first step that it guards.</summary>
    public List<FormulaStep> InOrder()
    {
        var producers = steps.ToDictionary(step => step.Result.Node);
        var (ordered, placed) = (new List<FormulaStep>(), new HashSet<GraphNode>());
        var waiting = new Stack<FormulaStep>(Enumerable.Reverse(steps));
        while (waiting.Count > 0)
        {
            var step = waiting.Peek();
            var needs = Of(step).Select(side => side.Condition).Concat(step.Operands).Select(term => term.Node);
            if (needs.FirstOrDefault(node => !placed.Contains(node)) is { } missing)
                waiting.Push(producers[missing]);
            else if (placed.Add(waiting.Pop().Result.Node))
                ordered.Add(step);
        }

        return ordered;
    }

    /// <summary>As in C#, the second operand of and or or counts only where the first has not decided.</summary>
    private static Side? SideOf(FormulaStep step, int operand) => (step.Kind, operand) switch
    {
        (NodeKind.Choice, < 2) => new Side(step.Operands[2], Holds: operand == 0),
        (NodeKind.And or NodeKind.Or, 1) => new Side(step.Operands[0], Holds: step.Kind == NodeKind.And),
        _ => null,
    };

    private bool NeedsGuard(FormulaStep step) => isFloating
        ? step.InvertedTerm is not null && step.FactoredTerm is null
        : step.Kind.Family() is NodeFamily.Entrywise or NodeFamily.Algebra or NodeFamily.Function && !step.Kind.Mirrors();

    private void Use(GraphNode node, IReadOnlyList<Side> where) =>
        sides[node] = sides.TryGetValue(node, out var others) && others != where ? [.. others.Intersect(where)] : where;
}
