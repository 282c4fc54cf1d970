#if NET
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FixedMatrix.Json;

/// <summary>An entry on lanes as an array, which only a machine with as many lanes can read.</summary>
internal sealed class LanesConverter<T>(JsonConverter<T> lane) : JsonConverter<Vector<T>>
    where T : struct
{
    public override void Write(Utf8JsonWriter writer, Vector<T> value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        for (var k = 0; k < Vector<T>.Count; k++)
            lane.Write(writer, value[k], options);
        writer.WriteEndArray();
    }

    public override Vector<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var lanes = new T[Vector<T>.Count];
        ArrayForm.Read(ref reader, lanes, lane, "On this machine a vector of lanes", options);
        return new Vector<T>(lanes);
    }
}
#endif
