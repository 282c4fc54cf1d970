using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>The errors for a word that means nothing, with what was likely meant.</summary>
internal static class UnknownWords
{
    private const int MostNamesListed = 12;

    /// <param name="call">The call.</param>
    /// <param name="meaning">What C# makes of its name.</param>
    /// <param name="isValue">Whether the name is that of a parameter or a variable.</param>
    public static TextException Function(Expression.Call call, Meaning? meaning, bool isValue)
    {
        var word = call.Function;
        word.RequireVisible();
        if (isValue || word.Text is "I" or "pi")
        {
            return new Spot(call.Parentheses.Start, call.Parentheses.Start + 1).Fault(
                $"'{word.Shown}' is no function: write * for a product, or [i, j] for an entry, counted from 0");
        }

        var steps = word.Text.Split('.');
        var (first, last) = (word with { Text = steps[0] }, steps[steps.Length - 1]);
        if (steps.Length > 1 && ForeignNotation.PrefixFault(first) is { } foreign)
            return foreign;
        if (meaning is Meaning.Unfit unfit)
        {
            var ours = Functions.BuiltIn.FirstOrDefault(name => name.Equals(last, StringComparison.OrdinalIgnoreCase));
            return word.Fault($"'{word.Shown}' {unfit.Fault}{(ours is null ? "" : $", or write {ours}( )")}");
        }

        var advice = ForeignNotation.AdviceFor(last);
        var nearest = advice is null ? Spelling.Nearest(last, Functions.BuiltIn) : null;
        var cure = advice ?? (nearest, steps.Length) switch
        {
            (null, _) => $"use a formula of yours, or one of {string.Join(", ", Functions.BuiltIn)}",
            (_, 1) => $"did you mean '{nearest}'?",
            _ => $"write {nearest}( ) around the value",
        };
        return word.Spot.Fault($"'{word.Shown}' is not a function of a formula: {cure}", steps.Length == 1 ? nearest : null);
    }

    /// <summary>For a member of a matrix.</summary>
    public static TextException Member(Word word)
    {
        var cure = ForeignNotation.AdviceFor(word.Text)
            ?? "write a[i, j] for an entry, counted from 0, a.T, a^-1, v.X to v.W, or a function such as trace(a)";
        return word.Fault($"'{word.Shown}' is not a member that a formula knows: {cure}");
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
            UnknownName = word.Name,
            Suggestion = nearest,
        };
    }
}
