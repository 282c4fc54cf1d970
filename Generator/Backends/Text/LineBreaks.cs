namespace FixedMatrix.Generator.Backends.Text;

/// <summary>Breaks a line of code that is too long to read.</summary>
internal static class LineBreaks
{
    private const int Width = 140;

    /// <summary>A deeply nested statement still gets this many columns.</summary>
    private const int LeastRoom = 60;

    private const string Indent = "    ";

    private static readonly string[] Comments = ["/// ", "// "];

    /// <summary>The operators that may start a line, loosest first. A break after an arrow or a comma is better still.</summary>
    private static readonly string[] Operators = [" ? ", " : ", " || ", " && ", " | ", " & ", " + ", " - ", " * "];

    /// <summary>The lines for one that starts in this column.</summary>
    public static IEnumerable<string> Of(string line, int column)
    {
        var room = Math.Max(Width - column, LeastRoom);
        if (line.Length <= room)
            return [line];
        var comment = Array.Find(Comments, mark => line.StartsWith(mark, StringComparison.Ordinal));
        var places = comment is null ? InCode(line) : BetweenWords(line);
        var lead = comment ?? new string(' ', line.Length - line.TrimStart().Length) + Indent;
        return Split(line, places, room, lead);
    }

    /// <summary>Each line ends at the last of the best places that leave it at least a third full.</summary>
    private static IEnumerable<string> Split(string line, List<(int Space, int Rank)> places, int room, string lead)
    {
        var (start, prefix, next) = (0, "", 0);
        while (prefix.Length + line.Length - start > room && next < places.Count)
        {
            var best = next;
            for (var k = next; k < places.Count && prefix.Length + places[k].Space - start <= room; k++)
                best = places[k].Rank <= places[best].Rank || places[best].Space - start < room / 3 ? k : best;
            yield return prefix + line.Substring(start, places[best].Space - start);
            (start, prefix, next) = (places[best].Space + 1, lead, best + 1);
        }

        yield return prefix + line.Substring(start);
    }

    /// <summary>The end of a sentence is the better place.</summary>
    private static List<(int Space, int Rank)> BetweenWords(string line) =>
        [.. Enumerable.Range(1, line.Length - 1).Where(k => line[k] == ' ').Select(k => (k, line[k - 1] == '.' ? 0 : 1))];

    /// <summary>The spaces at which code may break, ranked by their depth in brackets and then by their operator.</summary>
    private static List<(int Space, int Rank)> InCode(string line)
    {
        var (places, depth, isInString) = (new List<(int, int)>(), 0, false);
        for (var k = 1; k < line.Length; k++)
        {
            isInString ^= line[k] == '"';
            depth += isInString ? 0 : line[k] switch { '(' or '[' or '{' => 1, ')' or ']' or '}' => -1, _ => 0 };
            if (isInString || line[k] != ' ')
                continue;
            var followsArrow = k > 1 && string.CompareOrdinal(line, k - 2, "=>", 0, 2) == 0;
            var sign = Array.FindIndex(Operators, text => string.CompareOrdinal(line, k, text, 0, text.Length) == 0);
            if (followsArrow || line[k - 1] == ',' || sign >= 0)
                places.Add((k, (depth * (Operators.Length + 1)) + sign + 1));
        }

        return places;
    }
}
