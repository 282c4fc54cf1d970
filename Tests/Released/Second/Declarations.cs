using System.Numerics;
using System.Text.Json.Serialization;

namespace FixedMatrix.Released.Second;

[MatrixAlgebra(typeof(double), 2, 3, Operations = MatrixOperations.None)]
internal static partial class Nav;

[FixedMatrix(3, 3, typeof(double), Structure = MatrixStructure.Symmetric, Algebra = typeof(Nav), Operations = MatrixOperations.None)]
internal readonly partial struct Spread;

[FixedMatrix(2, 2, Operations = MatrixOperations.Inverse)]
internal partial struct Mass;

[FixedMatrix(1, 2, typeof(Complex), Operations = MatrixOperations.None)]
internal partial struct Spin;

[FixedMatrix(1, 2, Operations = MatrixOperations.None)]
[JsonNumberHandling(JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString)]
internal readonly partial struct Quoted;

[FixedMatrix(1, 2, Operations = MatrixOperations.None)]
internal partial struct OwnFormat
{
    [JsonPropertyName("data")]
    public float[] Data
    {
        readonly get => [M11, M12];
        set => this = new(value);
    }
}

[FixedMatrix(1, 2, Operations = MatrixOperations.None)]
internal partial struct WithValues
{
    public float[] Values
    {
        readonly get => [M11, M12];
        set => this = new(value);
    }
}

internal static partial class Jobs
{
    [MatrixFormula("e = det(a); slope = gradient(e, a); total = sum(e)")]
    public static partial int Slopes(ReadOnlySpan<Nav.Mat2> a, Span<Nav.Mat2> slope, out double total);
}
