using System.Diagnostics;

namespace FixedMatrix.Benchmarks;

/// <summary>
/// Times races on a shared machine, which slows down for seconds at a time. The contenders of a race take short turns, so
/// that a slow spell hits them all. BenchmarkDotNet cannot do that: it finishes one benchmark before it starts the next.
/// </summary>
internal static class RaceTimer
{
    private const int Passes = 6;
    private const int TurnsInAPass = 8;
    private const double NanosecondsInATurn = 1e6;
    private const int MillisecondsToWarmUp = 60;

    public static List<Timing> Measure(IReadOnlyList<Race> races)
    {
        WarmUp([.. races.SelectMany(race => race.Contenders.Values)]);
        var best = new Dictionary<(Race Race, string Column), double>();
        foreach (var race in Enumerable.Repeat(races, Passes).SelectMany(pass => pass))
        {
            foreach (var (column, run) in Enumerable.Repeat(race.Contenders, TurnsInAPass).SelectMany(turn => turn))
            {
                var repeats = (int)Math.Ceiling(NanosecondsInATurn / Nanoseconds(run, repeats: 1));
                best[(race, column)] = Math.Min(Nanoseconds(run, repeats), best.GetValueOrDefault((race, column), double.MaxValue));
            }
        }

        return
        [
            .. from race in races
               from contender in race.Contenders
               let nanoseconds = best[(race, contender.Key)] / race.Count
               select new Timing(race.Table, race.Row, contender.Key, nanoseconds, Allocation(contender.Value) / race.Count),
        ];
    }

    /// <summary>The JIT promotes a method in two steps, each after it has been called for a while.</summary>
    public static void WarmUp(IReadOnlyList<Action> runs)
    {
        foreach (var run in runs.Concat(runs).Concat(runs))
        {
            for (var clock = Stopwatch.StartNew(); clock.ElapsedMilliseconds < MillisecondsToWarmUp;)
                run();
        }
    }

    /// <summary>The mean time of a run.</summary>
    public static double Nanoseconds(Action run, int repeats)
    {
        var start = Stopwatch.GetTimestamp();
        for (var k = 0; k < repeats; k++)
            run();
        return Math.Max(Stopwatch.GetTimestamp() - start, 1) * 1e9 / Stopwatch.Frequency / repeats;
    }

    private static long Allocation(Action run)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        run();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
