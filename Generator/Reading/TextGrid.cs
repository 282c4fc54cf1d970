using FixedMatrix.Generator.Specs;

namespace FixedMatrix.Generator.Reading;

/// <summary>A word of the user's string, and where it starts.</summary>
internal readonly record struct Word(string Text, int Start)
{
    /// <summary>The word, cut short and made printable for a message.</summary>
    public string Shown => string.Concat(Text.Take(24).Select(character => char.IsControl(character) ? '?' : character)) + (Text.Length > 24 ? "…" : "");

    public TextException Fault(string message) => new(Start, Text.Length, message);
}

/// <summary>Splits a string into rows of words, in whichever ordinary way it was typed.</summary>
internal static class TextGrid
{
    private const int LongestText = 65_536;

    /// <param name="text">Rows end at a semicolon, a line break or a closing bracket, and words at spaces or commas.</param>
    /// <param name="what">What the text is, for messages.</param>
    public static List<List<Word>> Split(string text, string what)
    {
        if (text.Length > LongestText)
            throw new TextException(LongestText, 1, $"The {what} is longer than {LongestText} characters: shorten it");
        List<List<Word>> rows = [[]];
        for (var at = 0; at < text.Length;)
        {
            var start = at;
            while (at < text.Length && !IsSeparator(text[at]))
                at++;
            if (at > start)
                rows[rows.Count - 1].Add(new Word(text.Substring(start, at - start), start));
            else if (EndsRow(text[at++]))
                rows.Add([]);
        }

        rows.RemoveAll(row => row.Count == 0);
        return rows;
    }

    public static void RequireShape(string text, List<List<Word>> rows, int rowCount, int columnCount, string what)
    {
        for (var i = 0; i < Math.Min(rows.Count, rowCount); i++)
        {
            if (rows[i].Count != columnCount)
                throw Whole(rows[i], $"Row {i + 1} of the {what} has {rows[i].Count} entries, but the matrix is {rowCount}×{columnCount}: give each row {columnCount}, and end it with ';'");
        }

        var message = $"The {what} has {rows.Count} rows, but the matrix is {rowCount}×{columnCount}: give it {rowCount}, each ended by ';' or a line break";
        if (rows.Count != rowCount)
            throw rows.Count > rowCount ? Whole(rows[rowCount], message) : new TextException(0, text.Length, message);
    }

    private static TextException Whole(List<Word> row, string message) => new(row[0].Start, row[row.Count - 1].Start + row[row.Count - 1].Text.Length - row[0].Start, message);

    private static bool EndsRow(char character) => character is ';' or '\n' or '\r' or '\u0085' or '\u2028' or '\u2029' or ']' or ')' or '}';

    private static bool IsSeparator(char character) => char.IsWhiteSpace(character) || EndsRow(character) || character is ',' or '[' or '(' or '{' or '\uFEFF' or '\u200B';
}
