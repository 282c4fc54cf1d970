namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Finds the name that was probably meant.</summary>
internal static class Spelling
{
    private const int LongestCompared = 40;

    /// <summary>Null where none is near enough.</summary>
    public static string? Nearest(string written, IEnumerable<string> names)
    {
        var allowed = written.Length switch
        {
            1 => 0,
            <= 4 => 1,
            _ => 2,
        };
        return names.Where(name => Math.Max(name.Length, written.Length) <= LongestCompared)
            .Select(name => (Name: name, Distance: Distance(written.ToUpperInvariant(), name.ToUpperInvariant())))
            .Where(candidate => candidate.Distance <= allowed)
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>The fewest letters to insert, delete, replace, or exchange with their neighbour.</summary>
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i + j;
                if (i == 0 || j == 0)
                    continue;
                var replaced = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(replaced, 1 + Math.Min(edits[i - 1, j], edits[i, j - 1]));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], 1 + edits[i - 2, j - 2]);
            }
        }

        return edits[a.Length, b.Length];
    }
}
