using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Binding;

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
        foreach (var word in rows.SelectMany(row => row))
            word.RequireVisible();
        return rows;
    }

    /// <param name="text">The text that was split.</param>
    /// <param name="rows">Its words.</param>
    /// <param name="rowCount">The rows that it must have.</param>
    /// <param name="columnCount">The words that each must have.</param>
    /// <param name="what">What the text is, for messages.</param>
    /// <param name="isSizeDeclared">False where the size was taken from the rows, so that a single row says nothing of it.</param>
    public static void RequireShape(
        string text,
        List<List<Word>> rows,
        int rowCount,
        int columnCount,
        string what,
        bool isSizeDeclared = false)
    {
        var size = $"the matrix is {rowCount}×{columnCount}";
        if (rows is [var only] && only.Count > columnCount && (rowCount > 1 || !isSizeDeclared))
        {
            var cure = isSizeDeclared ? $"{size}, so put ';' after every {columnCount}" : "end each row of the matrix with ';'";
            throw Whole(only).Fault($"The {what} has all its {only.Count} entries in one row: {cure}");
        }

        for (var i = 0; i < Math.Min(rows.Count, rowCount); i++)
        {
            var excess = rows[i].Count - columnCount;
            if (excess == 0)
                continue;
            var mismatch = $"Row {i + 1} of the {what} has {rows[i].Count} entries, but {size}";
            if (CommasInNumbers(text, rows[i]) is [var number, ..] numbers && numbers.Count == excess)
            {
                throw number.Fault(
                    $"{mismatch}: a comma parts entries, so write {number.Shown.Replace(',', '.')}, not {number.Shown}");
            }

            throw Whole(rows[i]).Fault($"{mismatch}: give each row {columnCount}, and end it with ';'");
        }

        if (rows.Count == rowCount)
            return;
        var spot = rows.Count > rowCount ? Whole(rows[rowCount]) : new Spot(0, text.Length);
        throw spot.Fault($"The {what} has {rows.Count} rows, but {size}: give it {rowCount}, each ended by ';' or a line break");
    }

    /// <summary>The pairs of words that may be one number with a decimal comma.</summary>
    private static List<Word> CommasInNumbers(string text, List<Word> row)
    {
        bool IsJoined(Spot first, Spot second) => second.Start == first.End + 1
            && text[first.End] == ','
            && Typography.IsDigit(text[first.End - 1])
            && Typography.IsDigit(text[second.Start]);
        return [.. row.Zip(row.Skip(1), (first, second) => (First: first, Second: second))
            .Where(pair => IsJoined(pair.First.Spot, pair.Second.Spot))
            .Select(pair => pair.First with { Text = $"{pair.First.Text},{pair.Second.Text}" })];
    }

    private static Spot Whole(List<Word> row) => row[0].Spot.Through(row[row.Count - 1].Spot);

    private static bool EndsRow(char character) =>
        character is ';' or '\n' or '\r' or '\u0085' or '\u2028' or '\u2029' or ']' or ')' or '}';

    private static bool IsSeparator(char character) =>
        Typography.IsSpace(character) || EndsRow(character) || character is ',' or '[' or '(' or '{';
}
