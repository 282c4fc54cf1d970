using ScottPlot;
using ScottPlot.TickGenerators;

namespace FixedMatrix.Benchmarks;

internal static class Charts
{
    /// <summary>Lines over a logarithmic vertical axis. A point whose value is NaN is left out.</summary>
    public static void Draw(
        string path,
        string title,
        (string X, string Y) labels,
        IReadOnlyList<string> ticks,
        IEnumerable<(string Name, double[] Values)> series,
        Func<double, string> format)
    {
        using var plot = new Plot();
        foreach (var (name, values) in series)
        {
            var points = values
                .Select((value, k) => new Coordinates(k, Math.Log10(value)))
                .Where(point => double.IsFinite(point.Y))
                .ToArray();
            var line = plot.Add.Scatter(points);
            line.LegendText = name;
            line.LineWidth = name.StartsWith(Race.Ours, StringComparison.Ordinal) ? 3.5f : 1.5f;
            line.MarkerSize = points.Length == 1 ? 12 : 7;
        }

        plot.Axes.Bottom.TickGenerator = new NumericManual([.. ticks.Select((_, k) => (double)k)], [.. ticks]);
        plot.Axes.Left.TickGenerator = new NumericAutomatic
        {
            IntegerTicksOnly = true,
            MinorTickGenerator = new LogMinorTickGenerator(),
            LabelFormatter = exponent => format(Math.Pow(10, exponent)),
        };
        plot.Title(title);
        plot.XLabel(labels.X);
        plot.YLabel(labels.Y);
        plot.ShowLegend(Alignment.UpperLeft);
        plot.SavePng(path, 900, 520);
    }

    public static void Speed(string path, IEnumerable<Timing> inverses)
    {
        string[] rows =
            ["2×2 float", "3×3 float", "4×4 float", "6×6 float", "8×8 float", "12×12 double", "16×16 double", "32×32 double"];
        double[] Times(IEnumerable<Timing> column) =>
            Array.ConvertAll(rows, row => column.FirstOrDefault(timing => timing.Row == row)?.Nanoseconds ?? double.NaN);
        var series = inverses
            .Where(timing => timing.Column is not ("(copy)" or "Eigen, checked"))
            .GroupBy(timing => timing.Column)
            .Select(column => (Legend(column.Key), Times(column)));
        Draw(path, "Time to invert one matrix (lower is better)", ("", "nanoseconds"), rows, series, value => $"{value:N0}");
    }

    private static string Legend(string column) => column switch
    {
        Race.Ours => "FixedMatrix TryInvert",
        "(unchecked)" => "FixedMatrix InverseUnchecked",
        "Eigen" => "Eigen (C++)",
        _ => column,
    };
}
