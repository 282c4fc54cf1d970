using System.Globalization;
using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

internal enum TokenKind
{
    Name,
    Number,
    Sign,
    End,
}

/// <summary>A token of a formula. A sign has its plain spelling, however it was typed.</summary>
internal readonly record struct Token(TokenKind Kind, Word Word)
{
    public string Text => Word.Text;

    public Spot Spot => Word.Spot;
}

/// <summary>Splits a formula into names, numbers and signs.</summary>
internal static class FormulaTokens
{
    private const int LongestFormula = 2000;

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

            var token = TokenAt(text, at);
            tokens.Add(token);
            at = token.Spot.End;
        }

        tokens.Add(new Token(TokenKind.End, new Word("", text.Length)));
        return tokens;
    }

    /// <summary>The formula in plain signs and even spacing.</summary>
    public static string Spell(IReadOnlyList<Token> tokens)
    {
        static bool EndsOperand(Token token) => token.Kind != TokenKind.Sign || token.Text is ")" or "'";
        bool IsBinary(int position) =>
            tokens[position].Text is "+" or "-" or "*" or "/" && position > 0 && EndsOperand(tokens[position - 1]);
        return string.Concat(tokens.Select((token, position) => IsBinary(position) ? $" {token.Text} " : token.Text));
    }

    /// <summary>The first number whose suffix also names an input, as in 2m beside m.</summary>
    public static Word? FirstAmbiguousNumber(Formula formula) => Split(formula.Text)
        .Where(token => token.Kind == TokenKind.Number)
        .Where(token => formula.Inputs.Any(input => input.Name == NumberText.SplitSuffix(token.Text).Suffix))
        .Select(token => (Word?)token.Word)
        .FirstOrDefault();

    private static Token TokenAt(string text, int start)
    {
        var first = text[start];
        var second = start + 1 < text.Length ? text[start + 1] : ' ';
        var isDoubled = first is '*' or '/' && second == first;
        if (SignOf(first) is { } sign && !isDoubled)
            return new Token(TokenKind.Sign, new Word(sign, start));
        if (Typography.IsDigit(first) || (first == '.' && Typography.IsDigit(second)))
            return new Token(TokenKind.Number, WordAt(text, start, at => ContinuesNumber(text, at)));
        if (IsNamePart(first) || (first == '@' && IsNamePart(second)))
            return new Token(TokenKind.Name, WordAt(text, start, at => IsNamePart(text[at])));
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
        return IsNamePart(text[at]) || text[at] == '.' || isSignOfExponent;
    }

    private static string? SignOf(char character) => character switch
    {
        '+' or '/' or '(' or ')' => character.ToString(),
        '*' or '·' or '×' or '⋅' or '∗' => "*",
        '\'' or '’' or '′' or 'ᵀ' => "'",
        _ => Typography.IsDash(character) ? "-" : null,
    };

    private static bool IsNamePart(char character) => SignOf(character) is null
        && (char.IsLetterOrDigit(character) || character == '_'
            || char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark);
}
