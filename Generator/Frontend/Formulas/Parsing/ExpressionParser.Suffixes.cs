using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

// Transposes, powers, members and subscripts.
internal sealed partial class ExpressionParser
{
    private const int DeepestDestination = 64;

    /// <summary>The left side of an assignment, which is known to be well formed but for its subscripts.</summary>
    public Destination Destination()
    {
        var destination = new Destination(cursor.Take().Word, new(Suffixes()));
        return destination.Suffixes.Count <= DeepestDestination
            ? destination
            : throw destination.Spot.Fault(
                $"This part is nested more than {DeepestDestination} levels deep: name it in fewer steps");
    }

    private Expression Suffixed(Expression operand) =>
        Suffixes() is { Count: > 0 } suffixes ? new Expression.Suffixed(operand, new(suffixes)) : operand;

    private List<Suffix> Suffixes()
    {
        var suffixes = new List<Suffix>();
        while (Current.Text is "'" or "^" or "." or "[")
        {
            if (Current.StartsLine)
                RefuseForeignList();
            var start = Current.Spot;
            suffixes.Add(Current.Text == "[" ? Part(start) : cursor.Take().Text switch
            {
                "^" => Power(start),
                "." => Member(),
                _ => new Suffix.Transpose(start),
            });
        }

        return suffixes;
    }

    private Suffix.Member Member()
    {
        Current.Word.RequireVisible();
        return Current.Kind == TokenKind.Name
            ? new Suffix.Member(cursor.Take().Word)
            : throw cursor.Previous.Spot.Fault("A name must follow this '.': write v.X, a.T or body.Mass, or remove it");
    }

    private Suffix Power(Spot caret)
    {
        if (cursor.TakeIf("T"))
            return new Suffix.Transpose(cursor.Since(caret), IsExponent: true);
        var (start, isNegative) = (Current.Spot, TakeSigns());
        var exponent = Exponent();
        if (Current.Text == "^" && cursor.Ahead(1).Text != "T")
            throw Current.Spot.Fault("It is not clear which power comes first: write (a^2)^3, or one exponent");
        return new Suffix.Power(
            isNegative ? new Expression.Signed(start, IsNegative: true, exponent) : exponent, cursor.Since(caret));
    }

    /// <summary>A name keeps its fields, as in x^gas.Gamma. Any other suffix belongs to the power.</summary>
    private Expression Exponent()
    {
        var (first, members) = (Primary(), new List<Suffix>());
        while (first is Expression.Name && cursor.Ahead(1).Text != "T" && cursor.TakeIf("."))
            members.Add(Member());
        return members.Count == 0 ? first : new Expression.Suffixed(first, new(members));
    }

    private Suffix.Part Part(Spot start)
    {
        var (first, second) = Enclosed("]", () =>
        {
            var both = (Subscript(), cursor.TakeIf(",") ? Subscript() : null);
            return Current.Text == "," ? throw Current.Spot.Fault("A matrix has two indices: remove the third") : both;
        });
        return new Suffix.Part(first, second, cursor.Since(start));
    }

    private Subscript Subscript()
    {
        Bound Bound() => NoColon(() => new Bound(IsFromEnd: cursor.TakeIf("^"), Value: Sum()));
        var (spot, start, isRange) = (Current.Spot, Current.Text == ".." ? null : Bound(), cursor.TakeIf(".."));
        return new Subscript(start, isRange, isRange && Current.Text is not ("," or "]") ? Bound() : null, spot);
    }

    /// <summary>Parses a subscript or an argument, around which MATLAB and NumPy would have the colon of a range.</summary>
    private T NoColon<T>(Func<T> parse)
    {
        TextException Colon() => Current.Spot.Fault("':' makes no range here: write a[0..3] for the first three, and .. for all");
        var parsed = Current.Text == ":" ? throw Colon() : parse();
        return Current.Text == ":" ? throw Colon() : parsed;
    }
}
