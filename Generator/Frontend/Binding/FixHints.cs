namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>The properties of a diagnostic from which a code fix works. The assembly of the fixes compiles this file too.</summary>
internal static class FixHints
{
    /// <summary>The text to write in place of that which the diagnostic marks.</summary>
    public const string Replacement = "Replacement";

    /// <summary>The function to write around it.</summary>
    public const string Function = "Function";

    /// <summary>The documentation id of the type to change.</summary>
    public const string Type = "Type";

    /// <summary>The sizes that an algebra needs, parted by spaces.</summary>
    public const string Sizes = "Sizes";

    /// <summary>
    /// A line for each way to complete a formula's method: its result type, then in brackets the parameters to add.
    /// </summary>
    public const string Signatures = "Signatures";
}
