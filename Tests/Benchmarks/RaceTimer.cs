using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;

namespace FixedMatrix.Benchmarks;

/// <summary>Times races with BenchmarkDotNet, all in this process.</summary>
public class RaceTimer
{
    private const int Rounds = 4;

    public static IReadOnlyList<Race> Races { get; private set; } = [];

    [ParamsSource(nameof(Races))]
    public Race Race { get; set; } = null!;

    /// <summary>
    /// A shared machine slows down for seconds at a time, so the whole list runs several times and each race keeps its
    /// best.
    /// </summary>
    internal static List<Timing> Measure(IReadOnlyList<Race> races)
    {
        Races = races;
        foreach (var race in races.Concat(races))
        {
            // The JIT promotes a method only after it has been called for a while.
            for (var clock = System.Diagnostics.Stopwatch.StartNew(); clock.ElapsedMilliseconds < 60;)
                race.Run();
        }

        var job = Job.Default.WithToolchain(InProcessNoEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(3))
            .WithUnrollFactor(1).WithMinInvokeCount(1)
            .WithWarmupCount(1).WithIterationCount(12).WithEvaluateOverhead(false).WithGcForce(false)
            .WithOutlierMode(Perfolizer.Mathematics.OutlierDetection.OutlierMode.DontRemove);
        var config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(BenchmarkDotNet.Loggers.NullLogger.Instance)
            .WithArtifactsPath("obj/artifacts")
            .WithOptions(ConfigOptions.DisableLogFile | ConfigOptions.DisableOptimizationsValidator);
        var times = Enumerable.Range(0, Rounds).SelectMany(_ => BenchmarkRunner.Run<RaceTimer>(config).Reports)
            .ToLookup(report => ((Race)report.BenchmarkCase.Parameters[nameof(Race)]).Name, report => report.ResultStatistics!.Min);
        return [.. races.Select(race =>
            new Timing(race.Table, race.Row, race.Column, times[race.Name].Min() / race.Count, Allocation(race) / race.Count))];
    }

    [Benchmark]
    public void Run() => Race.Run();

    private static long Allocation(Race race)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        race.Run();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
