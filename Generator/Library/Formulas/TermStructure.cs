using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>
/// What holds of each term of a formula in exact arithmetic, whatever the inputs. It serves to count costs and to refuse
/// a formula. It never decides that two terms are one, since they may round differently.
/// </summary>
/// <param name="typed">The formula.</param>
/// <param name="inputs">The struct of each input, or null for a number.</param>
/// <param name="scalar">Its scalar.</param>
internal class TermStructure(TypedFormula typed, IReadOnlyList<Layout?> inputs, ScalarSpec scalar)
{
    private readonly Dictionary<GraphNode, Fingerprint> known = [];

    /// <summary>Whether what can never be computed is an error. Under a choice it may never be asked for.</summary>
    private readonly bool isAlwaysComputed =
        typed.LiveNodes.All(node => node.Kind is not (NodeKind.Choice or NodeKind.And or NodeKind.Or));

    public Fingerprint this[Term term] => term.IsTransposed ? Of(term.Node).Transpose() : Of(term.Node);

    /// <summary>Works out some nodes, which come after their operands, so that no later lookup recurses far.</summary>
    /// <exception cref="TextException">An inverse or a quotient can never exist.</exception>
    public void Study(IEnumerable<GraphNode> nodes)
    {
        foreach (var node in nodes)
            Of(node);
    }

    protected static Fingerprint Scalar(Residue value) => new(1, 1, (_, _) => value);

    private Fingerprint Of(GraphNode node) =>
        known.TryGetValue(node, out var fingerprint) ? fingerprint : known[node] = Compute(node);

    protected virtual Fingerprint Compute(GraphNode node)
    {
        Fingerprint First() => this[node.Operands[0]];
        Fingerprint Second() => this[node.Operands[1]];
        return node.Kind switch
        {
            NodeKind.Input when inputs[node.Position] is { } layout => Fingerprint.Of(layout, node.Position),
            NodeKind.Input => Scalar(Residue.Arbitrary(node.Position, 0)),
            NodeKind.Number => Scalar(Residue.Of(node.Constant!.Value)),
            NodeKind.Named => First(),
            NodeKind.Diagonal => Fingerprint.Identity(node.Rows) * First()[0, 0],
            NodeKind.Assembly => Assemble(node),
            NodeKind.Negation => -First(),
            NodeKind.Sum => First() + Second(),
            NodeKind.Difference => First() + -Second(),
            NodeKind.Multiple => First() * Second()[0, 0],
            NodeKind.Quotient or NodeKind.Ratio => Divide(node, First(), Second()[0, 0]),
            NodeKind.Product => First() * this[typed.Graph.Chain([.. node.Operands.Skip(1)])],
            NodeKind.Hadamard => ByEntries(First(), Second()),
            NodeKind.Inverse when node.Operands[0].Unnamed.Kind == NodeKind.Semidefinite =>
                First().Invert() is var (whole, _) ? whole * Any(node, 0) : Mirror(Unknown(node)),
            NodeKind.Inverse => First().Invert()?.Inverse ?? Impossible(
                node, "This is singular whatever its entries are, so it has no inverse: check the formula and the patterns"),
            NodeKind.Choice => First() + ((Second() + -First()) * Any(node.Operands[2].Node, 0)),
            NodeKind.Normalized => First() * Any(node, 0),
            NodeKind.Conjugate => First(),
            var kind when kind.Mirrors() => Mirror(First()),
            var kind when kind.IsSymmetric() => Mirror(Unknown(node)),
            NodeKind.Cofactors when First().Invert() is var (inverse, determinant) => inverse.Transpose() * determinant,
            NodeKind.Cholesky or NodeKind.Whitening =>
                new(node.Rows, node.Rows, (i, j) => j > i ? default : Any(node, (i * node.Rows) + j)),
            _ => Unknown(node),
        };
    }

    /// <summary>A value of which nothing is known.</summary>
    protected virtual Fingerprint Unknown(GraphNode node) =>
        new(node.Rows, node.Columns, (i, j) => Any(node, (i * node.Columns) + j));

    protected virtual Fingerprint Impossible(GraphNode node, string message) =>
        isAlwaysComputed && node.Spot != default ? throw node.Fault(message) : Unknown(node);

    /// <summary>Inputs have the seeds from 0 up.</summary>
    private static Residue Any(GraphNode node, int index) => Residue.Arbitrary(-2 - node.Id, index);

    private static Fingerprint ByEntries(Fingerprint a, Fingerprint b) => new(a.Rows, a.Columns, (i, j) => a[i, j] * b[i, j]);

    private static Fingerprint Mirror(Fingerprint a) => new(a.Rows, a.Rows, (i, j) => a[Math.Max(i, j), Math.Min(i, j)]);

    private Fingerprint Assemble(GraphNode node)
    {
        var entries = new Residue[node.Rows, node.Columns];
        foreach (var piece in node.Pieces)
        {
            var source = Of(piece.Source.Node);
            foreach (var (row, column, top, left) in piece.Cells())
            {
                var entry = piece.Source.IsTransposed ? source[column, row] : source[row, column];
                entries[top, left] += piece.IsNegated ? -entry : entry;
            }
        }

        return new(node.Rows, node.Columns, (i, j) => entries[i, j]);
    }

    private Fingerprint Divide(GraphNode node, Fingerprint dividend, Residue divisor)
    {
        if (divisor.IsZero)
            return Impossible(node, "This divisor is always zero: remove the division");
        if (scalar.CanDivide)
            return dividend * divisor.Reciprocal();

        // A truncated quotient obeys no identity, but that equal entries stay equal and zeros stay zero.
        Residue Truncated(Residue entry) =>
            unchecked(Residue.Arbitrary((int)(entry.First + (7 * divisor.First)), (int)entry.Second));
        return new(dividend.Rows, dividend.Columns, (i, j) => dividend[i, j].IsZero ? default : Truncated(dividend[i, j]));
    }
}
