namespace FixedMatrix;

/// <summary>
/// Fills a partial class with types that all combine: a vector <c>VecN</c> for each size, and a matrix <c>MatN</c> or
/// <c>MatRxC</c> for each pair of sizes.
/// </summary>
/// <param name="scalar">The type of an entry.</param>
/// <param name="sizes">One to six sizes, each from 1 to 32.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class MatrixAlgebraAttribute(Type scalar, params int[] sizes) : Attribute
{
    /// <summary>The type of an entry.</summary>
    public Type Scalar { get; } = scalar;

    /// <summary>The sizes.</summary>
    public int[] Sizes { get; } = sizes;

    /// <summary>An engine's vectors, to convert implicitly both ways as those of System.Numerics do.</summary>
    public Type[]? Vectors { get; set; }

    /// <summary>The families of members to generate. Arithmetic, blocks and parts are always there.</summary>
    public MatrixOperations Operations { get; set; } = MatrixOperations.All;

    /// <summary>Whether results have the same bits on every CPU and runtime, in the types that join too.</summary>
    public bool Deterministic { get; set; }
}
