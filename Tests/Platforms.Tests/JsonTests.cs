using System.Numerics;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FixedMatrix.Platforms.Tests.Stored;
using JsonConvert = Newtonsoft.Json.JsonConvert;

#pragma warning disable CA1869 // Each test has options of its own.

namespace FixedMatrix.Platforms.Tests;

public class JsonTests
{
    private static readonly Sealed Wide = new(1, -2e-300, 3, double.MaxValue, 5, 1 / 3.0);

    private static readonly object[] OfPlainNumbers =
    [
        new Open(1, 0.1f, float.Epsilon, -4e20f),
        new Open.Vector(1, 2),
        new Open.Coefficients(3, 4),
        Wide,
        Wide.Transpose(),
        new Large(Counting(100)),
        new Packed(0.10m, decimal.MaxValue, -3),
        new Packed.Dense(1, 2, 3, 4),
        new Shear(int.MinValue, 2),
        new Exact(BigInteger.Pow(-7, 99), 2),
        Outer<string>.Sample,
    ];

    [Fact]
    public void EveryKindOfTypeRoundTrips()
    {
        object[] others =
        [
            new Huge(Int128.MinValue, 1),
            new Spin(new Complex(1, -2), 3),
            new OnLanes(Vector<float>.Indices, Vector<float>.One),
            new Quoted(1, 2),
            new Strict(Counting(81)),
            new OwnFormat(1, 2),
            new WithValues(1, 2),
            new Lenient(0, 2),
            new Labelled(1, 2),
            new Constructed(1, 2),
            Open.Zero,
        ];
        JsonSerializerOptions[] settings =
        [
            JsonSerializerOptions.Default,
            JsonSerializerOptions.Web,
            new() { IncludeFields = true, WriteIndented = true, PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower },
            new() { NumberHandling = JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString },
            new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault },
        ];
        foreach (var options in settings)
            Assert.All(OfPlainNumbers.Concat(others), value => Assert.Equal(value, RoundTrip(value, options)));
    }

    [Fact]
    public void NewtonsoftRestoresReadonlyTypes() =>
        Assert.All(OfPlainNumbers, value => Assert.Equal(value, ThroughNewtonsoft(value)));

    [Theory]
    [InlineData("Mat4", 16)]
    [InlineData("Table", 72)]
    [InlineData("Jacobian", 10)]
    public void ATypeFromANetStandardLibraryRoundTrips(string name, int entries)
    {
        var library = Repository.PathOf(
            $"Tests/OldProject/bin/{Repository.Configuration}/netstandard2.0/FixedMatrix.OldProject.dll");
        var type = Assembly.LoadFile(library).GetType($"FixedMatrix.OldProject.{name}")!;
        var value = Activator.CreateInstance(type)!;
        var fields = type.GetFields(BindingFlags.Public | BindingFlags.Instance);
        Assert.Equal(entries, fields.Length);
        foreach (var (field, entry) in fields.Zip(Counting(entries)))
            field.SetValue(value, entry);
        Assert.Equal(value, ThroughNewtonsoft(value));
        Assert.Equal(value, RoundTrip(value, JsonSerializerOptions.Default));
        Assert.Equal(value, RoundTrip(value, new() { IncludeFields = true }));
    }

    [Fact]
    public void TheOptionsShapeTheText()
    {
        var a = new Open(1, 0, float.NaN, float.NegativeInfinity);
        var named = new JsonSerializerOptions { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };
        var sparse = new JsonSerializerOptions { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault };
        Assert.Equal("""{"M11":1,"M12":0,"M21":"NaN","M22":"-Infinity"}""", JsonSerializer.Serialize(a, named));
        Assert.Equal(a, RoundTrip(a, named));
        Assert.Throws<ArgumentException>(() => JsonSerializer.Serialize(a));
        Assert.Equal("""{"x":1,"y":-0}""", JsonSerializer.Serialize(new Open.Vector(1, -0f), JsonSerializerOptions.Web));
        Assert.Equal("""{"M11":1,"M22":1}""", JsonSerializer.Serialize(Open.Identity, sparse));
        Assert.Equal(new(1, 2), JsonSerializer.Deserialize<Open.Vector>("""{"Y":"2","X":1}""", JsonSerializerOptions.Web));
    }

    [Fact]
    public void ArraysAreRead()
    {
        Assert.Equal(new(1, 2, 3, 4, 5, 6), JsonSerializer.Deserialize<Sealed>("[[1, 2, 3], [4, 5, 6]]"));
        Assert.Equal(new(1, 2, 3), JsonSerializer.Deserialize<Packed>("[[1, 2], [2, 3]]"));
        Assert.Equal(new(5, 6), JsonSerializer.Deserialize<Shear>("[[5, 0], [6, 1]]"));
        Assert.Equal(new(1, 2), JsonSerializer.Deserialize<Open.Vector>("[1, 2]"));
    }

    [Theory]
    [InlineData(typeof(Open), "{}", "'M11' of Open is missing")]
    [InlineData(typeof(Open), """{"M11":1,"M12":2,"M21":3,"M21":4}""", "'M22' of Open is missing")]
    [InlineData(typeof(Open.Vector), """{"x":1,"y":2}""", "no entry 'x'")]
    [InlineData(typeof(Open.Vector), """{"X":1,"Y":2,"Z":3}""", "no entry 'Z'")]
    [InlineData(typeof(Open.Coefficients), """{"A1":1,"A2":2,"A3":3}""", "no entry 'A3'")]
    [InlineData(typeof(Open), """{"M11":1,"M12":2,"M13":3,"M21":4,"M22":5,"M23":6}""", "no entry 'M13'")]
    [InlineData(typeof(Shear), """{"M11":1,"M12":2,"M21":3,"M22":4}""", "no entry 'M12'")]
    [InlineData(typeof(Packed), """{"M11":4,"M12":1,"M21":0,"M22":4}""", "no entry 'M12'")]
    [InlineData(typeof(Packed), "[[4, 1], [0, 4]]", "Row 2, entry 1 differs from its mirror")]
    [InlineData(typeof(Lenient), """{"M11":1}""", "M12")]
    [InlineData(typeof(Lenient), """{"M11":1,"M12":2,"M13":3}""", "M13")]
    [InlineData(typeof(Quoted), """{"M11":"1"}""", "M12")]
    [InlineData(typeof(Quoted), """{"M11":1,"M12":2,"M13":3}""", "M13")]
    [InlineData(typeof(Labelled), """{"scale":1}""", "do not set them all")]
    [InlineData(typeof(OwnFormat), """{"date":[1,2]}""", "do not set them all")]
    [InlineData(typeof(Constructed), "{}", "do not set them all")]
    [InlineData(typeof(WithValues), """{"M11":1}""", "'M12' of WithValues is missing")]
    [InlineData(typeof(Open.CholeskyFactor), "{}", "'Lower' of CholeskyFactor is missing")]
    [InlineData(typeof(Open), "[[1, 2, 3], [4]]", "Row 1 of Open has 2 entries, but the array has more")]
    [InlineData(typeof(Open), "[[1, 2], [4]]", "Row 2 of Open has 2 entries, but the array has 1")]
    [InlineData(typeof(Open), "[[1, 2]]", "2 rows, but the array has 1")]
    [InlineData(typeof(Open), "[[1, 2], [3, 4], [5, 6]]", "2 rows, but the array has more")]
    [InlineData(typeof(Open), "[1, 2, 3, 4]", "must be an array")]
    [InlineData(typeof(Open), "null", "not from Null")]
    [InlineData(typeof(Shear), "[[5, 7], [6, 1]]", "pattern")]
    [InlineData(typeof(Shear), "[[5.5, 0], [6, 1]]", "Int32 can hold")]
    [InlineData(typeof(Open.Vector), "[1, 1e99]", "Single can hold")]
    [InlineData(typeof(Open.Vector), "[1, \"2\"]", "NumberHandling")]
    [InlineData(typeof(Open.Vector), "[1, null]", "must be a number")]
    public void WrongTextIsRefusedWithItsCause(Type type, string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, type)).Message);

    [Fact]
    public void AnEntryIsTakenForZeroOnlyIfNothingMayStandForIt()
    {
        var sparse = new JsonSerializerOptions { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault };
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Open>("""{"m11":1,"m22":1}""", sparse));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Open>("""{"M11":1,"M33":1}""", sparse));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Open>("""{"rows":[[1,2],[3,4]]}""", sparse));
        Assert.Equal(new(0, 2), JsonSerializer.Deserialize<Summed>("""{"Sum":2,"M12":2}""", sparse));
        Assert.Equal("""{"M22":0}""", JsonSerializer.Serialize(Open.Zero, sparse));
    }

    // 1.1.0 wrote this for a struct with [JsonNumberHandling]. The changelog says to move that attribute to the options.
    [Fact]
    public void SparseRenamedQuotedEntriesOpenWithTheHandlingInTheOptions()
    {
        var options = new JsonSerializerOptions
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
            NumberHandling = JsonNumberHandling.AllowReadingFromString,
        };
        Assert.Equal(new(1, 0, 0, 4), JsonSerializer.Deserialize<Open>("""{"m11":"1","m22":"4"}""", options));
    }

    [Fact]
    public void NumberHandlingReachesTheEntriesFromAContainingClass()
    {
        var options = new JsonSerializerOptions
        {
            TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(MatrixJsonConverter.PassNumberHandling),
        };
        var v = new Open.Vector(float.NaN, 1);
        var json = JsonSerializer.Serialize(new Readings(v, null, [v]) { Quoted = new(2, 3) }, options);
        Assert.Equal("""{"One":{"X":"NaN","Y":1},"Maybe":null,"Many":[{"X":"NaN","Y":1}],"Quoted":{"X":"2","Y":"3"}}""", json);
        var read = JsonSerializer.Deserialize<Readings>(json, options)!;
        Assert.Equal((v, null, v, new(2, 3)), (read.One, read.Maybe, Assert.Single(read.Many), read.Quoted));
        Assert.Equal("""{"M11":"NaN"}""", JsonSerializer.Serialize(new Readings.Inner(float.NaN)));
    }

    [Fact]
    public void ACholeskyFactorIsStoredAndLuFactorsAreRefused()
    {
        Assert.True(new Open(4, 2, 2, 5).TryCholesky(out var cholesky));
        Assert.Equal("""{"Lower":{"M11":2,"M12":0,"M21":1,"M22":2}}""", JsonSerializer.Serialize(cholesky));
        Assert.Equal(cholesky, RoundTrip(cholesky, JsonSerializerOptions.Web));
        var refusal = Assert.Throws<NotSupportedException>(() => JsonSerializer.Serialize(new Open.Factors()));
        Assert.Contains("factor it again", refusal.Message);
        Assert.Throws<NotSupportedException>(() => JsonSerializer.Deserialize<Open.Factors>("{}"));
    }

    [Fact]
    public void AContextThatSeesNoEntriesThrows()
    {
        Assert.Throws<NotSupportedException>(() => JsonSerializer.Serialize(Open.Identity, BlindContext.Default.Open));
        Assert.Throws<NotSupportedException>(() => JsonSerializer.Deserialize("{}", BlindContext.Default.Open));
    }

    [Fact]
    public void OtherMembersAreSkippedUnlessTheOptionsForbidThem()
    {
        // The object is larger than the buffer, so the serializer hands over a reader on a part of the stream.
        var json = $$"""[{"Norm":{"a":[1,2]},"X":1,"Y":2},{"Note":"{{new string('x', 500)}}","X":3,"Y":4}]""";
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(json));
        Assert.Equal(
            [new(1, 2), new(3, 4)],
            JsonSerializer.Deserialize<Open.Vector[]>(stream, new JsonSerializerOptions { DefaultBufferSize = 16 })!);
        var strict = new JsonSerializerOptions { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Open.Vector[]>(json, strict));
    }

    [Fact]
    public void TheUsersConverterWins()
    {
        const string Mine = "\"mine\"";
        Assert.Equal(Mine, JsonSerializer.Serialize(new Custom()));
        Assert.Equal(Mine, JsonSerializer.Serialize(new Custom(), ListingContext.Default.Custom));
        Assert.Equal(Mine, JsonSerializer.Serialize(new Declared(), ListingContext.Default.Declared));
        Assert.Equal(Mine, JsonSerializer.Serialize(new Open(), new JsonSerializerOptions { Converters = { new Word<Open>() } }));
        var ofEntries = new JsonSerializerOptions { Converters = { new Word<float>() } };
        Assert.Equal("""{"X":"mine","Y":"mine"}""", JsonSerializer.Serialize(new Open.Vector(), ofEntries));
    }

    [Fact]
    public void TheUsersPropertiesAreWrittenOnlyIfTheyHoldEveryEntry()
    {
        Assert.Equal("""{"data":[1,2]}""", JsonSerializer.Serialize(new OwnFormat(1, 2)));
        Assert.Equal("""{"Items":[1,2]}""", JsonSerializer.Serialize(new Constructed(1, 2)));
        Assert.Equal("""{"M11":1,"M12":0}""", JsonSerializer.Serialize(new Labelled(1, 0)));
    }

    [Fact]
    public void WhatWasStoredThroughTheUsersPropertyStillOpens() =>
        Assert.Equal(new(1, 2), JsonSerializer.Deserialize<WithValues>("""{"Values":[1,2]}"""));

    [Fact]
    public void AContextUsesTheConverterOnTheDeclaration()
    {
        var other = new JsonSerializerOptions { TypeInfoResolver = PlainContext.Default };
        Assert.Equal(new Declared(1, 2, 3, 4), RoundTrip(new Declared(1, 2, 3, 4), other));
        Assert.Equal(
            """{"M11":1,"M12":0,"M21":0,"M22":1}""", JsonSerializer.Serialize(Declared.Identity, PlainContext.Default.Declared));
        Assert.Equal(new(1, 2), JsonSerializer.Deserialize("[1, 2]", PlainContext.Default.Vector));
    }

    [Fact]
    public void MatricesNestInOtherTypes()
    {
        var read = (Scene)RoundTrip(new Scene(Wide, new(7, 8, 9), [new(1, 2)]), JsonSerializerOptions.Web)!;
        Assert.Equal((Wide, new Sealed.Input(7, 8, 9), new Exact(1, 2)), (read.Matrix, read.Point, Assert.Single(read.More)));
    }

    [Fact]
    public void AScalarThatCannotBeRestoredIsNotReadAsZero()
    {
        var json = JsonSerializer.Serialize(new OfOpaque(7));
        Assert.Equal("""{"M11":{"Value":7}}""", json);
        Assert.Throws<NotSupportedException>(() => JsonSerializer.Deserialize<OfOpaque>(json));
    }

    private static float[] Counting(int count) => [.. Enumerable.Range(1, count).Select(k => k / 8f)];

    private static object? RoundTrip(object value, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize(JsonSerializer.Serialize(value, value.GetType(), options), value.GetType(), options);

    private static object? ThroughNewtonsoft(object value) =>
        JsonConvert.DeserializeObject(JsonConvert.SerializeObject(value), value.GetType());
}
