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
    private readonly Lazy<OtherNames> others;

    /// <param name="type">The struct that holds the values.</param>
    /// <param name="fields">The names of the values, before the naming policy.</param>
    /// <param name="options">The options in use.</param>
    public ObjectForm(Type type, string[] fields, JsonSerializerOptions options)
    {
        subject = type.Name;
        this.options = options;
        others = new(() => new OtherNames(type, fields, options));
        names = Array.ConvertAll(fields, field => options.PropertyNamingPolicy?.ConvertName(field) ?? field);
        slots = new(options.PropertyNameCaseInsensitive ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
        for (var slot = 0; slot < names.Length; slot++)
        {
            if (!slots.TryAdd(names[slot], slot))
                throw new InvalidOperationException($"The naming policy gives two entries of {subject} the name '{names[slot]}'.");
        }
    }

    private bool LeavesOutDefaults => options.DefaultIgnoreCondition == JsonIgnoreCondition.WhenWritingDefault;

    public bool HasAnyIn(JsonElement json) => json.EnumerateObject().Any(member => slots.ContainsKey(member.Name));

    public void Write<T>(Utf8JsonWriter writer, ReadOnlySpan<T> values, JsonConverter<T> scalar)
        where T : struct
    {
        writer.WriteStartObject();
        var isEmpty = true;
        for (var slot = 0; slot < values.Length; slot++)
        {
            // Zeros keep their last entry, since {} is what a serializer writes when it has lost them all.
            var mayBeLeftOut = LeavesOutDefaults && !(isEmpty && slot == values.Length - 1);
            if (mayBeLeftOut && EqualityComparer<T>.Default.Equals(values[slot], default))
                continue;
            isEmpty = false;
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
        string? passedOver = null;
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var name = reader.GetString()!;
            reader.Read();
            if (!slots.TryGetValue(name, out var slot))
            {
                SkipUnmapped(ref reader, name);
                passedOver ??= others.Value.IsProperty(name) ? null : name;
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
        if (missing >= 0 && passedOver is not null)
        {
            throw new JsonException(
                $"The entry '{names[missing]}' of {subject} is missing, and '{passedOver}' may stand for it. Rename or remove that.");
        }
    }

    private void SkipUnmapped(ref Utf8JsonReader reader, string name)
    {
        if (others.Value.IsEntry(name) && !others.Value.IsProperty(name))
        {
            throw new JsonException(
                $"{subject} has no entry '{name}'. Read the text into a type of its shape and structure, with its names' case.");
        }

        if (options.UnmappedMemberHandling == JsonUnmappedMemberHandling.Disallow)
            throw new JsonException($"{subject} has no entry '{name}'.");

        // Skip refuses a reader over part of a stream, though a converter is always given its whole value.
        if (!reader.TrySkip())
            throw new JsonException($"The value of '{name}' is cut short.");
    }
}
#endif
