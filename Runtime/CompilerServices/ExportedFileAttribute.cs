using System.ComponentModel;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: marks a constant that the build writes into the export directory.</summary>
/// <param name="name">The name of the file.</param>
[AttributeUsage(AttributeTargets.Field)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ExportedFileAttribute(string name) : Attribute
{
    /// <summary>The name of the file.</summary>
    public string Name { get; } = name;
}
