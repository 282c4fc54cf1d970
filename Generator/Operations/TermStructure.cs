using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>Works out the structure of each term of a formula: its known entries, its symmetry, and which other terms it equals.</summary>
internal sealed class TermStructure(Formula formula, IReadOnlyList<Layout?> inputs)
{
    private readonly Dictionary<Term, Fingerprint> known = new(new SameTerm());

    public Fingerprint this[Term term] => known.TryGetValue(term, out var fingerprint) ? fingerprint : known[term] = Compute(term);

    /// <summary>A bound on the entries that the intermediate results hold.</summary>
    public static long Entries(Term term) => term.Operands.Sum(Entries) + term.Kind switch
    {
        TermKind.Product => term.Operands.Skip(1).Sum(factor => (long)Math.Max(factor.Rows, term.Rows) * factor.Columns),
        TermKind.Inverse => 12L * term.Rows * term.Rows,
        TermKind.Input or TermKind.Number or TermKind.Transpose => 0,
        _ => term.Rows * term.Columns,
    };

    private static Fingerprint Scalar(Residue value) => new(1, 1, (_, _) => value);

    private Fingerprint Compute(Term term)
    {
        var first = term.Operands.Count > 0 ? this[term.Operands[0]] : null!;
        var rest = term.Operands.Skip(1);
        return term.Kind switch
        {
            TermKind.Input => inputs[(int)term.Number] is { } layout ? Fingerprint.Of(layout, (int)term.Number) : Scalar(Residue.Arbitrary((int)term.Number, 0)),
            TermKind.Number => Scalar(Residue.Of(term.Number)),
            TermKind.Identity => Fingerprint.Identity(1),
            TermKind.Diagonal => Fingerprint.Identity(term.Rows) * first[0, 0],
            TermKind.Negation => -first,
            TermKind.Transpose => first.Transpose(),
            TermKind.Sum => rest.Aggregate(first, (sum, next) => sum + this[next]),
            TermKind.Product => rest.Aggregate(first, (product, next) => product * this[next]),
            TermKind.Multiple => rest.Aggregate(first, (product, next) => product * this[next][0, 0]),
            TermKind.Quotient => rest.Aggregate(first, Divide),
            _ => first.Invert()?.Inverse ?? throw term.Fault("This is singular whatever its entries are, so it has no inverse: check the formula and the patterns"),
        };
    }

    private Fingerprint Divide(Fingerprint dividend, Term term)
    {
        var divisor = this[term][0, 0];
        if (divisor.IsZero)
            throw term.Fault("This divisor is always zero: remove the division");

        // A truncated quotient obeys no identity, but that equal entries stay equal and zeros stay zero.
        return formula.Scalar.CanDivide
            ? dividend * divisor.Reciprocal()
            : new(dividend.Rows, dividend.Columns, (i, j) => dividend[i, j].IsZero ? default : Residue.Arbitrary(unchecked((int)(dividend[i, j].First + (7 * divisor.First))), unchecked((int)dividend[i, j].Second)));
    }

    // Comparing terms by value would walk each subtree again and again.
    private sealed class SameTerm : IEqualityComparer<Term>
    {
        public bool Equals(Term? x, Term? y) => ReferenceEquals(x, y);

        public int GetHashCode(Term obj) => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(obj);
    }
}
