using System.ComponentModel;
#if NET
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using FixedMatrix.Json;
#endif

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: the shape and the fields of a struct that is stored.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class EntryLayout
{
    private protected EntryLayout()
    {
    }

#if NET
    // A virtual call knows the type arguments, so NativeAOT need not make a generic type at run time.
    internal abstract JsonConverter CreateConverter(JsonSerializerOptions options);
#endif
}

/// <summary>For generated code: the layout of a struct whose fields are all of one type.</summary>
/// <param name="fields">The names of its fields in order, parted by spaces.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EntryLayout<TMatrix, T>(string fields) : EntryLayout
    where TMatrix : struct
    where T : struct
{
    /// <summary>Null for all but a matrix.</summary>
    public (int Rows, int Columns)? Shape { get; set; }

    /// <summary>Whether mirrored entries share a field.</summary>
    public bool IsSymmetric { get; set; }

    /// <summary>Builds it from all of its entries. Null where each entry has a field.</summary>
    public Func<T[], TMatrix>? FromRowMajor { get; set; }

    /// <summary>The scalar's 1, where properties of the user's may hold the entries. It shows which they leave alone.</summary>
    public T? One { get; set; }

    /// <summary>Whether the user has asked, with an attribute, that those properties be written.</summary>
    public bool WritesProperties { get; set; }

    internal string[] Fields { get; } = fields.Length == 0 ? [] : fields.Split(' ');

#if NET
    /// <summary>A generated struct holds its fields and nothing else.</summary>
    internal Span<T> FieldsOf(ref TMatrix matrix) =>
        MemoryMarshal.CreateSpan(ref Entries.First<TMatrix, T>(ref matrix), Fields.Length);

    internal override JsonConverter CreateConverter(JsonSerializerOptions options) =>
        new EntriesConverter<TMatrix, T>(this, NumberHandling.Around(typeof(TMatrix), options));
#endif
}
