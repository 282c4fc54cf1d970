namespace FixedMatrix.Generator.Frontend.Model;

internal enum InverseMethod
{
    Fastest,
    Faddeev,
    Projector,
}

/// <summary>The values of the package's <c>MatrixStructure</c>.</summary>
internal enum Structure
{
    General,
    Symmetric,
    PositiveDefinite,
}

/// <summary>The values of the package's <c>MatrixOperations</c>.</summary>
[Flags]
internal enum Families
{
    None = 0,
    Inverse = 1,
    Characteristic = 2,
    PseudoInverse = 4,
    Decompositions = 8,
    Batch = 16,
}

/// <summary>Why a struct is generated.</summary>
internal enum Role
{
    Declared,

    /// <summary>It does the work of a class of extensions.</summary>
    Extension,
    AlgebraMatrix,

    /// <summary>Its shape has one column.</summary>
    AlgebraVector,
}

/// <summary>
/// What an attribute says of a matrix. The pattern is row-major, with null for a free entry, and empty if there is none.
/// </summary>
internal sealed record ShapeSpec(int Rows, int Columns, ScalarSpec Scalar, Structure Structure, EquatableArray<double?> Pattern)
{
    public const int LargestDimension = 32;

    public InverseMethod Method { get; init; }

    public Families Families { get; init; }

    public bool IsDeterministic { get; init; }

    public bool IsReadOnly { get; init; }

    public Role Role { get; init; }

    /// <summary>The algebra that it belongs to, or has joined.</summary>
    public AlgebraSpec? Algebra { get; init; }

    public bool IsSquare => Rows == Columns;

    public bool IsStructured => Structure != Structure.General || Pattern.Count > 0;

    public bool Has(Families family) => (Families & family) != 0;
}

/// <summary>A struct to be completed as a matrix.</summary>
internal sealed record MatrixSpec(ShapeSpec Shape, HostSpec Host) : IHosted;
