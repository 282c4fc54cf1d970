namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>A stretch of a string of the user's, from its first character to just past its last.</summary>
internal readonly record struct Spot(int Start, int End)
{
    public Spot Through(Spot last) => new(Start, last.End);

    public TextException Fault(string message, string? suggestion = null) =>
        new(Start, End - Start, message) { Suggestion = suggestion };
}

/// <summary>A word of a string of the user's, and where it starts.</summary>
internal readonly record struct Word(string Text, int Start)
{
    private const int LongestShown = 24;

    public Spot Spot => new(Start, Start + Text.Length);

    /// <summary>The word, cut short and made printable for a message.</summary>
    public string Shown =>
        string.Concat(Text.Take(LongestShown).Select(character => char.IsControl(character) ? '?' : character))
        + (Text.Length > LongestShown ? "…" : "");

    /// <summary>As a name, in which '@' only marks a keyword.</summary>
    public string Name => Text.Replace("@", "");

    public TextException Fault(string message) => Spot.Fault(message);

    /// <summary>Throws at a character that cannot be seen, since a message that quoted the word would show nothing wrong.</summary>
    public void RequireVisible()
    {
        for (var at = 0; at < Text.Length; at++)
        {
            var isPair = char.IsSurrogatePair(Text, at);
            if (Typography.IsInvisible(Text, at))
            {
                var codePoint = isPair ? char.ConvertToUtf32(Text, at) : Text[at];
                var message = $"There is an invisible character here, U+{codePoint:X4}: delete it, or type this part again";
                throw new TextException(Start + at, isPair ? 2 : 1, message);
            }

            if (isPair)
                at++;
        }
    }
}
