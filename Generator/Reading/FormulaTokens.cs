using System.Globalization;
using FixedMatrix.Generator.Specs;

namespace FixedMatrix.Generator.Reading;

/// <summary>Splits a formula into names, numbers and signs.</summary>
internal static class FormulaTokens
{
    private const int LongestFormula = 2000;

    // Each sign, after the characters that word processors and papers put in its place.
    private static readonly (string Typed, string Sign)[] Signs = [("+", "+"), ("-−–", "-"), ("*·×⋅", "*"), ("/", "/"), ("'’′ᵀ", "'"), ("(", "("), (")", ")")];

    /// <summary>The tokens, and an empty one at the end.</summary>
    public static List<Word> Split(string text)
    {
        if (text.Length > LongestFormula)
            throw new TextException(LongestFormula, text.Length - LongestFormula, $"The formula has {text.Length} characters, and the limit is {LongestFormula}: split it into several");
        var tokens = new List<Word>();
        for (var at = 0; at < text.Length;)
        {
            var start = at++;
            if (char.IsWhiteSpace(text[start]))
                continue;
            if (SignOf(text[start]) is { } sign)
            {
                tokens.Add(new Word(sign, start));
                continue;
            }

            if (!IsWordPart(text[start]) && text[start] is not ('@' or '.'))
                throw new Word(text[start].ToString(), start).Fault($"'{new Word(text[start].ToString(), 0).Shown}' has no meaning in a formula: use names, numbers, I, + - * /, ' for the transpose, inv( ) and parentheses");
            var isNumber = StartsNumber(text[start]);
            while (at < text.Length && (IsWordPart(text[at]) || (isNumber && (text[at] == '.' || (text[at] is '+' or '-' && text[at - 1] is 'e' or 'E')))))
                at++;
            tokens.Add(new Word(text.Substring(start, at - start), start));
        }

        tokens.Add(new Word("", text.Length));
        return tokens;
    }

    public static bool StartsNumber(char character) => character is (>= '0' and <= '9') or '.';

    public static bool IsSign(Word token) => token.Text.Length == 0 || SignOf(token.Text[0]) is not null;

    private static string? SignOf(char character) => Signs.FirstOrDefault(sign => sign.Typed.Contains(character)).Sign;

    private static bool IsWordPart(char character) =>
        SignOf(character) is null && (char.IsLetterOrDigit(character) || character == '_' || char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark);
}
