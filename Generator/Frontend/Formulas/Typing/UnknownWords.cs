using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>The errors for a word that means nothing, with what was likely meant.</summary>
internal static class UnknownWords
{
    private const int MostNamesListed = 12;

    public static TextException Function(Expression.Call call, bool isValue)
    {
        var word = call.Function;
        word.RequireVisible();
        if (isValue || word.Text is "I" or "pi")
        {
            return new Spot(call.Parentheses.Start, call.Parentheses.Start + 1).Fault(
                $"'{word.Shown}' is no function: write * for a product, or [i, j] for an entry, counted from 0");
        }

        var all = Functions.Names.Concat(["jacobian", "gradient", "sum", "svd", "signedsvd", "eigh"]).ToList();
        var advice = ForeignNotation.AdviceFor(word.Text);
        var nearest = advice is null ? Spelling.Nearest(word.Text, all) : null;
        var cure = advice ?? (nearest is null ? $"use one of {string.Join(", ", all)}" : $"did you mean '{nearest}'?");
        var message = $"'{word.Shown}' is not a function of a formula: {cure}";
        return word.Spot.Fault(message, nearest);
    }

    public static TextException Name(Word word, List<string> names)
    {
        word.RequireVisible();
        var letters = word.Text.Select(letter => letter.ToString()).ToList();
        var advice = word.Text switch
        {
            _ when Functions.Names.Contains(word.Text) => $"for the function, write {word.Text}( )",
            _ when letters.TrueForAll(names.Contains) => $"for a product, write {string.Join(" * ", letters)}",
            _ => ForeignNotation.AdviceFor(word.Text),
        };
        var nearest = advice is null ? Spelling.Nearest(word.Text, [.. names, "I", "pi"]) : null;
        var cure = advice ?? nearest switch
        {
            not null => $"did you mean '{nearest}'?",
            _ when names.Count == 0 => "add a parameter of that name",
            _ => $"assign it first, or use one of {string.Join(", ", names.Take(MostNamesListed))}",
        };
        var message = $"'{word.Shown}' is not a parameter, and has no value here: {cure}";
        return new TextException(word.Start, word.Text.Length, message)
        {
            UnknownName = Variables.NameOf(word),
            Suggestion = nearest,
        };
    }
}
