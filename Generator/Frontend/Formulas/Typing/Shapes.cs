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

    public Phrase Power(Phrase phrase, Phrase exponent)
    {
        const int LargestWholeExponent = 999_999_999;
        if (exponent is not { Term.IsScalar: true, IsUnsized: false })
        {
            throw exponent.Spot.Fault(
                $"An exponent is a scalar, and this is {exponent.Shape}: put all of it in parentheses, as in x^(v[0])");
        }

        if (exponent.Term.Node.Constant is not { } whole || whole % 1 != 0 || Math.Abs(whole) > LargestWholeExponent)
            return RealPower(phrase, exponent);
        if (phrase.Term.Rows != phrase.Term.Columns)
        {
            throw phrase.Spot.Fault(
                $"Only a square matrix has powers, and this is {phrase.Shape}: write dot(v, v) for a squared length, or v .* v");
        }

        var power = phrase with { Spot = phrase.Spot.Through(exponent.Spot) };
        return phrase with { Term = graph.Power((whole < 0 ? Invert(power) : phrase).Term, (int)Math.Abs(whole)) };
    }

    /// <summary>A product or a quotient entry by entry.</summary>
    public Phrase ByEntries(string sign, Phrase left, Phrase right)
    {
        if (right.Term.IsScalar || (left.Term.IsScalar && sign == ".*"))
            return sign == ".*" ? Multiply(left, right) : Divide(left, right);
        var kind = sign == ".*" ? NodeKind.Multiple : NodeKind.Quotient;
        return new Phrase(Entrywise.Map(graph, [left, right], x => graph.Apply(kind, x, right.Spot)), left.Spot.Through(right.Spot));
    }

    public Phrase Choose(Phrase condition, Phrase first, Phrase second)
    {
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
        var cure = (left.Term.Columns, right.Term.Columns) == (1, 1) && left.Term.Rows == right.Term.Rows
            ? "write dot(a, b), cross(a, b) or a .* b, or check for a missing transpose"
            : "check the order, and for a missing transpose";
        throw spot.Fault(
            $"A {left.Shape} matrix cannot be multiplied by a {right.Shape} one, "
            + $"since {left.Term.Columns} is not {right.Term.Rows}: {cure}");
    }

    public Phrase Divide(Phrase dividend, Phrase divisor)
    {
        if (!divisor.Term.IsScalar || divisor.IsUnsized)
        {
            throw divisor.Spot.Fault(
                $"Only a scalar can divide, and this is {divisor.Shape}: multiply by inv( ), or write ./ to go entry by entry");
        }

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

    private Phrase RealPower(Phrase phrase, Phrase exponent)
    {
        const string Cause = "This exponent is not a whole number that is known at compile time";
        if (phrase is not { Term.IsScalar: true, IsUnsized: false })
        {
            throw exponent.Spot.Fault(
                $"{Cause}, so it needs a scalar, not {phrase.Shape}: for each entry of a vector, write pow(v, y)");
        }

        return scalar.IsReal || scalar.IsLanes
            ? phrase with { Term = graph.Reduce(NodeKind.Pow, phrase.Term, exponent.Term) }
            : throw exponent.Spot.Fault($"{Cause}, and {scalar.PlainName} has no other powers: use float or double");
    }

    private static TextException CannotAdd(Phrase phrase, Phrase model)
    {
        var mixesScalar = phrase.Term.IsScalar != model.Term.IsScalar && !phrase.IsUnsized;
        var cure = mixesScalar ? "multiply the scalar by I" : "check for a missing transpose, and write a column as [x; y; z]";
        return phrase.Spot.Fault($"This is {phrase.Shape}, and cannot be added to what is {model.Shape}: {cure}");
    }
}
