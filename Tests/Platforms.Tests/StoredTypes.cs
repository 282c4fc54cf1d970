using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using static FixedMatrix.MatrixOperations;

namespace FixedMatrix.Platforms.Tests.Stored;

[FixedMatrix(2, 2, Operations = Characteristic | MatrixOperations.Inverse)]
internal partial struct Open;

[FixedMatrix(2, 3, typeof(double), Operations = None)]
internal readonly partial struct Sealed;

[FixedMatrix(10, 10, Operations = None)]
internal readonly partial record struct Large;

[FixedMatrix(2, 2, typeof(decimal), Structure = MatrixStructure.Symmetric, Operations = None), Serializable]
internal readonly partial struct Packed;

[FixedMatrix(2, 2, typeof(int), Pattern = "x 0; x 1", Operations = None)]
internal partial struct Shear;

[FixedMatrix(1, 2, typeof(Int128), Operations = None)]
internal readonly partial struct Huge;

[FixedMatrix(1, 2, typeof(BigInteger), Operations = None)]
internal readonly partial struct Exact;

[FixedMatrix(1, 2, typeof(Complex), Operations = None)]
internal readonly partial struct Spin;

[FixedMatrix(1, 2, typeof(Vector<float>), Operations = None)]
internal readonly partial struct OnLanes;

[FixedMatrix(1, 1, typeof(Opaque), Operations = None)]
internal partial struct OfOpaque;

[FixedMatrix(2, 2, Operations = None), JsonConverter(typeof(Word<Custom>))]
internal partial struct Custom;

[FixedMatrix(1, 2, Operations = None), JsonNumberHandling(
    JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString)]
internal readonly partial struct Quoted;

[FixedMatrix(1, 2, Operations = None), JsonNumberHandling(JsonNumberHandling.AllowReadingFromString)]
internal partial struct Lenient;

[FixedMatrix(1, 2, Operations = None)]
internal partial struct Labelled
{
    [JsonPropertyName("scale")]
    public float Scale
    {
        readonly get => M11;
        set => M11 = value;
    }
}

[FixedMatrix(1, 2, typeof(long), Operations = None)]
internal readonly partial struct Constructed
{
    [JsonConstructor]
    public Constructed(List<long> items) => this = new(items[0], items[1]);

    public List<long> Items => [M11, M12];
}

[FixedMatrix(1, 2, Operations = None)]
internal partial struct Summed
{
    public readonly float Sum => M11 + M12;
}

// XmlSerializer takes only public types.
[FixedMatrix(1, 2, Operations = None)]
public partial struct PublicOpen;

[FixedMatrix(1, 2, Operations = None)]
public readonly partial struct PublicSealed;

[FixedMatrix(1, 1, Operations = None)]
public readonly partial struct OwnXml : System.Xml.Serialization.IXmlSerializable
{
    public System.Xml.Schema.XmlSchema? GetSchema() => null;

    public void ReadXml(System.Xml.XmlReader reader) =>
        System.Runtime.CompilerServices.Unsafe.AsRef(in this) = new(reader.ReadElementContentAsFloat());

    public void WriteXml(System.Xml.XmlWriter writer) => writer.WriteValue(M11);
}

[FixedMatrix(1, 1, typeof(Complex), Operations = None)]
public partial struct PublicSpin;

[FixedMatrix(1, 1, Operations = MatrixOperations.Inverse)]
public partial struct PublicSquare;

[FixedMatrix(9, 9, Operations = None), JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal readonly partial struct Strict;

[FixedMatrix(1, 2, Operations = None)]
internal partial struct OwnFormat
{
    [JsonPropertyName("data")]
    public float[] Data
    {
        readonly get => [M11, M12];
        set => this = new(value);
    }
}

[FixedMatrix(1, 2, Operations = None)]
internal readonly partial struct WithValues
{
    public float[] Values
    {
        get => [M11, M12];
        init => this = new(value);
    }
}

[FixedMatrix(2, 2, Operations = None), JsonConverter(typeof(MatrixJsonConverter))]
internal partial struct Declared
{
    [JsonConverter(typeof(MatrixJsonConverter))]
    public partial struct Vector;
}

internal static partial class Outer<T>
{
    public static object Sample => new Hidden(long.MaxValue, long.MinValue);

    [FixedMatrix(1, 2, typeof(long), Operations = None)]
    private readonly partial struct Hidden;
}

/// <summary>A scalar that the serializer can write, and cannot read.</summary>
internal readonly record struct Opaque
{
    public int Value { get; private init; }

    public static implicit operator Opaque(int value) => new() { Value = value };

    public static Opaque operator +(Opaque a, Opaque b) => a.Value + b.Value;

    public static Opaque operator -(Opaque a, Opaque b) => a.Value - b.Value;

    public static Opaque operator *(Opaque a, Opaque b) => a.Value * b.Value;

    public static Opaque operator /(Opaque a, Opaque b) => a.Value / b.Value;

    public static Opaque operator -(Opaque a) => -a.Value;
}

internal sealed class Word<T> : JsonConverter<T>
{
    public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => default;

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue("mine");
}

internal sealed record Scene(Sealed Matrix, Sealed.Input? Point, List<Exact> More);

[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
internal sealed partial record Readings(Open.Vector One, Open.Vector? Maybe, List<Open.Vector> Many)
{
    [JsonNumberHandling(JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString)]
    public Open.Vector Quoted { get; init; }

    [FixedMatrix(1, 1, Operations = None)]
    public partial struct Inner;
}

[JsonSourceGenerationOptions(Converters = [typeof(MatrixJsonConverter), typeof(Word<Declared>)])]
[JsonSerializable(typeof(Custom)), JsonSerializable(typeof(Declared))]
internal sealed partial class ListingContext : JsonSerializerContext;

[JsonSerializable(typeof(Declared)), JsonSerializable(typeof(Declared.Vector))]
internal sealed partial class PlainContext : JsonSerializerContext;

#pragma warning disable FM0021 // As a user might, to see what happens then.
[JsonSerializable(typeof(Open)), JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
internal sealed partial class BlindContext : JsonSerializerContext;
