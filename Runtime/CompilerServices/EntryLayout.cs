using System.ComponentModel;
#if NET
using System.Text.Json;
using System.Text.Json.Serialization;
using FixedMatrix.Json;
#endif

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: the shape and the fields of a matrix or a vector.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class EntryLayout
{
    private protected EntryLayout()
    {
    }

    /// <summary>Describes a vector.</summary>
    /// <param name="fields">The names of its fields in order, parted by spaces.</param>
    public static EntryLayout Vector<TVector, T>(string fields)
        where TVector : struct
        where T : struct => new EntryLayout<TVector, T>(fields);

    /// <summary>Describes a matrix.</summary>
    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="fields">The names of its fields in order, parted by spaces.</param>
    /// <param name="fromRowMajor">Builds it from all of its entries. Null where each entry has a field.</param>
    public static EntryLayout Matrix<TMatrix, T>(int rows, int columns, string fields, Func<T[], TMatrix>? fromRowMajor = null)
        where TMatrix : struct
        where T : struct => new EntryLayout<TMatrix, T>(fields) { Shape = (rows, columns), FromRowMajor = fromRowMajor };

#if NET
    // A virtual call knows the type arguments, so NativeAOT need not make a generic type at run time.
    internal abstract JsonConverter CreateConverter(JsonSerializerOptions options);
#endif
}

internal sealed class EntryLayout<TMatrix, T>(string fields) : EntryLayout
    where TMatrix : struct
    where T : struct
{
    public string[] Fields { get; } = fields.Length == 0 ? [] : fields.Split(' ');

    /// <summary>Null for a vector.</summary>
    public (int Rows, int Columns)? Shape { get; set; }

    public Func<T[], TMatrix>? FromRowMajor { get; set; }

#if NET
    internal override JsonConverter CreateConverter(JsonSerializerOptions options) =>
        new EntriesConverter<TMatrix, T>(this, options);
#endif
}
