using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using FixedMatrix.Benchmarks;

// Start it with the run script beside this file.
const string Page = "../../docs/performance.md", NarrowTable = "128-bit path";
List<Race> races = [.. SquareRaces.All(), .. BatchRaces.All(), .. JobRaces.All(), .. StructureRaces.All(), .. KalmanRaces.All()];
if (args is ["--narrow"])
{
    var inverses = races.Where(race => race.Table == "Inverse" && race.Column is Race.Ours or "(unchecked)" or "System.Numerics")
        .Select(race => race with { Table = NarrowTable });
    Console.Write(JsonSerializer.Serialize(RaceTimer.Measure([.. inverses])));
    return 0;
}

races = races.FindAll(race => args.Length == 0 || args.Any($"{race.Table}/{race.Row}".Contains));
if (races.Count == 0)
{
    Console.Error.WriteLine("No race has such a name. Try a table or a row, such as Inverse or \"6×6 float\".");
    return 2;
}

var timings = RaceTimer.Measure(races);
if (args.Length == 0)
{
    using var narrow = Process.Start(new ProcessStartInfo(
        Environment.ProcessPath!,
        [typeof(Race).Assembly.Location, "--narrow"])
    {
        RedirectStandardOutput = true,
        Environment =
            { ["DOTNET_EnableAVX2"] = "0" }
    })!;
    timings.AddRange(JsonSerializer.Deserialize<List<Timing>>(narrow.StandardOutput.ReadToEnd())!);
    var processor = File.ReadLines("/proc/cpuinfo")
        .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim();
    Report.Insert(
        Page,
        "Machine",
        $"Measured on {processor}, {Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}.");
    Charts.Speed("../../docs/speed.png", timings.Where(timing => timing.Table == "Inverse"));
    Accuracy.Draw("../../docs/accuracy.png", "../../docs/accuracy.md");
}

foreach (var table in timings.GroupBy(timing => timing.Table))
{
    Console.WriteLine($"\n{table.Key}\n{Report.Table(table)}");
    if (args.Length == 0)
        Report.Insert(Page, table.Key, Report.Table(table));
}

return 0;
