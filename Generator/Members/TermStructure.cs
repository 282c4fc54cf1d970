using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Formulas;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Members;

/// <summary>
/// What holds of each term of a formula in exact arithmetic, whatever the inputs. It serves to count costs and to refuse
/// a formula. It never decides that two terms are one, since they may round differently.
/// </summary>
internal sealed class TermStructure
{
    private readonly Dictionary<GraphNode, Fingerprint> known = [];
    private readonly Graph graph;
    private readonly IReadOnlyList<Layout?> inputs;
    private readonly ScalarSpec scalar;

    /// <exception cref="TextException">An inverse or a quotient can never exist.</exception>
    public TermStructure(Graph graph, IReadOnlyList<Layout?> inputs, ScalarSpec scalar)
    {
        (this.graph, this.inputs, this.scalar) = (graph, inputs, scalar);

        // Operands come first, so that no lookup recurses far.
        foreach (var node in graph.LiveNodes())
            Of(node);
    }

    public Fingerprint this[Term term] => term.IsTransposed ? Of(term.Node).Transpose() : Of(term.Node);

    private static Fingerprint Scalar(Residue value) => new(1, 1, (_, _) => value);

    private Fingerprint Of(GraphNode node) =>
        known.TryGetValue(node, out var fingerprint) ? fingerprint : known[node] = Compute(node);

    private Fingerprint Compute(GraphNode node)
    {
        Fingerprint First() => this[node.Operands[0]];
        Fingerprint Second() => this[node.Operands[1]];
        return node.Kind switch
        {
            NodeKind.Input when inputs[node.Position] is { } layout => Fingerprint.Of(layout, node.Position),
            NodeKind.Input => Scalar(Residue.Arbitrary(node.Position, 0)),
            NodeKind.Number => Scalar(Residue.Of(node.Number)),
            NodeKind.Diagonal => Fingerprint.Identity(node.Rows) * First()[0, 0],
            NodeKind.Negation => -First(),
            NodeKind.Sum => First() + Second(),
            NodeKind.Difference => First() + -Second(),
            NodeKind.Multiple => First() * Second()[0, 0],
            NodeKind.Quotient => Divide(First(), Second()[0, 0], node.Spot),
            NodeKind.Product => First() * this[graph.Chain([.. node.Operands.Skip(1)])],
            _ => First().Invert()?.Inverse ?? throw node.Spot.Fault(
                "This is singular whatever its entries are, so it has no inverse: check the formula and the patterns"),
        };
    }

    private Fingerprint Divide(Fingerprint dividend, Residue divisor, Spot spot)
    {
        if (divisor.IsZero)
            throw spot.Fault("This divisor is always zero: remove the division");
        if (scalar.CanDivide)
            return dividend * divisor.Reciprocal();

        // A truncated quotient obeys no identity, but that equal entries stay equal and zeros stay zero.
        Residue Truncated(Residue entry) =>
            unchecked(Residue.Arbitrary((int)(entry.First + (7 * divisor.First)), (int)entry.Second));
        return new(dividend.Rows, dividend.Columns, (i, j) => dividend[i, j].IsZero ? default : Truncated(dividend[i, j]));
    }
}
