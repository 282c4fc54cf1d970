using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>What becomes of a result.</summary>
internal enum Delivery
{
    Store,

    // These change an entry of a table.
    Add,
    Subtract,

    // These are totals over the elements of the spans.
    Sum,
    Maximum,
    Minimum,
}

/// <summary>A result of a formula.</summary>
/// <param name="Place">What receives it.</param>
/// <param name="Term">Its value. For a total, that of one element.</param>
/// <param name="Spot">Where it is written.</param>
/// <param name="Delivery">How it gets there.</param>
internal sealed record Output(Place Place, Term Term, Spot Spot, Delivery Delivery = Delivery.Store)
{
    /// <summary>For an addition to a part, that part. The term is zero elsewhere.</summary>
    public Region? Part { get; init; }

    public bool IsAddition => Delivery is Delivery.Add or Delivery.Subtract;

    public bool IsTotal => Delivery >= Delivery.Sum;
}

/// <summary>A struct that is assigned as a whole, before any results are stored in its fields.</summary>
internal sealed record StructCopy(Place Target, Place Source);

/// <summary>What a formula's text means.</summary>
/// <param name="Graph">Its expressions.</param>
/// <param name="Inputs">What each input node stands for, by its position.</param>
/// <param name="Outputs">Its additions to tables in their order, and then its other results in that of the operands.</param>
internal sealed record TypedFormula(Graph Graph, IReadOnlyList<Place> Inputs, IReadOnlyList<Output> Outputs)
{
    /// <summary>The nodes that the outputs depend on, each after its operands.</summary>
    public IReadOnlyList<GraphNode> LiveNodes { get; } = Graph.Below(Outputs.Select(output => output.Term));

    public IReadOnlyList<StructCopy> Copies { get; init; } = [];

    /// <summary>The positions of the spans that are tables.</summary>
    public IReadOnlyCollection<int> Tables { get; init; } = [];

    /// <summary>The positions of the parameters that its text reads before it assigns them.</summary>
    public IReadOnlyCollection<int> Read { get; init; } = [];

    /// <summary>For a formula that is one expression, that, spelled again from tokens that are known to be sound.</summary>
    public string? Expression { get; init; }

    /// <summary>Whether it has a derivative for which neither mode is plainly the cheaper.</summary>
    public bool HasCloseCall { get; init; }

    public bool HasDerivative { get; init; }

    public Spot Spot => Outputs.Count > 0 ? Outputs[Outputs.Count - 1].Spot : Graph.Passage.Spot;

    /// <summary>What it needs of the caller's memory.</summary>
    public IEnumerable<Place> LiveInputs =>
        LiveNodes.Where(node => node.Kind == NodeKind.Input).Select(node => Inputs[node.Position]);
}
