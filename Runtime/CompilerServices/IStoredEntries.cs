using System.ComponentModel;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: lets a serializer reach the entries of a matrix or a vector without reflection.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IStoredEntries
{
    /// <summary>How the type holds its entries.</summary>
    EntryLayout Describe();
}
