using static FixedMatrix.Benchmarks.Shapes;

namespace FixedMatrix.Benchmarks;

/// <summary>TryInvert on a structured type, beside the general type holding the same matrices.</summary>
internal static partial class StructureRaces
{
    private const MatrixOperations InverseOnly = MatrixOperations.Inverse;

    public static IEnumerable<Race> All() =>
    [
        Of<Affine, Float4>("affine", 4, (uniform, i, j) => j < 3 ? uniform(i, j) : Identity(i, j), all => new(all)),
        Of<Blocks, Float6>("two 3×3 blocks", 6, (uniform, i, j) => i / 3 == j / 3 ? uniform(i, j) : 0, all => new(all)),
        Of<Lower, Float8>("triangular", 8, (uniform, i, j) => j <= i ? uniform(i, j) + (2 * Identity(i, j)) : 0, all => new(all)),
        Of<Symmetric3, Float3>("symmetric", 3, Symmetric(0), all => new(all)),
        Of<Symmetric4, Float4>("symmetric", 4, Symmetric(0), all => new(all)),
        Of<Symmetric6, Float6>("symmetric", 6, Symmetric(0), all => new(all)),
        Of<Definite3, Float3>("positive definite", 3, Symmetric(3), all => new(all)),
        Of<Definite4, Float4>("positive definite", 4, Symmetric(4), all => new(all)),
        Of<Definite6, Float6>("positive definite", 6, Symmetric(6), all => new(all)),
        Of<Definite8, Float8>("positive definite", 8, Symmetric(8), all => new(all)),
        Of<Definite12, Float12>("positive definite", 12, Symmetric(12), all => new(all)),
    ];

    private static double Identity(int i, int j) => i == j ? 1 : 0;

    private static Race Of<TStructured, TGeneral>(string structure, int n, Shape shape, Func<float[], TStructured> make)
        where TStructured : struct, IInvertible<TStructured>
        where TGeneral : struct, IInvertible<TGeneral>
    {
        var field = new Field<float>(n, n, shape);
        return new("Structure", $"{n}×{n} float, {structure}")
        {
            [Race.Ours] = SquareRaces.Inverting(field.Select(make)),
            ["General type"] = SquareRaces.Inverting(field.As<TGeneral>()),
        };
    }

    [FixedMatrix(4, 4, Operations = InverseOnly, Pattern = "x x x 0; x x x 0; x x x 0; x x x 1")]
    private partial struct Affine : IInvertible<Affine>;

    [FixedMatrix(6, 6, Operations = InverseOnly, Pattern = """
        x x x 0 0 0
        x x x 0 0 0
        x x x 0 0 0
        0 0 0 x x x
        0 0 0 x x x
        0 0 0 x x x
        """)]
    private partial struct Blocks : IInvertible<Blocks>;

    [FixedMatrix(8, 8, Operations = InverseOnly, Pattern = """
        x 0 0 0 0 0 0 0
        x x 0 0 0 0 0 0
        x x x 0 0 0 0 0
        x x x x 0 0 0 0
        x x x x x 0 0 0
        x x x x x x 0 0
        x x x x x x x 0
        x x x x x x x x
        """)]
    private partial struct Lower : IInvertible<Lower>;

    [FixedMatrix(4, 4, Operations = InverseOnly, Structure = MatrixStructure.Symmetric)]
    private partial struct Symmetric4 : IInvertible<Symmetric4>;

    [FixedMatrix(6, 6, Operations = InverseOnly, Structure = MatrixStructure.Symmetric)]
    private partial struct Symmetric6 : IInvertible<Symmetric6>;

    [FixedMatrix(3, 3, Operations = InverseOnly, Structure = MatrixStructure.PositiveDefinite)]
    private partial struct Definite3 : IInvertible<Definite3>;

    [FixedMatrix(4, 4, Operations = InverseOnly, Structure = MatrixStructure.PositiveDefinite)]
    private partial struct Definite4 : IInvertible<Definite4>;

    [FixedMatrix(8, 8, Operations = InverseOnly, Structure = MatrixStructure.PositiveDefinite)]
    private partial struct Definite8 : IInvertible<Definite8>;

    [FixedMatrix(12, 12, Operations = InverseOnly, Structure = MatrixStructure.PositiveDefinite)]
    private partial struct Definite12 : IInvertible<Definite12>;
}
