using System.Globalization;

namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>The characters that come with text pasted from a paper or a web page. Patterns and formulas read them alike.</summary>
internal static class Typography
{
    // Hyphen-minus, minus sign, hyphen, non-breaking hyphen, figure, en and em dash, small and full-width hyphen-minus.
    private const string Dashes = "-\u2212\u2010\u2011\u2012\u2013\u2014\uFE63\uFF0D";

    // Zero-width space and byte order mark, which Unicode does not count as white space.
    private const string ZeroWidthSpaces = "\u200B\uFEFF";

    // Grapheme joiner, Hangul fillers and blank Braille cell, which Unicode counts as marks, letters and symbols.
    private const string Blanks = "\u034F\u115F\u1160\u3164\uFFA0\u2800";

    public static bool IsDash(char character) => Dashes.Contains(character);

    public static bool IsSpace(char character) => char.IsWhiteSpace(character) || ZeroWidthSpaces.Contains(character);

    public static bool IsDigit(char character) => character is >= '0' and <= '9';

    public static string WithPlainDashes(string text) =>
        string.Concat(text.Select(character => IsDash(character) ? '-' : character));

    /// <summary>Whether an editor shows nothing for the code point at this place.</summary>
    public static bool IsInvisible(string text, int at)
    {
        var category = CharUnicodeInfo.GetUnicodeCategory(text, at);
        var isVariationSelector = text[at] is >= '\uFE00' and <= '\uFE0F';
        return category is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate
            || isVariationSelector
            || Blanks.Contains(text[at]);
    }
}
