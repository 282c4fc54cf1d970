using System.Text.Json;
using FixedMatrix.Benchmarks;

// Start it with the run script beside this file.
const string Performance = "../../docs/performance.md", RealTime = "../../docs/real-time.md";
switch (args)
{
    case ["--narrow"]:
        Console.Write(JsonSerializer.Serialize(RaceTimer.Measure([.. SquareRaces.NarrowInverses()])));
        return 0;
    case ["--debug"]:
        Console.Write(JsonSerializer.Serialize(RaceTimer.Measure([.. SquareRaces.InDebug()])));
        return 0;
    case [FirstCalls.Cold or FirstCalls.Type or FirstCalls.Method]:
        Console.Write(JsonSerializer.Serialize(FirstCalls.Measure(args[0])));
        return 0;
    case ["Awkward"]:
        Console.WriteLine(AwkwardCases.Table());
        return 0;
}

List<Race> races =
[
    .. JobRaces.All(),
    .. SquareRaces.All(),
    .. BatchRaces.All(),
    .. DecompositionRaces.All(),
    .. StructureRaces.All(),
    .. KalmanRaces.All(),
    .. PassRaces.All(),
    .. ExportRaces.All(),
];
var isWholeRun = args.Length == 0;
races = races.FindAll(race => isWholeRun || args.Any($"{race.Table}/{race.Row}".Contains));
if (races.Count == 0)
{
    Console.Error.WriteLine("No race has such a name. Try a table or a row, such as Inverse or \"6×6 float\".");
    return 2;
}

var timings = RaceTimer.Measure(races);
if (isWholeRun)
{
    timings.AddRange(Machine.RunAgain<List<Timing>>("Release", "--narrow", ("DOTNET_EnableAVX2", "0")));
    timings.AddRange(Machine.RunAgain<List<Timing>>("Debug", "--debug"));
}

foreach (var table in timings.GroupBy(timing => timing.Table))
{
    var text = Report.Table([.. table]);
    Console.WriteLine($"\n{table.Key}\n{text}");
    if (isWholeRun)
        Report.Insert(Performance, table.Key, text);
}

if (isWholeRun)
{
    Report.Insert(Performance, "Machine", Machine.Description);
    Report.Insert(RealTime, "Awkward", AwkwardCases.Table());
    Report.Insert(RealTime, "First calls", FirstCalls.Table());
    Charts.Speed("../../docs/speed.png", timings.Where(timing => timing.Table == "Inverse"));
    Accuracy.Draw("../../docs/accuracy.png", "../../docs/accuracy.md");
}

return 0;
