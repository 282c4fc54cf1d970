using System.Text.RegularExpressions;

namespace FixedMatrix.Benchmarks;

/// <summary>Turns timings into Markdown tables, and puts them between their markers in a page.</summary>
internal static class Report
{
    public static string Table(IEnumerable<Timing> timings)
    {
        var all = timings.ToList();
        var columns = all.Select(timing => timing.Column).Distinct().OrderBy(column => column != Race.Ours)
            .ThenBy(column => column != "(unchecked)").ThenBy(column => column == "(copy)").ToList();
        var peers = columns.Contains(Race.Ours) ? columns.FindAll(column => column != Race.Ours && column[0] != '(') : [];
        var lines = all.GroupBy(timing => timing.Row).Select(row =>
        {
            Timing? Cell(string column) => row.FirstOrDefault(timing => timing.Column == column);
            string Text(string column) => Cell(column) is not { } cell ? "" : peers.Contains(column)
                ? Emphasised(
                    $"{Number(cell.Nanoseconds)} ({cell.Nanoseconds / Cell(Race.Ours)!.Nanoseconds:0.0#}×)",
                    cell.Nanoseconds < Cell(Race.Ours)!.Nanoseconds)
                : Number(cell.Nanoseconds) + (cell.Bytes > 0 ? $", {cell.Bytes} B" : "");
            return $"| {row.Key} | {string.Join(" | ", columns.Select(Text))} |";
        });
        return string.Join(
            "\n", [$"| | {string.Join(" | ", columns)} |", $"|---|{string.Concat(columns.Select(_ => "---:|"))}", .. lines]);
    }

    /// <summary>Replaces what stands between the comment with this name and the next end comment.</summary>
    public static void Insert(string page, string name, string text) =>
        File.WriteAllText(page, Regex.Replace(
            File.ReadAllText(page),
            $"(?<=<!-- {Regex.Escape(name)} -->\n).*?(?=<!-- end -->)",
            _ => text + "\n",
            RegexOptions.Singleline));

    private static string Number(double nanoseconds) => nanoseconds < 100 ? $"{nanoseconds:F1}" : $"{nanoseconds:N0}";

    private static string Emphasised(string text, bool isWinner) => isWinner ? $"**{text}**" : text;
}
