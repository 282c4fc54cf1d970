#if NET
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FixedMatrix.Json;

/// <summary>A complex number as its two parts. The serializer would write them, and read back zero.</summary>
internal sealed class ComplexConverter(JsonConverter<double> part, JsonSerializerOptions settings) : JsonConverter<Complex>
{
    private readonly ObjectForm members = new(typeof(Complex), [nameof(Complex.Real), nameof(Complex.Imaginary)], settings);

    public override void Write(Utf8JsonWriter writer, Complex value, JsonSerializerOptions options) =>
        members.Write(writer, [value.Real, value.Imaginary], part);

    public override Complex Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        Span<double> parts = [0, 0];
        members.Read(ref reader, parts, part);
        return new Complex(parts[0], parts[1]);
    }
}
#endif
