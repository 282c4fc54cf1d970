#if NET
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace FixedMatrix.Json;

/// <summary>A scalar of the user's, which the serializer writes as it would anywhere else.</summary>
internal sealed class ContractConverter<T> : JsonConverter<T>
    where T : struct
{
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, ContractOf(options));

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var contract = ContractOf(options);
        var startsEmpty = contract is { Kind: JsonTypeInfoKind.Object, CreateObject: not null };
        if (startsEmpty && contract.Properties.All(member => member.Set is null))
        {
            throw new NotSupportedException(
                $"The serializer can set no member of {typeof(T)}, so every entry would be zero. Give it a converter.");
        }

        return JsonSerializer.Deserialize(ref reader, contract);
    }

    private static JsonTypeInfo<T> ContractOf(JsonSerializerOptions options) => (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));
}
#endif
