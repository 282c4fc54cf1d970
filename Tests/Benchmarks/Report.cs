using System.Text.RegularExpressions;

namespace FixedMatrix.Benchmarks;

/// <summary>Turns timings into Markdown tables, and puts them between their markers in a page.</summary>
internal static class Report
{
    public static string Table(IReadOnlyList<Timing> timings)
    {
        var columns = timings.Select(timing => timing.Column).Distinct().OrderBy(column => column == "(copy)").ToList();
        return Table(["", .. columns], timings.GroupBy(timing => timing.Row).Select(row => Cells(row, columns)));
    }

    /// <summary>All columns but the first hold numbers.</summary>
    public static string Table(IReadOnlyList<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        var rule = $"|---|{string.Concat(Enumerable.Repeat("---:|", headings.Count - 1))}";
        return string.Join("\n", [Line(headings), rule, .. rows.Select(Line)]);
    }

    /// <summary>Replaces what stands between the comment with this name and the next end comment.</summary>
    public static void Insert(string page, string name, string text)
    {
        var between = new Regex($"(?<=<!-- {Regex.Escape(name)} -->\n).*?(?=<!-- end -->)", RegexOptions.Singleline);
        var old = File.ReadAllText(page);
        if (!between.IsMatch(old))
            throw new InvalidOperationException($"{page} has no place for a table. Add <!-- {name} --> and <!-- end -->.");
        File.WriteAllText(page, between.Replace(old, _ => text + "\n"));
    }

    public static string Number(double value) => value < 100 ? $"{value:F1}" : $"{value:N0}";

    private static IEnumerable<string> Cells(IGrouping<string, Timing> row, List<string> columns)
    {
        var timings = row.ToDictionary(timing => timing.Column);
        var ours = timings.GetValueOrDefault(Race.Ours);
        return [row.Key, .. columns.Select(column => timings.TryGetValue(column, out var timing) ? Cell(timing, ours) : "")];
    }

    private static string Cell(Timing timing, Timing? ours)
    {
        if (ours is null || timing == ours || timing.Column.StartsWith('('))
            return Number(timing.Nanoseconds) + (timing.Bytes > 0 ? $", {timing.Bytes} B" : "");
        var ratio = timing.Nanoseconds / ours.Nanoseconds;
        var text = $"{Number(timing.Nanoseconds)} ({(ratio < 2 ? $"{ratio:F2}" : $"{ratio:F1}")}×)";
        return ratio < 1 ? $"**{text}**" : text;
    }
}
