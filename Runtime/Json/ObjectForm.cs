#if NET
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FixedMatrix.Json;

/// <summary>
/// Named values of one type as a JSON object, following the options as the serializer does for a struct's fields.
/// </summary>
internal sealed class ObjectForm
{
    private readonly string subject;
    private readonly JsonSerializerOptions options;
    private readonly string[] names;
    private readonly Dictionary<string, int> slots;

    /// <param name="subject">What messages call the object.</param>
    /// <param name="fields">The names of the values, before the naming policy.</param>
    /// <param name="options">The options in use.</param>
    public ObjectForm(string subject, string[] fields, JsonSerializerOptions options)
    {
        this.subject = subject;
        this.options = options;
        names = Array.ConvertAll(fields, field => options.PropertyNamingPolicy?.ConvertName(field) ?? field);
        slots = new(options.PropertyNameCaseInsensitive ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
        for (var slot = 0; slot < names.Length; slot++)
        {
            if (!slots.TryAdd(names[slot], slot))
                throw new InvalidOperationException($"The naming policy gives two entries of {subject} the name '{names[slot]}'.");
        }
    }

    private bool LeavesOutDefaults => options.DefaultIgnoreCondition == JsonIgnoreCondition.WhenWritingDefault;

    public void Write<T>(Utf8JsonWriter writer, ReadOnlySpan<T> values, JsonConverter<T> scalar)
        where T : struct
    {
        writer.WriteStartObject();
        for (var slot = 0; slot < values.Length; slot++)
        {
            if (LeavesOutDefaults && EqualityComparer<T>.Default.Equals(values[slot], default))
                continue;
            writer.WritePropertyName(names[slot]);
            scalar.Write(writer, values[slot], options);
        }

        writer.WriteEndObject();
    }

    /// <summary>Fills the values, which start as their defaults, from the object at the reader.</summary>
    public void Read<T>(ref Utf8JsonReader reader, scoped Span<T> values, JsonConverter<T> scalar)
        where T : struct
    {
        if (reader.TokenType != JsonTokenType.StartObject)
            throw new JsonException($"{subject} is read from an object, not from {reader.TokenType}.");
        var isRead = new bool[names.Length];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var name = reader.GetString()!;
            reader.Read();
            if (!slots.TryGetValue(name, out var slot))
            {
                SkipUnmapped(ref reader, name);
                continue;
            }

#if NET10_0_OR_GREATER
            if (isRead[slot] && !options.AllowDuplicateProperties)
                throw new JsonException($"The entry '{name}' of {subject} appears twice.");
#endif
            values[slot] = scalar.Read(ref reader, typeof(T), options);
            isRead[slot] = true;
        }

        var missing = Array.IndexOf(isRead, false);
        if (missing >= 0 && !LeavesOutDefaults)
            throw new JsonException($"The entry '{names[missing]}' of {subject} is missing.");
    }

    private void SkipUnmapped(ref Utf8JsonReader reader, string name)
    {
        if (options.UnmappedMemberHandling == JsonUnmappedMemberHandling.Disallow)
            throw new JsonException($"{subject} has no entry '{name}'.");

        // Skip refuses a reader over part of a stream, though a converter is always given its whole value.
        if (!reader.TrySkip())
            throw new JsonException($"The value of '{name}' is cut short.");
    }
}
#endif
