#if NET
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FixedMatrix.Json;

/// <summary>A fixed number of values as a JSON array.</summary>
internal static class ArrayForm
{
    /// <summary>Fills the values from the array at the reader. Messages call the array by <paramref name="subject"/>.</summary>
    public static void Read<T>(
        ref Utf8JsonReader reader, scoped Span<T> values, JsonConverter<T> scalar, string subject, JsonSerializerOptions options)
        where T : struct
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            throw new JsonException($"{subject} must be an array of {values.Length} entries, not {reader.TokenType}.");
        var found = 0;
        for (; reader.Read() && reader.TokenType != JsonTokenType.EndArray; found++)
        {
            if (found == values.Length)
                throw new JsonException($"{subject} has {values.Length} entries, but the array has more.");
            values[found] = scalar.Read(ref reader, typeof(T), options);
        }

        if (found < values.Length)
            throw new JsonException($"{subject} has {values.Length} entries, but the array has {found}.");
    }
}
#endif
