using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>A result of a formula.</summary>
/// <param name="Operand">The parameter that receives it, or the method's result.</param>
/// <param name="Term">Its value. For a total, that of one element.</param>
/// <param name="Spot">Where it is written.</param>
internal sealed record Output(Operand Operand, Term Term, Spot Spot)
{
    /// <summary>Whether the parameter keeps its old value on failure.</summary>
    public bool IsState { get; init; }

    /// <summary>Whether it is a sum over the elements of the spans.</summary>
    public bool IsTotal { get; init; }
}

/// <summary>What a formula's text means.</summary>
/// <param name="Graph">Its expressions.</param>
/// <param name="Outputs">Its results, in the order of the parameters, and then what it returns.</param>
/// <param name="Expression">
/// For a formula that is one expression, that, spelled again from tokens that are known to be sound.
/// </param>
internal sealed record TypedFormula(Graph Graph, IReadOnlyList<Output> Outputs, string? Expression)
{
    /// <summary>The nodes that the outputs depend on, each after its operands.</summary>
    public IReadOnlyList<GraphNode> LiveNodes { get; } = Graph.Below(Outputs.Select(output => output.Term));

    /// <summary>Whether it has a derivative for which neither mode is plainly the cheaper.</summary>
    public bool HasCloseCall { get; init; }

    public bool HasDerivative { get; init; }

    public Spot Spot => Outputs[Outputs.Count - 1].Spot;

    public Output? OutputOf(Operand operand) => Outputs.FirstOrDefault(output => ReferenceEquals(output.Operand, operand));
}
