#if NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using FixedMatrix.CompilerServices;

namespace FixedMatrix.Json;

/// <summary>The converter for one matrix or vector type under one set of options.</summary>
internal sealed class EntriesConverter<TMatrix, T>(
    EntryLayout<TMatrix, T> layout, JsonSerializerOptions settings) : JsonConverter<TMatrix>
    where TMatrix : struct
    where T : struct
{
    private static readonly string Name = typeof(TMatrix).Name;

    private readonly JsonConverter<T> scalar = ScalarConverters.For<T>(settings);
    private readonly ObjectForm members = new(Name, layout.Fields, settings);

    public override void Write(Utf8JsonWriter writer, TMatrix value, JsonSerializerOptions options) =>
        members.Write<T>(writer, FieldsOf(ref value), scalar);

    public override TMatrix Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var result = default(TMatrix);
        if (reader.TokenType == JsonTokenType.StartObject)
            members.Read(ref reader, FieldsOf(ref result), scalar);
        else if (reader.TokenType != JsonTokenType.StartArray)
            throw new JsonException($"{Name} is read from an object or an array, not from {reader.TokenType}.");
        else if (layout.Shape is var (rows, columns))
            result = FromRowMajor(ReadRows(ref reader, rows, columns, options));
        else
            ArrayForm.Read(ref reader, FieldsOf(ref result), scalar, Name, options);
        return result;
    }

    // A generated struct holds its fields and nothing else.
    private Span<T> FieldsOf(ref TMatrix matrix) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<TMatrix, T>(ref matrix), layout.Fields.Length);

    private T[] ReadRows(ref Utf8JsonReader reader, int rows, int columns, JsonSerializerOptions options)
    {
        var entries = new T[rows * columns];
        var found = 0;
        for (; reader.Read() && reader.TokenType != JsonTokenType.EndArray; found++)
        {
            if (found == rows)
                throw new JsonException($"{Name} has {rows} rows, but the array has more.");
            ArrayForm.Read(ref reader, entries.AsSpan(found * columns, columns), scalar, $"Row {found + 1} of {Name}", options);
        }

        return found == rows ? entries : throw new JsonException($"{Name} has {rows} rows, but the array has {found}.");
    }

    private TMatrix FromRowMajor(T[] entries)
    {
        if (layout.FromRowMajor is not { } construct)
        {
            var dense = default(TMatrix);
            entries.CopyTo(FieldsOf(ref dense));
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
