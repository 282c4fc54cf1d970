namespace FixedMatrix;

/// <summary>The options that the three ways of declaring a matrix share.</summary>
public abstract class MatrixAttribute : Attribute
{
    private protected MatrixAttribute(int rows, int columns, Type? scalar)
    {
        Rows = rows;
        Columns = columns;
        Scalar = scalar ?? typeof(float);
    }

    /// <summary>The number of rows, from 1 to 32.</summary>
    public int Rows { get; }

    /// <summary>The number of columns, from 1 to 32.</summary>
    public int Columns { get; }

    /// <summary>The type of an entry.</summary>
    public Type Scalar { get; }

    /// <summary>The families of members to generate. Fields, arithmetic and equality are always there.</summary>
    public MatrixOperations Operations { get; set; } = MatrixOperations.All;

    /// <summary>Whether the matrix is symmetric, so that one triangle is stored.</summary>
    public MatrixStructure Structure { get; set; }

    /// <summary>
    /// The entries that are known at compile time, such as <c>"x x 0; x x 0; x x 1"</c>. Each <c>x</c> is a field.
    /// </summary>
    public string? Pattern { get; set; }

    /// <summary>Whether results have the same bits on every CPU and runtime, at some cost in speed.</summary>
    public bool Deterministic { get; set; }

    /// <summary>A class with <see cref="MatrixAlgebraAttribute"/>, with whose types this one is to combine.</summary>
    public Type? Algebra { get; set; }
}
