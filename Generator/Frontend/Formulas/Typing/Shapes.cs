using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Gives each operator its meaning from the shapes of its operands, and refuses those that do not fit.</summary>
internal sealed class Shapes(Graph graph, ScalarSpec scalar)
{
    public Phrase Negate(Phrase phrase) => phrase with { Term = graph.Negate(phrase.Term) };

    public Phrase Invert(Phrase phrase)
    {
        if (!scalar.CanDivide)
        {
            throw phrase.Spot.Fault(
                "An integer matrix has no inverse: use a scalar that divides, or the Adjugate member and det( )");
        }

        if (phrase.Term.Rows == phrase.Term.Columns)
            return phrase with { Term = graph.Apply(NodeKind.Inverse, [phrase.Term], phrase.Spot) };
        throw phrase.Spot.Fault($"Only a square matrix has an inverse, and this is {phrase.Shape}: for least squares, use pinv( )");
    }

    public Phrase Power(Phrase phrase, int exponent)
    {
        if (phrase.Term.Rows != phrase.Term.Columns)
        {
            throw phrase.Spot.Fault(
                $"Only a square matrix has powers, and this is {phrase.Shape}: for a squared length, write dot(v, v)");
        }

        return phrase with { Term = graph.Power((exponent < 0 ? Invert(phrase) : phrase).Term, Math.Abs(exponent)) };
    }

    public Phrase Compare(string sign, Phrase left, Phrase right)
    {
        var spot = left.Spot.Through(right.Spot);
        if (!scalar.IsOrdered)
            throw spot.Fault($"{scalar.PlainName} has no order, so it cannot be compared: use a real scalar");
        foreach (var side in new[] { left, right }.Where(side => !side.Term.IsScalar || side.IsUnsized))
            throw side.Spot.Fault($"Only scalars can be compared, and this is {side.Shape}: compare its norm( ), or an entry");
        var (lesser, greater) = sign[0] == '<' ? (left.Term, right.Term) : (right.Term, left.Term);
        return new Phrase(graph.Reduce(sign.Length == 1 ? NodeKind.Less : NodeKind.LessOrEqual, lesser, greater), spot);
    }

    public Phrase Choose(Phrase condition, Phrase first, Phrase second)
    {
        if (!condition.Term.Node.IsCondition)
            throw condition.Spot.Fault("A choice starts with a comparison: write one such as x < y before the '?'");
        var model = first.IsPlainZero || (first.IsUnsized && !second.IsPlainZero) ? second : first;
        var (rows, columns) = (model.Term.Rows, model.Term.Columns);
        Term Fitted(Phrase side) => side.IsPlainZero ? graph.Zeros(rows, columns) : Fit(side, rows, columns)
            ?? throw side.Spot.Fault(
            $"This side of the choice is {side.Shape}, and the other {model.Shape}: give both one shape");
        var choice = graph.Choose(condition.Term, Fitted(first), Fitted(second));
        return new Phrase(choice, condition.Spot.Through(second.Spot), model.IsUnsized);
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
            var (scaled, factor) = right.Term.IsScalar ? (left.Term, right.Term) : (right.Term, left.Term);
            var isUnsized = scaled.IsScalar && (left.IsUnsized || right.IsUnsized);
            return new Phrase(graph.Apply(NodeKind.Multiple, [scaled, factor]), spot, isUnsized);
        }

        if (left.Term.Columns == right.Term.Rows)
            return new Phrase(graph.Product(left.Term, right.Term), spot);
        throw spot.Fault(
            $"A {left.Shape} matrix cannot be multiplied by a {right.Shape} one, "
            + $"since {left.Term.Columns} is not {right.Term.Rows}: check the order, and for a missing transpose");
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
}
