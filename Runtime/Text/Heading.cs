using System.Globalization;

namespace FixedMatrix.Text;

/// <summary>What stands above the numbers: titles, headers, comments and the top of a console's printout.</summary>
/// <param name="End">Where the numbers start.</param>
/// <param name="Exponent">The e+03 of MATLAB's line <c>1.0e+03 *</c>, which belongs to every entry. Empty without one.</param>
/// <param name="Label">The first word of the last line that was skipped, which may have been meant for a number.</param>
internal readonly record struct Heading(int End, Token Exponent, Token Label)
{
    /// <summary>A text without numbers has no heading, so that the error is about its first word.</summary>
    public static Heading Of(string text, NumberFormatInfo culture)
    {
        Token label = default;
        for (int start = 0, end; start < text.Length; start = end + 1)
        {
            for (end = start; end < text.Length && !Tokens.IsLineBreak(text[end]);)
                end++;
            var line = text.AsSpan(start, end - start).Trim().TrimStart('\uFEFF');
            if (!IsComment(line) && !IsJulias(line) && EndingIn(text, start, end, culture) is { } heading)
                return heading with { Label = label };
            if (FirstWord(text, start, culture, out _) is { } word)
                label = word;
        }

        return default;
    }

    /// <summary>The heading, if it ends in this line.</summary>
    private static Heading? EndingIn(string text, int start, int end, NumberFormatInfo culture)
    {
        // What follows a name, as in "A = [1 2; 3 4]" or "Out[3]: array([1, 2])". Without a name it is the whole line.
        var value = start + text.AsSpan(start, end - start).IndexOfAny('=', ':') + 1;
        if (ScaleIn(text, value, culture) is { } exponent)
            return new Heading { End = end, Exponent = exponent };
        if (StartsNumbers(text, start, culture))
            return new Heading { End = start };
        return OpensList(text, value, culture) && StartsNumbers(text, value, culture) ? new Heading { End = value } : null;
    }

    private static bool IsComment(ReadOnlySpan<char> line) => Starts(line, "#") || Starts(line, "%") || Starts(line, "//");

    /// <summary>As in <c>2×2 Matrix{Float64}:</c> and <c>3-element Vector{Int64}:</c>.</summary>
    private static bool IsJulias(ReadOnlySpan<char> line)
    {
        var rest = line.TrimStart("0123456789".AsSpan());
        return line.EndsWith(":".AsSpan()) && (Starts(rest, "×") || Starts(rest, "x") || Starts(rest, "-element "));
    }

    private static bool Starts(ReadOnlySpan<char> word, string start) =>
        word.StartsWith(start.AsSpan(), StringComparison.OrdinalIgnoreCase);

    private static Token? ScaleIn(string text, int start, NumberFormatInfo culture)
    {
        var tokens = new Tokens(text, culture, start);
        var (scale, star, after) = (tokens.Next(), tokens.Next(), tokens.Next());
        var word = text.AsSpan(scale.Start, scale.Length);
        if (!Starts(word, "1.") || text.AsSpan(star.Start, star.Length) is not "*" || !after.EndsLine)
            return null;
        var exponent = word.Slice("1.".Length).TrimStart('0');
        return Starts(exponent, "e") ? new Token(TokenKind.Word, scale.End - exponent.Length, exponent.Length) : null;
    }

    /// <summary>Whether the line's first word starts like a number, or it has none and opens a bracket.</summary>
    private static bool StartsNumbers(string text, int start, NumberFormatInfo culture) =>
        FirstWord(text, start, culture, out var opens) is { } word
            ? Numbers<double>.StartsLikeOne(text.AsSpan(word.Start, word.Length), culture)
            : opens;

    private static Token? FirstWord(string text, int start, NumberFormatInfo culture, out bool opensBracket)
    {
        var tokens = new Tokens(text, culture, start);
        opensBracket = false;
        for (var token = tokens.Next(); !token.EndsLine; token = tokens.Next())
        {
            if (token.Kind == TokenKind.Word)
                return token;
            opensBracket |= token.Kind == TokenKind.Open;
        }

        return null;
    }

    /// <summary>Parentheses alone are more likely a remark, as in "size: (2, 2)".</summary>
    private static bool OpensList(string text, int start, NumberFormatInfo culture)
    {
        var tokens = new Tokens(text, culture, start);
        var (first, second) = (tokens.Next(), tokens.Next());
        return first.Kind == TokenKind.Open && (text[first.Start] != '(' || second.Kind == TokenKind.Open);
    }
}
