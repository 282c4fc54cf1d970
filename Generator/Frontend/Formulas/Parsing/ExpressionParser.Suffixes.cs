using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

// Transposes, powers, components and subscripts.
internal sealed partial class ExpressionParser
{
    private const string Components = "XYZW";

    private Expression Suffixed(Expression operand)
    {
        var suffixes = new List<Suffix>();
        while (Current.Text is "'" or "^" or "." or "[")
        {
            RefuseForeignList();
            var start = Current.Spot;
            suffixes.Add(Current.Text == "[" ? Part(start) : cursor.Take().Text switch
            {
                "^" => Power(start),
                "." => Member(cursor.Take().Word, operand),
                _ => new Suffix.Transpose(start),
            });
        }

        return suffixes.Count == 0 ? operand : new Expression.Suffixed(operand, new(suffixes));
    }

    private static Suffix Member(Word word, Expression owner)
    {
        if (word.Text == "T")
            return new Suffix.Transpose(word.Spot);
        var position = word.Text.Length == 1 ? Components.IndexOf(char.ToUpperInvariant(word.Text[0])) : -1;
        if (position >= 0)
            return new Suffix.Component(word, position);
        word.RequireVisible();
        if (owner is Expression.Name name && ForeignNotation.PrefixFault(name.Word) is { } fault)
            throw fault;
        var cure = ForeignNotation.AdviceFor(word.Text)
            ?? "write a[i, j] for an entry, counted from 0, a.T, a^-1, v.X to v.W, or a function such as trace(a)";
        throw word.Fault($"'{word.Shown}' is not a member that a formula knows: {cure}");
    }

    private Suffix Power(Spot caret)
    {
        if (cursor.TakeIf("T"))
            return new Suffix.Transpose(Since(caret), IsExponent: true);
        var start = Current.Spot;
        var (isNegative, digits) = (TakeSigns(), cursor.Take());
        if (!int.TryParse(digits.Text, out var exponent))
        {
            throw start.Through(digits.Spot).Fault(
                "An exponent is a whole number of up to nine digits, or T: write a^2, a^-1, sqrt(x), or exp(y * log(x))");
        }

        if (Current.Text == "^" && cursor.Ahead(1).Text != "T")
            throw Current.Spot.Fault("It is not clear which power comes first: write (a^2)^3, or one exponent");
        return new Suffix.Power(isNegative ? -exponent : exponent, Since(caret));
    }

    private Suffix.Part Part(Spot start)
    {
        var (first, second) = Enclosed("]", () =>
        {
            var both = (Subscript(), cursor.TakeIf(",") ? Subscript() : null);
            return Current.Text == "," ? throw Current.Spot.Fault("A matrix has two indices: remove the third") : both;
        });
        return new Suffix.Part(first, second, Since(start));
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
