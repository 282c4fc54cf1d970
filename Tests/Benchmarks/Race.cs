using System.Numerics;

namespace FixedMatrix.Benchmarks;

/// <summary>One row of a table: a job, and those who do it.</summary>
/// <param name="Table">The table that shows it.</param>
/// <param name="Row">The job.</param>
/// <param name="Count">How many matrices one run of a contender covers.</param>
internal sealed record Race(string Table, string Row, int Count = Race.UsualCount)
{
    /// <summary>With 64, arrays of 4×4 floats would lie a page apart, where loads wait for unrelated stores.</summary>
    public const int UsualCount = 72;

    public const string Ours = "FixedMatrix";

    /// <summary>A column in parentheses is shown for reference, and is no peer.</summary>
    public OrderedDictionary<string, Action> Contenders { get; init; } = [];

    public Action this[string column]
    {
        get => Contenders[column];
        set => Contenders[column] = value;
    }

    public static string NameOf<T>() => typeof(T) == typeof(float) ? "float" : "double";

    public static void RequireAgreement<T>(string row, T[] ours, T[] theirs)
        where T : IFloatingPointIeee754<T>
    {
        var tolerance = T.Sqrt(T.BitIncrement(T.One) - T.One) * ours.Max(T.Abs)!;
        if (!ours.Zip(theirs).All(pair => T.Abs(pair.First - pair.Second) <= tolerance))
            throw new InvalidOperationException($"{row}: the two answers differ, so the two sides do different jobs.");
    }
}

/// <summary>The best time of a contender in nanoseconds, and the bytes that it allocates, for each matrix.</summary>
internal sealed record Timing(string Table, string Row, string Column, double Nanoseconds, long Bytes);
