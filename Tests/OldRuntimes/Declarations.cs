using System.Text.Json.Serialization;

namespace FixedMatrix.OldRuntimes;

[FixedMatrix(2, 2, Operations = MatrixOperations.Inverse)]
internal partial struct Open;

[FixedMatrix(1, 2, Operations = MatrixOperations.None)]
internal readonly partial struct Sealed;

[FixedMatrix(1, 2, Operations = MatrixOperations.None), JsonNumberHandling(JsonNumberHandling.AllowReadingFromString)]
internal readonly partial struct Lenient;

[FixedMatrix(1, 2, Operations = MatrixOperations.None)]
internal partial struct Labelled
{
    [JsonPropertyName("scale")]
    public float Scale
    {
        readonly get => M11;
        set => M11 = value;
    }
}
