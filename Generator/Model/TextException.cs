namespace FixedMatrix.Generator.Model;

/// <summary>What is wrong at one spot inside a string of the user's.</summary>
internal sealed class TextException(int start, int length, string message) : Exception(message)
{
    public int Start { get; } = start;

    public int Length { get; } = length;
}
