#if NET
using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FixedMatrix.CompilerServices;

namespace FixedMatrix.Json;

/// <summary>Brings <see cref="JsonNumberHandlingAttribute"/> to the entries. A converter is told only the options.</summary>
internal static class NumberHandling
{
    /// <summary>The options, with the attribute of the nearest type that the matrix is declared in.</summary>
    public static JsonSerializerOptions Around(Type? matrix, JsonSerializerOptions options)
    {
        for (var type = matrix; type is not null; type = type.DeclaringType)
        {
            if (type.GetCustomAttribute<JsonNumberHandlingAttribute>() is { } attribute)
                return new(options) { NumberHandling = attribute.Handling };
        }

        return options;
    }

    /// <summary>Gives each member that holds matrices its own attribute, or that of its owner.</summary>
    public static void PassToMembers(JsonTypeInfo owner)
    {
        foreach (var member in owner.Properties.Where(member => member.CustomConverter is null && HoldsMatrices(member.PropertyType)))
        {
            if ((member.NumberHandling ?? owner.NumberHandling) is not { } handling)
                continue;
            member.NumberHandling = null;
            member.CustomConverter = new UnderOptions(member.PropertyType, new(owner.Options) { NumberHandling = handling });
        }
    }

    private static bool HoldsMatrices(Type type) => type.IsAssignableTo(typeof(IStoredEntries))
        || ((type.GetElementType() ?? Nullable.GetUnderlyingType(type)) is { } item && HoldsMatrices(item))
        || (type.IsAssignableTo(typeof(IEnumerable)) && type.GenericTypeArguments.Any(HoldsMatrices));

    private sealed class UnderOptions(Type type, JsonSerializerOptions settings) : JsonConverter<object>
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert == type;

        public override object? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize(ref reader, settings.GetTypeInfo(type));

        public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value, settings.GetTypeInfo(type));
    }
}
#endif
