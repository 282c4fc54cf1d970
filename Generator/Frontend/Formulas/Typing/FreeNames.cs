using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Gives a meaning to a name that is no parameter or variable: I, pi, true, false, or a constant of C#.</summary>
internal sealed class FreeNames(Graph graph, Formula formula, ScalarSpec scalar)
{
    /// <summary>The value, and how many of the suffixes are part of its name, as in Tuning.Friction.</summary>
    /// <param name="word">The name.</param>
    /// <param name="suffixes">What follows it.</param>
    /// <param name="known">The names that have a value, for a message.</param>
    public (Datum Value, int Taken) Of(Word word, IReadOnlyList<Suffix> suffixes, IEnumerable<string> known)
    {
        if (BuiltIn(word) is { } phrase)
            return (phrase, 0);
        var (name, spot, taken) = (word.Name, word.Spot, 0);
        bool IsQualifier() => formula.Meanings.Any(each => each.Name.StartsWith(name + ".", StringComparison.Ordinal));
        for (; suffixes.ElementAtOrDefault(taken) is Suffix.Member next && IsQualifier(); taken++)
            (name, spot) = ($"{name}.{next.Word.Name}", spot.Through(next.Spot));
        return formula.MeaningOf(name) switch
        {
            Meaning.Constant constant => (new Phrase(Number(constant.Value, spot), spot), taken),
            Meaning.Truth truth => (new Phrase(graph.Truth(truth.Holds), spot), taken),
            Meaning.Unfit unfit =>
                throw new TextException(spot, $"'{name}' {unfit.Fault}") { UnknownName = taken == 0 ? name : null },
            _ => throw (suffixes is [Suffix.Member, ..] ? ForeignNotation.PrefixFault(word) : null)
                ?? UnknownWords.Name(word, [.. known]),
        };
    }

    private Phrase? BuiltIn(Word word) => word.Text switch
    {
        "I" => new Phrase(graph.Number(1), word.Spot, IsUnsized: true),
        "pi" or "π" when scalar.Bits > 0 || scalar.Kind == ScalarKind.Decimal => new Phrase(graph.Number(Math.PI), word.Spot),
        "pi" or "π" => throw word.Fault($"{scalar.PlainName} cannot hold pi: pass the nearest value as a parameter"),
        "true" or "false" => new Phrase(graph.Truth(word.Text == "true"), word.Spot),
        _ => null,
    };

    private Term Number(double value, Spot spot)
    {
        NumberText.RequireFit(value, spot, scalar);
        return graph.Number(value == 0 ? 0 : value);
    }
}
