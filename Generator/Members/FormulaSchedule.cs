using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Formulas;
using FixedMatrix.Generator.Ir;

namespace FixedMatrix.Generator.Members;

/// <summary>
/// Puts a formula's graph in the order of computing: chains are bracketed, and an inverse in a chain becomes a solve.
/// </summary>
internal sealed class FormulaSchedule
{
    private readonly List<FormulaStep> steps = [];
    private readonly Dictionary<GraphNode, FormulaStep> producers = [];
    private readonly Dictionary<GraphNode, FormulaStep> lastReaders = [];
    private readonly Graph graph;
    private readonly TermStructure structure;

    public FormulaSchedule(Graph graph, TermStructure structure)
    {
        (this.graph, this.structure) = (graph, structure);

        // An inverse waits until something other than a solve asks for it.
        foreach (var node in graph.LiveNodes().Where(node => node.Kind != NodeKind.Inverse))
            Require(new Term(node));
        foreach (var output in graph.Outputs)
            Require(output.Term);
        foreach (var output in graph.Outputs)
            lastReaders.Remove(output.Term.Node);
    }

    public IReadOnlyList<FormulaStep> Steps => steps;

    public FormulaStep ProducerOf(Term term) => producers[term.Node];

    /// <summary>The nodes that nothing needs once this step is done.</summary>
    public IEnumerable<GraphNode> LastReadBy(FormulaStep step) => step.Operands
        .Select(operand => operand.Node)
        .Distinct()
        .Where(node => lastReaders.TryGetValue(node, out var reader) && reader == step);

    /// <summary>Whether a step is a sum that only the next step reads, once, to add to it. One loop can then do both.</summary>
    public bool IsPartialSum(FormulaStep step)
    {
        static bool Adds(FormulaStep any) => any.Result.Kind is NodeKind.Sum or NodeKind.Difference;
        if (!Adds(step) || !lastReaders.TryGetValue(step.Result.Node, out var reader))
            return false;
        var next = steps.Skip(steps.IndexOf(step) + 1).First(later => later.Result.Kind != NodeKind.Input);
        return next == reader && Adds(reader) && reader.Operands[0].Node != reader.Operands[1].Node;
    }

    private Term Require(Term term)
    {
        if (producers.ContainsKey(term.Node))
            return term;
        if (term.Kind == NodeKind.Product)
            Bracket(term.Operands);
        else
            Add(new FormulaStep(term, [.. term.Operands.Select(Require)]));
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
                Add(new FormulaStep(part, [Require(factors[first].Operands[0]), Compute(split + 1, last)], InvertedSide.Left));
            else if (split + 1 == last && factors[last].Kind == NodeKind.Inverse)
                Add(new FormulaStep(part, [Compute(first, split), Require(factors[last].Operands[0])], InvertedSide.Right));
            else
                Add(new FormulaStep(part, [Compute(first, split), Compute(split + 1, last)]));
            return part;
        }
    }

    private ChainPart Describe(Term part) =>
        new(
            structure[part],
            part.Node.IsSymmetric,
            IsAtHand: producers.ContainsKey(part.Node),
            IsInverse: part.Kind == NodeKind.Inverse);

    private void Add(FormulaStep step)
    {
        steps.Add(step);
        producers.Add(step.Result.Node, step);
        foreach (var operand in step.Operands)
            lastReaders[operand.Node] = step;
    }
}
