using System.ComponentModel;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: stops a serializer that would lose the contents of a struct.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Refusals
{
    /// <summary>The exception for a matrix that the serializer cannot see into, or for factors.</summary>
    public static NotSupportedException Of(object value) => new(value is IStoredEntries
        ? $"The serializer cannot reach the entries of {value.GetType()}. "
            + "Give it a converter, on its declaration or in the options. For System.Text.Json there is MatrixJsonConverter."
        : $"{value.GetType()} cannot be stored. Store the matrix instead, and factor it again.");
}

/// <summary>
/// For generated code: XmlSerializer has no callbacks, and skips what it cannot set. A struct that it would read as zeros includes
/// this type, which it refuses as it does any interface. Its message quotes the name.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IWouldLoseMyEntriesInXmlSoStoreAnArray;
