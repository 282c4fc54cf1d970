#if NET
using System.Text.Json;
using System.Text.Json.Serialization;
using FixedMatrix.CompilerServices;
using FixedMatrix.Text;

namespace FixedMatrix.Json;

/// <summary>The converter for one matrix or vector type under one set of options.</summary>
internal sealed class EntriesConverter<TMatrix, T>(
    EntryLayout<TMatrix, T> layout, JsonSerializerOptions settings) : JsonConverter<TMatrix>
    where TMatrix : struct
    where T : struct
{
    private static readonly string Name = typeof(TMatrix).Name;

    private readonly JsonConverter<T> scalar = ScalarConverters.For<T>(settings);
    private readonly ObjectForm members = new(typeof(TMatrix), layout.Fields, settings);
    private readonly PropertyForm<TMatrix, T>? properties = PropertyForm<TMatrix, T>.Of(layout, settings);

    public override void Write(Utf8JsonWriter writer, TMatrix value, JsonSerializerOptions options)
    {
        if (layout.WritesProperties && properties?.Write(value) is { } json && !members.HasAnyIn(json))
            json.WriteTo(writer);
        else
            members.Write<T>(writer, layout.FieldsOf(ref value), scalar);
    }

    public override TMatrix Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType switch
        {
            JsonTokenType.StartObject => ReadProperties(ref reader) ?? ReadFields(ref reader),
            JsonTokenType.StartArray when layout.Shape is var (rows, columns) => FromRowMajor(ReadRows(ref reader, rows, columns)),
            JsonTokenType.StartArray => ReadVector(ref reader),
            _ => throw new JsonException($"{Name} is read from an object or an array, not from {reader.TokenType}."),
        };

    private static void RequireSymmetry(T[] entries, int n)
    {
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < i; j++)
            {
                if (Mirrors<T>.Agree(entries[(j * n) + i], entries[(i * n) + j], entries[(j * n) + j]))
                    continue;
                throw new JsonException($"Row {i + 1}, entry {j + 1} differs from its mirror, but {Name} is symmetric. "
                    + "Correct it, or use a general type.");
            }
        }
    }

    /// <summary>Null, with the reader where it was, unless the object has the user's properties in place of the entries.</summary>
    private TMatrix? ReadProperties(ref Utf8JsonReader reader)
    {
        if (properties is null)
            return null;
        var ahead = reader;
        var json = JsonElement.ParseValue(ref ahead);
        if (members.HasAnyIn(json))
            return null;
        reader = ahead;
        return properties.Read(json)
            ?? throw new JsonException($"The object has no entry of {Name}, and its properties do not set them all.");
    }

    private TMatrix ReadFields(ref Utf8JsonReader reader)
    {
        var result = default(TMatrix);
        members.Read(ref reader, layout.FieldsOf(ref result), scalar);
        return result;
    }

    private TMatrix ReadVector(ref Utf8JsonReader reader)
    {
        var result = default(TMatrix);
        ArrayForm.Read(ref reader, layout.FieldsOf(ref result), scalar, Name, settings);
        return result;
    }

    private T[] ReadRows(ref Utf8JsonReader reader, int rows, int columns)
    {
        var entries = new T[rows * columns];
        var found = 0;
        for (; reader.Read() && reader.TokenType != JsonTokenType.EndArray; found++)
        {
            if (found == rows)
                throw new JsonException($"{Name} has {rows} rows, but the array has more.");
            ArrayForm.Read(ref reader, entries.AsSpan(found * columns, columns), scalar, $"Row {found + 1} of {Name}", settings);
        }

        if (found < rows)
            throw new JsonException($"{Name} has {rows} rows, but the array has {found}.");
        if (layout.IsSymmetric)
            RequireSymmetry(entries, rows);
        return entries;
    }

    private TMatrix FromRowMajor(T[] entries)
    {
        if (layout.FromRowMajor is not { } construct)
        {
            var dense = default(TMatrix);
            entries.CopyTo(layout.FieldsOf(ref dense));
            return dense;
        }

        try
        {
            return construct(entries);
        }
        catch (ArgumentException refusal)
        {
            throw new JsonException($"The rows do not fit {Name}. {refusal.Message}", refusal);
        }
    }
}
#endif
