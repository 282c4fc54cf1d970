namespace FixedMatrix.Promises;

public static class Subjects
{
    public static IReadOnlyList<Subject> Default =>
    [
        Square<float, Faddeev1, Faddeev1.Vector, Faddeev1.Coefficients>(1, (a, b) => a * b, Faddeev1.InvertAll),
        Square<float, Faddeev2, Faddeev2.Vector, Faddeev2.Coefficients>(2, (a, b) => a * b, Faddeev2.InvertAll),
        Square<float, Faddeev3, Faddeev3.Vector, Faddeev3.Coefficients>(3, (a, b) => a * b, Faddeev3.InvertAll),
        Square<float, Faddeev4, Faddeev4.Vector, Faddeev4.Coefficients>(4, (a, b) => a * b, Faddeev4.InvertAll),
        Square<float, Faddeev5, Faddeev5.Vector, Faddeev5.Coefficients>(5, (a, b) => a * b, Faddeev5.InvertAll),
        Square<float, Faddeev8, Faddeev8.Vector, Faddeev8.Coefficients>(8, (a, b) => a * b, Faddeev8.InvertAll),
        Square<double, FaddeevDouble2, FaddeevDouble2.Vector, FaddeevDouble2.Coefficients>(
            2, (a, b) => a * b, FaddeevDouble2.InvertAll),
        Square<double, FaddeevDouble3, FaddeevDouble3.Vector, FaddeevDouble3.Coefficients>(
            3, (a, b) => a * b, FaddeevDouble3.InvertAll),
        Square<double, FaddeevDouble4, FaddeevDouble4.Vector, FaddeevDouble4.Coefficients>(
            4, (a, b) => a * b, FaddeevDouble4.InvertAll),
        Square<float, Projector4, Projector4.Vector, Projector4.Coefficients>(4, (a, b) => a * b, Projector4.InvertAll),
        Square<float, Projector7, Projector7.Vector, Projector7.Coefficients>(7, (a, b) => a * b, Projector7.InvertAll),
        Square<double, ProjectorDouble6, ProjectorDouble6.Vector, ProjectorDouble6.Coefficients>(
            6, (a, b) => a * b, ProjectorDouble6.InvertAll),
        Square<float, Fixed11, Fixed11.Vector, Fixed11.Coefficients>(11, (a, b) => a * b, Fixed11.InvertAll),
        Square<float, Fixed16, Fixed16.Vector, Fixed16.Coefficients>(16, (a, b) => a * b, Fixed16.InvertAll),
        Square<double, FixedDouble18, FixedDouble18.Vector, FixedDouble18.Coefficients>(
            18, (a, b) => a * b, FixedDouble18.InvertAll),
        new SquareAdapter<double, Symmetric4, Symmetric4.Vector, Symmetric4, Symmetric4, Symmetric4.Dense, Symmetric4.Coefficients>(
            4,
            (a, b) => a * b,
            Symmetric4.InvertAll,
            all => Symmetric4.FromFreeEntries(new(all))) { Structure = MatrixStructure.Symmetric },
        new SquareAdapter<float, Symmetric5, Symmetric5.Vector, Symmetric5, Symmetric5, Symmetric5.Dense, Symmetric5.Coefficients>(
            5,
            (a, b) => a * b,
            Symmetric5.InvertAll,
            all => Symmetric5.FromFreeEntries(new(all))) { Structure = MatrixStructure.Symmetric },
        new SquareAdapter<float, Definite3, Definite3.Vector, Definite3, Definite3, Definite3.Dense, Definite3.Coefficients>(
            3,
            (a, b) => a * b,
            Definite3.InvertAll,
            all => Definite3.FromFreeEntries(new(all))) { Structure = MatrixStructure.PositiveDefinite },
        new SquareAdapter<float, Definite4, Definite4.Vector, Definite4, Definite4, Definite4.Dense, Definite4.Coefficients>(
            4,
            (a, b) => a * b,
            Definite4.InvertAll,
            all => Definite4.FromFreeEntries(new(all))) { Structure = MatrixStructure.PositiveDefinite },
        new SquareAdapter<float, Definite7, Definite7.Vector, Definite7, Definite7, Definite7.Dense, Definite7.Coefficients>(
            7,
            (a, b) => a * b,
            Definite7.InvertAll,
            all => Definite7.FromFreeEntries(new(all))) { Structure = MatrixStructure.PositiveDefinite },
        new SquareAdapter<float, Definite9, Definite9.Vector, Definite9, Definite9, Definite9.Dense, Definite9.Coefficients>(
            9,
            (a, b) => a * b,
            Definite9.InvertAll,
            all => Definite9.FromFreeEntries(new(all))) { Structure = MatrixStructure.PositiveDefinite },
        new SquareAdapter<double, Definite17, Definite17.Vector, Definite17, Definite17, Definite17.Dense, Definite17.Coefficients>(
            17,
            (a, b) => a * b,
            Definite17.InvertAll,
            all => Definite17.FromFreeEntries(new(all))) { Structure = MatrixStructure.PositiveDefinite },
        new SquareAdapter<float, Affine, Affine.Vector, Affine, Affine.Dense, Affine.Dense, Affine.Coefficients>(
            4, (a, b) => a * b, Affine.InvertAll, all => Affine.FromFreeEntries(new(all))) { HasPattern = true },
        new SquareAdapter<float, Lower5, Lower5.Vector, Lower5, Lower5.Dense, Lower5.Dense, Lower5.Coefficients>(
            5, (a, b) => a * b, Lower5.InvertAll, all => Lower5.FromFreeEntries(new(all))) { HasPattern = true },
        new SquareAdapter<double, Blocks, Blocks.Vector, Blocks, Blocks.Dense, Blocks.Dense, Blocks.Coefficients>(
            5, (a, b) => a * b, Blocks.InvertAll, all => Blocks.FromFreeEntries(new(all))) { HasPattern = true },
        new Adapter<float, Wide, Wide.Input, Wide.Output, Wide.Transposed>(5, 7),
        new Adapter<double, WideDouble, WideDouble.Input, WideDouble.Output, WideDouble.Transposed>(6, 7),
        new Adapter<double, Tall, Tall.Input, Tall.Output, Tall.Transposed>(12, 3),
        new Adapter<float, Row, Row.Input, Row.Output, Row.Transposed>(1, 3),
    ];

