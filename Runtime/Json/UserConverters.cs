#if NET
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FixedMatrix.Json;

internal static class UserConverters
{
    /// <summary>The first converter for a type that the options list, other than the package's own.</summary>
    public static JsonConverter? Find(Type type, JsonSerializerOptions options)
    {
        var listed = options.Converters.FirstOrDefault(converter =>
            converter is not MatrixJsonConverter && converter.CanConvert(type));
        return listed is JsonConverterFactory factory ? factory.CreateConverter(type, options) : listed;
    }
}
#endif
