using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>
/// Puts a formula's graph in the order of computing: chains are bracketed, and an inverse in a chain becomes a solve.
/// </summary>
internal sealed class FormulaSchedule
{
    private readonly List<FormulaStep> steps = [];
    private readonly Dictionary<GraphNode, FormulaStep> producers = [];
    private readonly Dictionary<GraphNode, FormulaStep> lastReaders = [];
    private readonly Dictionary<GraphNode, Term> variables = [];
    private readonly Graph graph;
    private readonly TermStructure structure;
    private readonly string? statement;

    public FormulaSchedule(TypedFormula typed, TermStructure structure, bool isFloating)
    {
        (graph, this.structure) = (typed.Graph, structure);
        foreach (var node in typed.LiveNodes)
        {
            // An inverse waits until something other than a solve asks for it.
            statement = node.Passage?.Comment;
            var term = Require(node.Kind == NodeKind.Inverse ? node.Operands[0] : new Term(node));
            if (node.Name is not null && !variables.ContainsKey(term.Node))
                variables[term.Node] = new Term(node);
        }

        List<Term> results = [.. typed.Outputs.Select(output => Require(output.Term))];
        Guards = new Guards(steps, results, isFloating);
        Steps = Guards.InOrder();
        foreach (var step in Steps)
        {
            foreach (var operand in step.Operands)
                lastReaders[operand.Node] = step;
        }

        foreach (var result in results)
            lastReaders.Remove(result.Node);
    }

    public IReadOnlyList<FormulaStep> Steps { get; }

    public Guards Guards { get; }

    public FormulaStep ProducerOf(Term term) => producers[term.Unnamed.Node];

    /// <summary>The name of the first variable that holds what a step computes, if one does.</summary>
    public string? VariableOf(FormulaStep step)
    {
        if (!variables.TryGetValue(step.Result.Node, out var variable))
            return null;
        var isVector = Math.Min(variable.Rows, variable.Columns) == 1;
        return variable.Node.Name + (isVector || variable.Unnamed == step.Result ? "" : "Transposed");
    }

    /// <summary>The nodes that nothing needs once this step is done.</summary>
    public IEnumerable<GraphNode> LastReadBy(FormulaStep step) => step.Operands
        .Select(operand => operand.Node)
        .Distinct()
        .Where(node => lastReaders.TryGetValue(node, out var reader) && reader == step);

    /// <summary>Schedules a term, and returns it without its names.</summary>
    private Term Require(Term named)
    {
        var term = named.Unnamed;
        if (producers.ContainsKey(term.Node))
            return term;
        var computed = term.Kind.CommutesWithTranspose() ? term : new Term(term.Node);
        if (term.Kind == NodeKind.Product)
            Bracket(term.Operands);
        else
            Add(computed, [.. computed.Operands.Select(Require)]);
        return term;
    }

    private void Bracket(IReadOnlyList<Term> factors)
    {
        Term Part(int first, int last) => graph.Chain([.. factors.Skip(first).Take(last + 1 - first)]);
        var order = new ChainOrder(factors.Count, (first, last) => Describe(Part(first, last)));
        Compute(0, factors.Count - 1);

        Term Compute(int first, int last)
        {
            var part = Part(first, last);
            if (first == last || producers.ContainsKey(part.Node))
                return Require(part);
            var split = order.Split(first, last);
            if (split == first && factors[first].Kind == NodeKind.Inverse)
                Add(part, [Require(factors[first].Operands[0]), Compute(split + 1, last)], InvertedSide.Left, factors[first]);
            else if (split + 1 == last && factors[last].Kind == NodeKind.Inverse)
                Add(part, [Compute(first, split), Require(factors[last].Operands[0])], InvertedSide.Right, factors[last]);
            else
                Add(part, [Compute(first, split), Compute(split + 1, last)]);
            return part;
        }
    }

    private ChainPart Describe(Term part) =>
        new(
            structure[part],
            part.Node.IsSymmetric,
            IsAtHand: producers.ContainsKey(part.Node),
            IsInverse: part.Kind == NodeKind.Inverse);

    private void Add(Term result, IReadOnlyList<Term> operands, InvertedSide inverted = InvertedSide.None, Term? inverse = null)
    {
        steps.Add(new FormulaStep(result, operands, inverted, statement) { Fallible = (inverse ?? result).Node });
        producers.Add(result.Node, steps[steps.Count - 1]);
    }
}
