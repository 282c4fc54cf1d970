using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

/// <summary>A term at one place in the text. A multiple of I is unsized: it is held as its scalar until it meets a shape.</summary>
internal readonly record struct Phrase(Term Term, Spot Spot, bool IsUnsized = false)
{
    public string Shape => IsUnsized ? "a multiple of I" : Describe(Term.Rows, Term.Columns);

    public static string Describe(int rows, int columns) => rows * columns == 1 ? "a scalar" : $"{rows}×{columns}";
}

/// <summary>Gives each operator its meaning from the shapes of its operands, and refuses those that do not fit.</summary>
internal sealed class Shapes(Graph graph)
{
    /// <summary>The search for the best brackets is cubic in the length of a chain, so a longer one is taken in pieces.</summary>
    private const int LongestChain = 12;

    public Phrase Negate(Phrase phrase) => phrase with { Term = Negate(phrase.Term) };

    public Phrase Invert(Phrase phrase)
    {
        if (phrase.Term.Rows == phrase.Term.Columns)
            return phrase with { Term = graph.Apply(NodeKind.Inverse, [phrase.Term], phrase.Spot) };
        throw phrase.Spot.Fault(
            $"Only a square matrix has an inverse, and this is {phrase.Shape}: for least squares, use the PseudoInverse member");
    }

    /// <summary>A sum or a difference.</summary>
    public Phrase Add(NodeKind kind, Phrase left, Phrase right)
    {
        var model = left.IsUnsized ? right : left;
        Term Fitted(Phrase phrase) => Fit(phrase, model.Term.Rows, model.Term.Columns) ?? throw CannotAdd(phrase, model);
        return new Phrase(graph.Apply(kind, [Fitted(left), Fitted(right)]), left.Spot.Through(right.Spot), model.IsUnsized);
    }

    public Phrase Multiply(Phrase left, Phrase right)
    {
        var spot = left.Spot.Through(right.Spot);
        if (left.Term.IsScalar || right.Term.IsScalar)
        {
            var (scaled, scalar) = right.Term.IsScalar ? (left.Term, right.Term) : (right.Term, left.Term);
            var isUnsized = scaled.IsScalar && (left.IsUnsized || right.IsUnsized);
            return new Phrase(graph.Apply(NodeKind.Multiple, [scaled, scalar]), spot, isUnsized);
        }

        if (left.Term.Columns == right.Term.Rows)
            return new Phrase(Product(left.Term, right.Term), spot);
        throw spot.Fault(
            $"A {left.Shape} matrix cannot be multiplied by a {right.Shape} one, since {left.Term.Columns} is not {right.Term.Rows}: "
            + "check the order, and for a missing transpose");
    }

    public Phrase Divide(Phrase dividend, Phrase divisor)
    {
        if (!divisor.Term.IsScalar || divisor.IsUnsized)
            throw divisor.Spot.Fault($"Only a scalar can divide, and this is {divisor.Shape}: multiply by inv( ) instead");
        var quotient = graph.Apply(NodeKind.Quotient, [dividend.Term, divisor.Term], divisor.Spot);
        return new Phrase(quotient, dividend.Spot.Through(divisor.Spot), dividend.IsUnsized);
    }

    /// <summary>The term with this shape, which a multiple of I takes on if it is square. Null if it has another.</summary>
    public Term? Fit(Phrase phrase, int rows, int columns)
    {
        if (phrase.IsUnsized && rows == columns)
            return graph.Diagonal(phrase.Term, rows);
        return phrase.Term.Rows == rows && phrase.Term.Columns == columns ? phrase.Term : null;
    }

    private static TextException CannotAdd(Phrase phrase, Phrase model)
    {
        var mixesScalar = phrase.Term.IsScalar != model.Term.IsScalar && !phrase.IsUnsized;
        var cure = mixesScalar ? "multiply the scalar by I" : "check for a missing transpose";
        return phrase.Spot.Fault($"This is {phrase.Shape}, and cannot be added to what is {model.Shape}: {cure}");
    }

    private static bool SignHidesChain(Term term) =>
        term.Kind == NodeKind.Negation && term.Operands[0].Kind is NodeKind.Product or NodeKind.Inverse;

    private static IReadOnlyList<Term> Factors(Term term) => term.Kind == NodeKind.Product ? term.Operands : [term];

    private Term Negate(Term term) => graph.Apply(NodeKind.Negation, [term]);

    private Term Product(Term left, Term right)
    {
        // Moving a sign is exact, and keeps -inv(a) * b a solve. A scalar stays, because moving it can overflow.
        if (SignHidesChain(left))
            return Negate(Product(left.Operands[0], right));
        if (SignHidesChain(right))
            return Negate(Product(left, right.Operands[0]));
        List<Term> factors = [.. Factors(left), .. Factors(right)];
        return graph.Chain(factors.Count <= LongestChain ? factors : [left, right]);
    }
}
