using FixedMatrix.Generator.Specs;

namespace FixedMatrix.Generator.Reading;

/// <summary>Builds the terms of a formula, and refuses those whose shapes do not fit. Chains stay flat, so no tree is deep.</summary>
internal static class TermShapes
{
    public static Term Negate(Term term) => Like(term, TermKind.Negation, term);

    public static Term Transpose(Term term) =>
        term.IsScalar ? term
        : term.Kind == TermKind.Transpose ? term.Operands[0]
        : term.Kind == TermKind.Product ? Like(term, TermKind.Product, [.. term.Operands.Reverse().Select(Flip)]) with { Rows = term.Columns, Columns = term.Rows }
        : Flip(term);

    public static Term Invert(Term term) =>
        term.Rows == term.Columns ? Like(term, TermKind.Inverse, term) : throw term.Fault($"Only a square matrix has an inverse, and this is {term.Shape}: for least squares, use the PseudoInverse member");

    public static Term Sum(List<Term> terms)
    {
        var model = terms.Find(term => !term.IsUnsized) ?? terms[0];
        var sized = terms.Select(term => Fit(term, model.Rows, model.Columns, model.IsUnsized)
            ?? throw term.Fault($"This is {term.Shape}, and cannot be added to what is {model.Shape}: {(term.IsScalar != model.IsScalar && !term.IsUnsized ? "multiply the scalar by I" : "check for a missing transpose")}"));
        return terms.Count == 1 ? model : Like(model, TermKind.Sum, [.. sized]) with { Span = (terms[0].Span.Start, terms[terms.Count - 1].Span.End) };
    }

    /// <summary>The term with this shape, which a multiple of I takes on if it is square. Null if it has another.</summary>
    public static Term? Fit(Term term, int rows, int columns, bool staysUnsized = false) =>
        term.IsUnsized && !staysUnsized && rows == columns ? Like(term, TermKind.Diagonal, term) with { Rows = rows, Columns = columns, IsUnsized = false }
        : term.Rows == rows && term.Columns == columns ? term
        : null;

    public static Term Multiply(Term a, Term b)
    {
        var span = (a.Span.Start, b.Span.End);
        if (a.IsScalar || b.IsScalar)
            return (b.IsScalar ? Scale(TermKind.Multiple, a, b) : Scale(TermKind.Multiple, b, a)) with { Span = span };
        if (a.Columns != b.Rows)
            throw (a with { Span = span }).Fault($"A {a.Shape} matrix cannot be multiplied by a {b.Shape} one, since {a.Columns} is not {b.Rows}: check the order, and for a missing transpose");

        // Signs and scalars move out of the chain, so that all of it can be reordered.
        if (IsWrapper(a))
            return Rewrap(a, Multiply(a.Operands[0], b)) with { Span = span };
        if (IsWrapper(b))
            return Rewrap(b, Multiply(a, b.Operands[0])) with { Span = span };
        return new Term(TermKind.Product, a.Rows, b.Columns, new(Factors(a).Concat(Factors(b)))) { Span = span };
    }

    public static Term Divide(Term a, Term b) => b.IsScalar && !b.IsUnsized
        ? Scale(TermKind.Quotient, a, b) with { Span = (a.Span.Start, b.Span.End) }
        : throw b.Fault($"Only a scalar can divide, and this is {b.Shape}: multiply by inv( ) instead");

    private static Term Scale(TermKind kind, Term term, Term scalar) =>
        Like(term, kind, term.Kind == kind ? [.. term.Operands, scalar] : [term, scalar]) with { IsUnsized = term.IsUnsized || (term.IsScalar && scalar.IsUnsized) };

    private static bool IsWrapper(Term term) => term.Kind is TermKind.Negation or TermKind.Multiple;

    private static Term Rewrap(Term wrapper, Term inner) =>
        wrapper.Kind == TermKind.Negation ? Scale(TermKind.Multiple, inner, new Term(TermKind.Number, 1, 1, new([])) { Number = -1 })
        : wrapper.Operands.Skip(1).Aggregate(inner, (term, scalar) => Scale(TermKind.Multiple, term, scalar));

    private static EquatableArray<Term> Factors(Term term) => term.Kind == TermKind.Product ? term.Operands : new([term]);

    private static Term Flip(Term term) => term.Kind switch
    {
        TermKind.Transpose => term.Operands[0],
        TermKind.Inverse => Like(term, TermKind.Inverse, Transpose(term.Operands[0])),
        _ => Like(term, TermKind.Transpose, term) with { Rows = term.Columns, Columns = term.Rows },
    };

    private static Term Like(Term model, TermKind kind, params Term[] operands) => model with { Kind = kind, Operands = new(operands), Number = 0 };
}