    public static IReadOnlyList<Subject> Deterministic =>
    [
        Square<float, Steady3, Steady3.Vector, Steady3.Coefficients>(3, (a, b) => a * b, Steady3.InvertAll),
        Square<float, Steady4, Steady4.Vector, Steady4.Coefficients>(4, (a, b) => a * b, Steady4.InvertAll),
        Square<double, SteadyDouble5, SteadyDouble5.Vector, SteadyDouble5.Coefficients>(
            5, (a, b) => a * b, SteadyDouble5.InvertAll),
        Square<float, Steady9, Steady9.Vector, Steady9.Coefficients>(9, (a, b) => a * b, Steady9.InvertAll),
        new SquareAdapter<
            double, SteadyDefinite, SteadyDefinite.Vector, SteadyDefinite, SteadyDefinite, SteadyDefinite.Dense,
            SteadyDefinite.Coefficients>(
            3,
            (a, b) => a * b,
            SteadyDefinite.InvertAll,
            all => SteadyDefinite.FromFreeEntries(new(all))) { Structure = MatrixStructure.PositiveDefinite },
        new Adapter<float, SteadyWide, SteadyWide.Input, SteadyWide.Output, SteadyWide.Transposed>(3, 5),
    ];

    public static IEnumerable<Subject> All => Default.Concat(Deterministic);

    private static SquareAdapter<T, TMatrix, TVector, TMatrix, TMatrix, TMatrix, TCoefficients>
        Square<T, TMatrix, TVector, TCoefficients>(
        int size, Func<TMatrix, TMatrix, TMatrix> multiply, BatchInverse<TMatrix, TMatrix> invertAll)
        where T : struct
        where TMatrix : struct, IMatrix<T, TVector, TVector, TMatrix>, ISquare<T, TVector, TMatrix, TMatrix, TCoefficients>
        where TVector : struct
        where TCoefficients : struct => new(size, multiply, invertAll);
}
