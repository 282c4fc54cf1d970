using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>
/// One run of a formula on arbitrary inputs, of which the square ones are symmetric. Each function has a rational stand-in
/// that keeps the identities on which a symmetric result may rest.
/// </summary>
/// <param name="typed">The formula.</param>
/// <param name="inputs">The struct of each input, or null for a number.</param>
/// <param name="scalar">Its scalar.</param>
/// <param name="isReversed">Whether every comparison comes out the other way.</param>
/// <param name="dividesByNorm">
/// Whether a direction n is v/‖v‖, or else has n·v = ‖v‖. A residue need have no square root, so only one holds at a time.
/// </param>
internal sealed class SymmetryTrial(
    TypedFormula typed, IReadOnlyList<Layout?> inputs, ScalarSpec scalar, bool isReversed, bool dividesByNorm)
    : TermStructure(typed, inputs, scalar)
{
    private static readonly Residue One = Residue.Of(1);
    private static readonly bool[] BothWays = [true, false];

    private readonly IReadOnlyList<Layout?> layouts = inputs;

    /// <summary>Whether it met a matrix that has no stand-in, such as a factor of a decomposition.</summary>
    private bool isInconclusive;

    /// <summary>Whether a term is surely not symmetric, even where every square input is.</summary>
    public static bool Refutes(Term term, TypedFormula typed, IReadOnlyList<Layout?> inputs, ScalarSpec scalar)
    {
        if (term.Unnamed.Node.IsSymmetric)
            return false;
        if (Decompositions.IsFactor(term))
            return true;

        var nodes = Graph.Below([term]);
        bool IsAsymmetric(bool isReversed, bool dividesByNorm)
        {
            var trial = new SymmetryTrial(typed, inputs, scalar, isReversed, dividesByNorm);
            trial.Study(nodes);
            return !trial.isInconclusive && !trial[term].IsSymmetric;
        }

        var orders = nodes.Exists(node => node.IsCondition) ? BothWays : [false];
        return BothWays.All(dividesByNorm => orders.Any(isReversed => IsAsymmetric(isReversed, dividesByNorm)));
    }

    protected override Fingerprint Compute(GraphNode node)
    {
        Fingerprint Operand(int k) => this[node.Operands[k]];
        Residue Number(int k) => Operand(k)[0, 0];
        return node.Kind switch
        {
            NodeKind.Input when layouts[node.Position] is { } layout && node.Rows == node.Columns => Mirrored(layout, node),
            NodeKind.Less => Truth(IsLess(Number(0), Number(1))),
            NodeKind.LessOrEqual => Truth(!IsLess(Number(1), Number(0))),
            NodeKind.Equal => Truth(Number(0) == Number(1) || (isReversed && node.Constant is null)),
            NodeKind.Input when node.IsCondition => Truth(isReversed),
            NodeKind.IsFinite => Truth(true),
            NodeKind.Not => Truth(Number(0).IsZero),
            NodeKind.And => Truth(!Number(0).IsZero && !Number(1).IsZero),
            NodeKind.Or => Truth(!Number(0).IsZero || !Number(1).IsZero),
            NodeKind.Choice => Operand(Number(2).IsZero ? 1 : 0),
            NodeKind.Abs => IsLess(Number(0), default) ? -Operand(0) : Operand(0),
            NodeKind.Inner => Scalar(Inner(Operand(0), Operand(1))),
            NodeKind.Determinant => Scalar(Operand(0).Invert()?.Determinant ?? default),
            NodeKind.Norm => Scalar(Norm(Operand(0))),
            NodeKind.Normalized => Direction(Operand(0)),
            NodeKind.Exponential => Cayley(Operand(0)) ?? Unknown(node),
            NodeKind.PseudoInverse => Operand(0).Transpose() * (Operand(0) * Operand(0).Transpose()).AnyPolynomial(),
            NodeKind.Polar => Operand(0) * (Operand(0).Transpose() * Operand(0)).AnyPolynomial(),
            _ => base.Compute(node),
        };
    }

    /// <summary>A function of scalars is any function, so that equal arguments give equal values.</summary>
    protected override Fingerprint Unknown(GraphNode node)
    {
        if (node.Operands.All(operand => operand.IsScalar) && new Term(node).IsScalar)
            return Scalar(Hash(node.Kind, node.Operands.Select(operand => this[operand][0, 0])));
        isInconclusive |= !new Term(node).IsScalar;
        return base.Unknown(node);
    }

    protected override Fingerprint Impossible(GraphNode node, string message)
    {
        isInconclusive = true;
        return base.Unknown(node);
    }

    private static Fingerprint Truth(bool holds) => Scalar(holds ? One : default);

    private static Residue Hash(NodeKind function, IEnumerable<Residue> arguments) => arguments.Aggregate(
        Residue.Of((int)function), (hash, next) => unchecked(Residue.Arbitrary((int)hash.First, (int)next.First)));

    private static Residue Inner(Fingerprint a, Fingerprint b) => Enumerable.Range(0, a.Rows * a.Columns)
        .Aggregate(default(Residue), (sum, k) => sum + (a[k / a.Columns, k % a.Columns] * b[k / a.Columns, k % a.Columns]));

    private static Residue Norm(Fingerprint a) => Hash(NodeKind.Norm, [Inner(a, a)]);

    /// <summary>(I + A)·(I − A)⁻¹ commutes with A, and is the inverse of that of −A, as the exponential is.</summary>
    private static Fingerprint? Cayley(Fingerprint a)
    {
        var (identity, scaled) = (Fingerprint.Identity(a.Rows), a * Residue.Arbitrary(-1, 2));
        return (identity + -scaled).Invert() is var (inverse, _) ? (identity + scaled) * inverse : null;
    }

    /// <summary>A pattern's constants stay as they are.</summary>
    private static Fingerprint Mirrored(Layout layout, GraphNode input)
    {
        var any = Fingerprint.Of(layout, input.Position);
        bool IsMirrored(int i, int j) => i < j && !layout[i, j].IsConstant && !layout[j, i].IsConstant;
        return new(any.Rows, any.Rows, (i, j) => IsMirrored(i, j) ? any[j, i] : any[i, j]);
    }

    private Fingerprint Direction(Fingerprint a) => a * (dividesByNorm ? Norm(a).Reciprocal() : Norm(a) * Inner(a, a).Reciprocal());

    private bool IsLess(Residue a, Residue b) => isReversed ? b.First < a.First : a.First < b.First;
}
