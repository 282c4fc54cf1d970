namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>What is wrong at one spot inside a string of the user's.</summary>
internal sealed class TextException(int start, int length, string message) : Exception(message)
{
    public TextException(Spot spot, string message)
        : this(spot.Start, spot.End - spot.Start, message)
    {
    }

    public Spot Spot { get; } = new(start, start + length);

    /// <summary>The name at that spot, where the fault is that nothing has it.</summary>
    public string? UnknownName { get; init; }

    /// <summary>The text that was probably meant there.</summary>
    public string? Suggestion { get; init; }

    /// <summary>The function that the text there should probably be given to.</summary>
    public string? MissingFunction { get; init; }

    /// <summary>
    /// Whether the spot is in the text of the formula that is being generated, and the message tells the way there.
    /// </summary>
    public bool IsPlaced { get; init; }

    /// <summary>
    /// The number of the formula that is called at that spot, where it is this project's and the fault lies inside it.
    /// </summary>
    public int? Callee { get; init; }

    /// <summary>Whether it is a callee's own fault, which is reported in the callee's text.</summary>
    public bool IsReportedElsewhere { get; init; }
}
