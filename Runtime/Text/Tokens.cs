using System.Globalization;

namespace FixedMatrix.Text;

internal enum TokenKind
{
    End,
    Word,
    Comma,
    Tab,
    Semicolon,
    LineBreak,
    Open,
    Close,
}

/// <summary>A stretch of the text.</summary>
internal readonly record struct Token(TokenKind Kind, int Start, int Length)
{
    public int End => Start + Length;

    public bool EndsLine => Kind is TokenKind.LineBreak or TokenKind.End;
}

/// <summary>
/// Splits the text of a matrix, from a place on. It drops spaces, the quotes of a cell, and what NumPy writes around an array.
/// </summary>
internal struct Tokens(string text, NumberFormatInfo culture, int at)
{
    private static readonly string[] Wrappers = ["array", "np.array", "numpy.array", "matrix", "tensor"];

    private readonly bool CommaIsDecimalMark => culture.NumberDecimalSeparator == ",";

    public static bool IsLineBreak(char character) => character is '\n' or '\r' or '\u0085' or '\u2028' or '\u2029';

    public Token Next()
    {
        while (true)
        {
            while (at < text.Length && IsSpace(text[at]))
                at++;
            if (at == text.Length)
                return new Token(TokenKind.End, at, 0);
            var token = Quoted() ?? Plain();
            if (token.Kind != TokenKind.Word || !IsDecoration(text.AsSpan(token.Start, token.Length)))
                return token;
        }
    }

    // A zero-width space and a byte-order mark are no white space to Unicode.
    private static bool IsSpace(char character) =>
        (char.IsWhiteSpace(character) && character != '\t' && !IsLineBreak(character)) || character is '\u200B' or '\uFEFF';

    /// <summary>What stands between two quotes is one word, whatever separators it holds.</summary>
    private Token? Quoted()
    {
        if (text[at] != '"' || text.IndexOf('"', at + 1) is not (> 0 and var end))
            return null;
        var start = at + 1;
        at = end + 1;
        while (start < end && IsSpace(text[start]))
            start++;
        while (start < end && IsSpace(text[end - 1]))
            end--;
        return new Token(TokenKind.Word, start, end - start);
    }

    private Token Plain()
    {
        var start = at;
        var kind = text[at] == ',' && !StartsFraction() ? TokenKind.Comma : KindOf(text[at]);
        at = kind == TokenKind.Word ? EndOfWord() : at + 1;
        return new Token(kind, start, at - start);
    }

    private readonly TokenKind KindOf(char character) => character switch
    {
        ',' when !CommaIsDecimalMark => TokenKind.Comma,
        '\t' => TokenKind.Tab,
        ';' => TokenKind.Semicolon,
        '[' or '(' or '{' or '<' => TokenKind.Open,
        ']' or ')' or '}' or '>' => TokenKind.Close,
        _ => IsLineBreak(character) ? TokenKind.LineBreak : TokenKind.Word,
    };

    /// <summary>A decimal comma starts a word only before a digit. After a bracket or a quote it can only part a list.</summary>
    private readonly bool StartsFraction() =>
        CommaIsDecimalMark && at + 1 < text.Length && char.IsDigit(text[at + 1]) && (at == 0 || text[at - 1] != '"');

    private readonly int EndOfWord()
    {
        // Some cultures have a space in their word for NaN.
        var notANumber = culture.NaNSymbol;
        var end = at + (text.AsSpan(at).StartsWith(notANumber.AsSpan()) ? Math.Max(notANumber.Length, 1) : 1);
        while (end < text.Length && !IsSpace(text[end]) && KindOf(text[end]) == TokenKind.Word)
            end++;
        return end;
    }

    private readonly bool IsDecoration(ReadOnlySpan<char> word)
    {
        var next = at < text.Length ? text[at] : ' ';
        foreach (var wrapper in Wrappers)
        {
            if (next == '(' && word.SequenceEqual(wrapper.AsSpan()))
                return true;
        }

        return word.IsEmpty || (next == ')' && word.StartsWith("dtype=".AsSpan()));
    }
}
