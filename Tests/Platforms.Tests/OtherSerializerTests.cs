using System.Runtime.Serialization;
using System.Xml.Serialization;
using FixedMatrix.Platforms.Tests.Stored;
using Newtonsoft.Json;

namespace FixedMatrix.Platforms.Tests;

public class OtherSerializerTests
{
    [Theory]
    [InlineData(typeof(Open))]
    [InlineData(typeof(Open.Vector))]
    [InlineData(typeof(Packed))]
    [InlineData(typeof(Packed.Dense))]
    [InlineData(typeof(Large))]
    public void UnityFindsTheMarkThatItNeeds(Type type) => Assert.True(type.IsDefined(typeof(SerializableAttribute), inherit: false));

    [Fact]
    public void XmlSerializerRestoresAMutableTypeAndOneThatReadsItself() =>
        Assert.All(new object[] { new PublicOpen(1, 2), new OwnXml(3) }, value =>
        {
            var serializer = new XmlSerializer(value.GetType());
            using var stream = new MemoryStream();
            serializer.Serialize(stream, value);
            stream.Position = 0;
            using var reader = System.Xml.XmlReader.Create(stream);
            Assert.Equal(value, serializer.Deserialize(reader));
        });

    [Fact]
    public void NewtonsoftReadsNoZeros()
    {
        var spin = new Spin(new(1, -2), 3);
        Assert.Equal(spin, JsonConvert.DeserializeObject<Spin>(JsonConvert.SerializeObject(spin)));
        var json = JsonConvert.SerializeObject(new OwnXml(3));
        Assert.Contains("converter", Assert.ThrowsAny<Exception>(() => JsonConvert.DeserializeObject<OwnXml>(json)).ToString());
    }

    [Theory]
    [InlineData(typeof(PublicSealed))]
    [InlineData(typeof(List<PublicSealed>))]
    [InlineData(typeof(PublicSpin))]
    [InlineData(typeof(PublicSquare.Factors))]
    public void XmlSerializerRefusesWhatItWouldReadAsZeros(Type type) =>
        Assert.Contains("WouldLoseMyEntries", Assert.Throws<InvalidOperationException>(() => new XmlSerializer(type)).ToString());

    [Fact]
    public void DataContractSerializerRestoresEveryKindOfType()
    {
        object[] values =
        [
            new Open(1, 2, 3, 4),
            new Sealed(1, 2, 3, 4, 5, 6),
            new Packed(1, 2, 3),
            new Exact(1, 2),
            new Spin(new(1, 2), 3),
            new Labelled(1, 2),
            new OwnXml(3),
            new Open(4, 2, 2, 5).SemidefiniteCholesky(),
        ];
        Assert.All(values, value => Assert.Equal(value, ThroughContract(value)));
    }

    [Fact]
    public void FactorsAreStoredWholeOrRefused()
    {
        var cholesky = new Open(4, 2, 2, 5).SemidefiniteCholesky();
        Assert.Equal(cholesky, JsonConvert.DeserializeObject<Open.CholeskyFactor>(JsonConvert.SerializeObject(cholesky)));
        Action[] attempts =
        [
            () => JsonConvert.SerializeObject(new Open.Factors()),
            () => JsonConvert.DeserializeObject<Open.Factors>("{}"),
            () => ThroughContract(new PublicSquare.Factors()),
        ];
        Assert.All(attempts, attempt => Assert.Contains("factor it again", Assert.ThrowsAny<Exception>(attempt).ToString()));
    }

    private static object? ThroughContract(object value)
    {
        var serializer = new DataContractSerializer(value.GetType());
        using var stream = new MemoryStream();
        serializer.WriteObject(stream, value);
        stream.Position = 0;
        return serializer.ReadObject(stream);
    }
}
