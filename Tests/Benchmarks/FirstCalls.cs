namespace FixedMatrix.Benchmarks;

/// <summary>How long a new process waits for the JIT, with and without WarmUp.</summary>
internal static class FirstCalls
{
    public const string Cold = "--cold", Type = "--warm-type", Method = "--warm-method";

    private const int Processes = 5;

    private static readonly string[] Steps = ["Warming up", "First `TryInvert`", "First singular matrix", "First `Svd`"];

    public static string Table() => Report.Table(
        ["Microseconds", .. Steps],
        [Row("No warm-up", Cold), Row("`RealTime.WarmUp` of those calls", Method), Row("The type's `WarmUp()`", Type)]);

    /// <summary>The microseconds of each step.</summary>
    public static double[] Measure(string warmUp)
    {
        var tame = new Field<float>(6, 6).As<Float6>()[0];
        var singular = tame;
        singular.SetRow(0, tame.Row(1));
        Action[] calls = [() => tame.TryInvert(out _), () => singular.TryInvert(out _), () => tame.Svd(out _, out _, out _)];
        static void DoNothing()
        {
        }

        Action first = warmUp switch
        {
            Type => Float6.WarmUp,
            Method => () => Array.ForEach(calls, RealTime.WarmUp),
            _ => DoNothing,
        };
        Action[] steps = [first, .. calls];

        // The callers are the program's own code, which is not what is measured.
        foreach (var step in steps)
            System.Runtime.CompilerServices.RuntimeHelpers.PrepareMethod(step.Method.MethodHandle);
        return Array.ConvertAll(steps, step => RaceTimer.Nanoseconds(step, repeats: 1) / 1000);
    }

    private static string[] Row(string name, string argument)
    {
        var runs = Enumerable.Range(0, Processes)
            .Select(_ => Machine.RunAgain<double[]>("Release", argument, ("DOTNET_ReadyToRun", "1"))).ToList();
        var medians = Steps.Select((_, k) => Report.Number(runs.Select(run => run[k]).Order().ElementAt(Processes / 2)));
        return argument == Cold ? [name, "", .. medians.Skip(1)] : [name, .. medians];
    }
}
