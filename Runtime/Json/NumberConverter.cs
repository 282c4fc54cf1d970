#if NET
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FixedMatrix.Json;

/// <summary>
/// A number, following the options' number handling. The serializer's own converters ignore that when called directly.
/// </summary>
internal sealed class NumberConverter<T>(NumberStyles style) : JsonConverter<T>
    where T : struct, INumberBase<T>
{
    private static readonly string Name = typeof(T).Name;

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        var text = value.ToString(null, CultureInfo.InvariantCulture);
        if (options.NumberHandling.HasFlag(JsonNumberHandling.WriteAsString))
            writer.WriteRawValue($"\"{text}\"", skipInputValidation: true);
        else if (T.IsFinite(value))
            writer.WriteRawValue(text, skipInputValidation: true);
        else if (options.NumberHandling.HasFlag(JsonNumberHandling.AllowNamedFloatingPointLiterals))
            writer.WriteStringValue(text);
        else
            throw new ArgumentException($"JSON has no number {text}. Use AllowNamedFloatingPointLiterals.", nameof(value));
    }

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.TokenType switch
    {
        JsonTokenType.Number => Finite(RawText(ref reader)),
        JsonTokenType.String => FromString(reader.GetString()!, options.NumberHandling),
        _ => throw new JsonException($"An entry must be a number, not {reader.TokenType}."),
    };

    private static string RawText(ref Utf8JsonReader reader) =>
        reader.HasValueSequence ? Encoding.UTF8.GetString(reader.ValueSequence) : Encoding.UTF8.GetString(reader.ValueSpan);

    private T FromString(string text, JsonNumberHandling handling)
    {
        var readsStrings = handling.HasFlag(JsonNumberHandling.AllowReadingFromString);
        var readsNames = readsStrings || handling.HasFlag(JsonNumberHandling.AllowNamedFloatingPointLiterals);
        var isName = text is "NaN" or "Infinity" or "-Infinity";
        if (readsNames && isName && T.TryParse(text, style, CultureInfo.InvariantCulture, out var named))
            return named;
        return readsStrings
            ? Finite(text)
            : throw new JsonException("An entry is a string, which the options' NumberHandling does not allow.");
    }

    // Parsing turns a number that is too large into an infinity.
    private T Finite(string text) => T.TryParse(text, style, CultureInfo.InvariantCulture, out var value) && T.IsFinite(value)
        ? value
        : throw new JsonException($"An entry is not a number that {Name} can hold.");
}
#endif
