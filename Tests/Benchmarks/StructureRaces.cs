namespace FixedMatrix.Benchmarks;

/// <summary>TryInvert on a structured type, beside the general type holding the same matrices.</summary>
internal static partial class StructureRaces
{
    private const MatrixOperations InverseOnly = MatrixOperations.Inverse;

    public static IEnumerable<Race> All() =>
    [
        .. Of<Affine, Float4>("4×4 float, affine", 4, (entry, i, j) => j < 3 ? entry(i, j) : i == 3 ? 1 : 0, all => new(all)),
        .. Of<Blocks, Float6>("6×6 float, two 3×3 blocks", 6, (entry, i, j) => i / 3 == j / 3 ? entry(i, j) : 0, all => new(all)),
        .. Of<Lower, Float8>(
            "8×8 float, lower triangular", 8, (entry, i, j) => i == j ? 2 + entry(i, j) : j < i ? entry(i, j) : 0, all => new(all)),
        .. Of<Symmetric3, Float3>("3×3 float, symmetric", 3, Symmetric(0), all => new(all)),
        .. Of<Symmetric4, Float4>("4×4 float, symmetric", 4, Symmetric(0), all => new(all)),
        .. Of<Symmetric6, Float6>("6×6 float, symmetric", 6, Symmetric(0), all => new(all)),
        .. Of<Definite3, Float3>("3×3 float, positive definite", 3, Symmetric(3), all => new(all)),
        .. Of<Definite4, Float4>("4×4 float, positive definite", 4, Symmetric(4), all => new(all)),
        .. Of<Definite6, Float6>("6×6 float, positive definite", 6, Symmetric(6), all => new(all)),
        .. Of<Definite8, Float8>("8×8 float, positive definite", 8, Symmetric(8), all => new(all)),
        .. Of<Definite12, Float12>("12×12 float, positive definite", 12, Symmetric(12), all => new(all)),
    ];

    public static Func<Func<int, int, double>, int, int, double> Symmetric(double shift) =>
        (entry, i, j) => entry(Math.Max(i, j), Math.Min(i, j)) + (i == j ? shift : 0);

    private static Race[] Of<TStructured, TGeneral>(
        string row, int n, Func<Func<int, int, double>, int, int, double> shape, Func<float[], TStructured> make)
        where TStructured : struct, IInvertible<TStructured>
        where TGeneral : struct, IInvertible<TGeneral>
    {
        var field = new Field<float>(n, n, shape);
        return [new("Structure", row, Race.Ours, Invert(field.Select(make))), new(
            "Structure", row, "General type", Invert(field.As<TGeneral>()))];
    }

    private static Action Invert<TMatrix>(TMatrix[] a)
        where TMatrix : struct, IInvertible<TMatrix>
    {
        var x = new TMatrix[a.Length];
        return () => { for (var i = 0; i < a.Length; i++) a[i].TryInvert(out x[i]); };
    }

    [FixedMatrix(4, 4, Operations = InverseOnly, Pattern = "x x x 0; x x x 0; x x x 0; x x x 1")]
    private partial struct Affine : IInvertible<Affine>;

    [FixedMatrix(
        6, 6, Operations = InverseOnly, Pattern = "x x x 0 0 0; x x x 0 0 0; x x x 0 0 0; 0 0 0 x x x; 0 0 0 x x x; 0 0 0 x x x")]
    private partial struct Blocks : IInvertible<Blocks>;

    [FixedMatrix(
        8,
        8,
        Operations = InverseOnly,
        Pattern = "x 0 0 0 0 0 0 0; x x 0 0 0 0 0 0; x x x 0 0 0 0 0; x x x x 0 0 0 0; x x x x x 0 0 0; x x x x x x 0 0; x x x x x x x 0; x x x x x x x x")]
    private partial struct Lower : IInvertible<Lower>;

    [FixedMatrix(3, 3, Operations = InverseOnly, Structure = MatrixStructure.Symmetric)]
    private partial struct Symmetric3 : IInvertible<Symmetric3>;

    [FixedMatrix(4, 4, Operations = InverseOnly, Structure = MatrixStructure.Symmetric)]
    private partial struct Symmetric4 : IInvertible<Symmetric4>;

    [FixedMatrix(6, 6, Operations = InverseOnly, Structure = MatrixStructure.Symmetric)]
    private partial struct Symmetric6 : IInvertible<Symmetric6>;

    [FixedMatrix(3, 3, Operations = InverseOnly, Structure = MatrixStructure.PositiveDefinite)]
    private partial struct Definite3 : IInvertible<Definite3>;

    [FixedMatrix(4, 4, Operations = InverseOnly, Structure = MatrixStructure.PositiveDefinite)]
    private partial struct Definite4 : IInvertible<Definite4>;

    [FixedMatrix(6, 6, Operations = InverseOnly, Structure = MatrixStructure.PositiveDefinite)]
    private partial struct Definite6 : IInvertible<Definite6>;

    [FixedMatrix(8, 8, Operations = InverseOnly, Structure = MatrixStructure.PositiveDefinite)]
    private partial struct Definite8 : IInvertible<Definite8>;

    [FixedMatrix(12, 12, Operations = InverseOnly, Structure = MatrixStructure.PositiveDefinite)]
    private partial struct Definite12 : IInvertible<Definite12>;
}
