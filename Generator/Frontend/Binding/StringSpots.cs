using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>
/// Finds where a spot in the value of a string literal stands in its source, past quotes, escapes and indentation.
/// </summary>
internal static class StringSpots
{
    /// <summary>The whole expression, where it is no plain literal.</summary>
    public static Location? Find(ExpressionSyntax? expression, Spot spot)
    {
        if (expression is not LiteralExpressionSyntax { Token: { Value: string { Length: > 0 } value } token })
            return expression?.GetLocation();
        var starts = Starts(token.Text, value);
        var first = Math.Min(spot.Start, value.Length - 1);
        var (from, to) = (starts[first], starts[Math.Min(first + Math.Max(spot.End - spot.Start, 1), value.Length)]);
        return Location.Create(expression.SyntaxTree, new(token.SpanStart + from, to - from));
    }

    /// <summary>For each character of the value, and for its end, the offset in the source.</summary>
    private static List<int> Starts(string source, string value)
    {
        var (isVerbatim, isRaw) = (source[0] == '@', source.StartsWith("\"\"\"", StringComparison.Ordinal));
        var at = source switch
        {
            _ when isVerbatim => 2,
            _ when !isRaw => 1,
            _ when source.Contains('\n') => source.IndexOf('\n') + 1,
            _ => source.TakeWhile(character => character == '"').Count(),
        };
        var starts = new List<int>();
        for (var k = 0; k < value.Length; k++)
        {
            // A raw literal drops indentation, so skip to the character that matches.
            while (isRaw && at < source.Length - 1 && source[at] != value[k])
                at++;
            starts.Add(at = Math.Min(at, source.Length - 1));
            var isEscape = !isVerbatim && !isRaw && source[at] == '\\' && at + 1 < source.Length;
            if (isEscape && source[at + 1] == 'U' && char.IsHighSurrogate(value[k]))
                continue;
            var plainLength = isVerbatim && source[at] == '"' ? 2 : 1;
            at += isEscape ? EscapeLength(source, at) : plainLength;
        }

        starts.Add(Math.Min(at, source.Length));
        return starts;
    }

    private static int EscapeLength(string source, int at) => source[at + 1] switch
    {
        'u' => 6,
        'U' => 10,
        'x' => 2 + source.Skip(at + 2).Take(4).TakeWhile(Uri.IsHexDigit).Count(),
        _ => 2,
    };
}
