namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>A set of types that all combine.</summary>
/// <param name="TypeName">The qualified name of the class that nests them.</param>
/// <param name="Sizes">Ascending.</param>
internal sealed record AlgebraSpec(string TypeName, EquatableArray<int> Sizes)
{
    public const int MostSizes = 6;

    /// <summary>Other libraries' vectors, to which its own convert.</summary>
    public EquatableArray<EngineType> EngineVectors { get; init; } = new([]);

    public static string MatrixName(int rows, int columns) => rows == columns ? $"Mat{rows}" : $"Mat{rows}x{columns}";

    public static string VectorName(int length) => $"Vec{length}";

    /// <summary>Each of its types, by name. They take their scalar and their options from the shape that is given.</summary>
    public IEnumerable<(string Name, ShapeSpec Shape)> Types(ShapeSpec options)
    {
        ShapeSpec Shape(Role role, int rows, int columns) =>
            options with { Rows = rows, Columns = columns, Role = role, Algebra = this };
        var vectors = Sizes.Select(n => (VectorName(n), Shape(Role.AlgebraVector, n, 1)));
        var matrices = from rows in Sizes
                       from columns in Sizes
                       select (MatrixName(rows, columns), Shape(Role.AlgebraMatrix, rows, columns));
        return vectors.Concat(matrices);
    }
}

/// <summary>A class to be filled with the types of an algebra.</summary>
internal sealed record AlgebraClassSpec(EquatableArray<MatrixSpec> Types, HostSpec Host) : IHosted;
