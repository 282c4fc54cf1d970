namespace FixedMatrix.Benchmarks;

/// <summary>One way to do a job on <see cref="Count"/> matrices.</summary>
/// <param name="Table">The table that shows it.</param>
/// <param name="Row">The job.</param>
/// <param name="Column">Who does it.</param>
/// <param name="Run">Does it.</param>
/// <param name="Count">How many matrices one run covers.</param>
public sealed record Race(string Table, string Row, string Column, Action Run, int Count = Race.UsualCount)
{
    /// <summary>With 64, arrays of 4×4 floats would lie a page apart, where loads wait for unrelated stores.</summary>
    public const int UsualCount = 72;

    public const string Ours = "FixedMatrix";

    public string Name => $"{Table}/{Row}/{Column}";

    public override string ToString() => Name;
}

/// <summary>The best time of a race in nanoseconds, and the bytes that it allocates, for each matrix.</summary>
internal sealed record Timing(string Table, string Row, string Column, double Nanoseconds, long Bytes);
