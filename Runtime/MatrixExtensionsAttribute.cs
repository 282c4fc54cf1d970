namespace FixedMatrix;

/// <summary>Fills a static partial class with extension methods for another library's square matrix type.</summary>
/// <param name="matrixType">The matrix type.</param>
[AttributeUsage(AttributeTargets.Class)]
public sealed class MatrixExtensionsAttribute(Type matrixType) : Attribute
{
    /// <summary>The matrix type.</summary>
    public Type MatrixType { get; } = matrixType;

    /// <summary>For a type that is not known by name, its members row by row, such as <c>"A B; C D"</c>.</summary>
    public string? Elements { get; set; }

    /// <summary>The families of members to generate.</summary>
    public MatrixOperations Operations { get; set; } = MatrixOperations.All;

    /// <summary>Whether results have the same bits on every CPU and runtime, at some cost in speed.</summary>
    public bool Deterministic { get; set; }
}
