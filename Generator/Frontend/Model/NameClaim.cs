namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>A use of a name in the user's project, whose meaning a generated member of that name could change.</summary>
/// <param name="Owner">The nested struct that it concerns, nothing for the user's type itself, or null for them all.</param>
/// <param name="Name">The name.</param>
internal sealed record NameClaim(string? Owner, string Name)
{
    /// <summary>Where it is a method, the numbers of arguments that it takes. Any other claim covers every call.</summary>
    public (int Least, int Most) Arguments { get; init; } = (0, int.MaxValue);

    /// <summary>Where it is a method, whether its first argument is a string. Null where that may go either way.</summary>
    public bool? TakesText { get; init; }

    /// <summary>Whether some call could mean both this and a generated method that takes such arguments.</summary>
    public bool Covers(string owner, string name, int least, int most, bool takesText) =>
        name == Name && (Owner ?? owner) == owner && least <= Arguments.Most && Arguments.Least <= most && TakesText != !takesText;
}
