namespace FixedMatrix.Generator.Compiler.Ir;

/// <summary>The structs that one declaration works with. Several roles may fall to one struct.</summary>
internal sealed record LayoutSet(Layout Main, Layout Transposed, Layout Input, Layout Output)
{
    public Layout? Coefficients { get; init; }

    public Layout? Factors { get; init; }

    public Layout? CholeskyFactor { get; init; }

    /// <summary>The algebra that supplies its vectors and its general matrices, if one does.</summary>
    public AlgebraLayouts? Algebra { get; init; }

    /// <summary>Each struct that holds a matrix, a vector or coefficients, once.</summary>
    public IEnumerable<Layout> All =>
        new[] { Main, Input, Output, Main.Dense, Transposed, Coefficients }.OfType<Layout>().Distinct();

    /// <summary>Those that the declaration brings itself.</summary>
    public IEnumerable<Layout> Own => All.Where(layout => Algebra is null || layout == Main || layout == Coefficients);

    public IEnumerable<Layout> Factorisations => new[] { Factors, CholeskyFactor }.OfType<Layout>();
}

/// <summary>The structs of an algebra.</summary>
/// <param name="Sizes">Ascending.</param>
/// <param name="Matrix">The general matrix with these rows and columns.</param>
/// <param name="Vector">The vector of this length.</param>
/// <param name="EngineVectors">Other libraries' vectors, to which its own convert.</param>
internal sealed record AlgebraLayouts(
    IReadOnlyList<int> Sizes, Func<int, int, Layout> Matrix, Func<int, Layout> Vector, IReadOnlyList<Layout> EngineVectors);
