using System.Globalization;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

internal enum TokenKind
{
    Name,
    Number,
    Sign,
    End,
}

/// <summary>A token of a formula. A sign has its plain spelling, however it was typed.</summary>
internal readonly record struct Token(TokenKind Kind, Word Word, string Text)
{
    public Spot Spot => Word.Spot;

    public bool StartsLine { get; init; }
}

/// <summary>Splits a formula into names, numbers and signs.</summary>
internal static class FormulaTokens
{
    private const int LongestFormula = 20_000;
    private const string LineBreaks = "\n\r\u0085\u2028\u2029";

    private static readonly string[] Pairs = ["..", "<=", ">=", "==", "!=", "&&", "||", "+=", "-=", "*=", "/=", ".*", "./"];
    private static readonly string[] Infixes = ["+", "-", "*", "/", "=", "<", ">", "?", ":", .. Pairs.Skip(1)];

    /// <summary>The tokens, of which the last is the end.</summary>
    public static List<Token> Split(string text)
    {
        if (text.Length > LongestFormula)
        {
            var excess = new Spot(LongestFormula, text.Length);
            throw excess.Fault(
                $"The formula has {text.Length} characters, and the limit is {LongestFormula}: split it into several");
        }

        var tokens = new List<Token>();
        for (var at = 0; at < text.Length;)
        {
            if (Typography.IsSpace(text[at]))
            {
                at++;
                continue;
            }

            if (StartsAt(text, at, "//"))
            {
                at += text.Skip(at).TakeWhile(character => !LineBreaks.Contains(character)).Count();
                continue;
            }

            var token = TokenAt(text, at);
            var gap = tokens.Count == 0 ? 0 : tokens[tokens.Count - 1].Spot.End;
            tokens.Add(token with { StartsLine = text.Substring(gap, at - gap).Any(LineBreaks.Contains) });
            at = token.Spot.End;
        }

        tokens.Add(new Token(TokenKind.End, new Word("", text.Length), ""));
        return tokens;
    }

    /// <summary>The formula in plain signs and even spacing.</summary>
    public static string Spell(IReadOnlyList<Token> tokens)
    {
        static bool EndsOperand(Token token) => token.Kind != TokenKind.Sign || token.Text is ")" or "]" or "'";
        string Spaced(Token token, int position) => token.Text switch
        {
            "," or ";" => token.Text + " ",
            var sign when Infixes.Contains(sign) && position > 0 && EndsOperand(tokens[position - 1]) => $" {sign} ",
            var other => other,
        };
        return string.Concat(tokens.Select(Spaced));
    }

    /// <summary>The same for a part of a text that is known to be a formula.</summary>
    public static string Spell(string text, Spot spot) => Spell(Split(text.Substring(spot.Start, spot.End - spot.Start)));

    private static bool StartsAt(string text, int at, string part) => string.CompareOrdinal(text, at, part, 0, part.Length) == 0;

    private static string? PairAt(string text, int at)
    {
        if (at + 1 >= text.Length || StartsAt(text, at + 1, "//"))
            return null;
        var written = string.Concat(text.Substring(at, 2).Select(character => SignOf(character) ?? $"{character}"));
        return Pairs.Contains(written) ? written : null;
    }

    private static Token TokenAt(string text, int start)
    {
        Token Sign(string plain, int length) => new(TokenKind.Sign, new Word(text.Substring(start, length), start), plain);
        static Token Of(TokenKind kind, Word word) => new(kind, word, word.Text);
        var first = text[start];
        var second = start + 1 < text.Length ? text[start + 1] : ' ';
        if (PairAt(text, start) is { } pair)
            return Sign(pair, 2);
        if (first == '.' && SignOf(second) == "'")
            return Sign("'", 2);
        if (Typography.IsDigit(first) || (first == '.' && Typography.IsDigit(second)))
            return Of(TokenKind.Number, WordAt(text, start, at => ContinuesNumber(text, at)));
        if (IsNamePart(first) || (first == '@' && IsNamePart(second)))
            return Of(TokenKind.Name, WordAt(text, start, at => IsNamePart(text[at])));
        if (SignOf(first) is { } sign && !ForeignNotation.StartsPair(first, second))
            return Sign(sign, 1);
        throw ForeignNotation.FaultAt(text, start);
    }

    private static Word WordAt(string text, int start, Func<int, bool> continues)
    {
        var end = start + 1;
        while (end < text.Length && continues(end))
            end++;
        return new Word(Typography.WithPlainDashes(text.Substring(start, end - start)), start);
    }

    // Letters are taken in, so that 2x is one wrong number and not two tokens.
    private static bool ContinuesNumber(string text, int at)
    {
        var isSignOfExponent = SignOf(text[at]) is "+" or "-" && text[at - 1] is 'e' or 'E';
        return IsNamePart(text[at]) || (text[at] == '.' && PairAt(text, at) is null) || isSignOfExponent;
    }

    private static string? SignOf(char character) => character switch
    {
        _ when "+/()[]{},;=<>?:^.!".Contains(character) => character.ToString(),
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '∧' => "&&",
        '∨' => "||",
        '¬' => "!",
        '∘' or '⊙' => ".*",
        '⊘' => "./",
        '*' or '·' or '×' or '⋅' or '∗' => "*",
        '\'' or '’' or '′' or 'ᵀ' => "'",
        _ => Typography.IsDash(character) ? "-" : null,
    };

    private static bool IsNamePart(char character) => SignOf(character) is null
        && (char.IsLetterOrDigit(character) || character == '_'
            || char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark);
}
