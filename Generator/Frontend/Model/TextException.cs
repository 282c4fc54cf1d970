namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>What is wrong at one spot inside a string of the user's.</summary>
internal sealed class TextException(int start, int length, string message) : Exception(message)
{
    public Spot Spot { get; } = new(start, start + length);

    /// <summary>The name at that spot, where the fault is that nothing has it.</summary>
    public string? UnknownName { get; init; }

    /// <summary>The text that was probably meant there.</summary>
    public string? Suggestion { get; init; }

    /// <summary>The function that the text there should probably be given to.</summary>
    public string? MissingFunction { get; init; }
}
