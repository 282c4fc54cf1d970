namespace FixedMatrix.Promises;

// Between them these reach every method, both unrolled and in loops, and every way in which a row fills its vectors.
[FaddeevInverse(1)]
internal partial struct Faddeev1 : IMatrix<float, Faddeev1.Vector, Faddeev1.Vector, Faddeev1>,
    ISquare<float, Faddeev1.Vector, Faddeev1, Faddeev1, Faddeev1.Coefficients>;

[FaddeevInverse(2)]
internal partial struct Faddeev2 : IMatrix<float, Faddeev2.Vector, Faddeev2.Vector, Faddeev2>,
    ISquare<float, Faddeev2.Vector, Faddeev2, Faddeev2, Faddeev2.Coefficients>;

[FaddeevInverse(3)]
internal partial struct Faddeev3 : IMatrix<float, Faddeev3.Vector, Faddeev3.Vector, Faddeev3>,
    ISquare<float, Faddeev3.Vector, Faddeev3, Faddeev3, Faddeev3.Coefficients>;

[FaddeevInverse(4)]
internal partial struct Faddeev4 : IMatrix<float, Faddeev4.Vector, Faddeev4.Vector, Faddeev4>,
    ISquare<float, Faddeev4.Vector, Faddeev4, Faddeev4, Faddeev4.Coefficients>;

[FaddeevInverse(5)]
internal partial struct Faddeev5 : IMatrix<float, Faddeev5.Vector, Faddeev5.Vector, Faddeev5>,
    ISquare<float, Faddeev5.Vector, Faddeev5, Faddeev5, Faddeev5.Coefficients>;

[FaddeevInverse(8)]
internal partial struct Faddeev8 : IMatrix<float, Faddeev8.Vector, Faddeev8.Vector, Faddeev8>,
    ISquare<float, Faddeev8.Vector, Faddeev8, Faddeev8, Faddeev8.Coefficients>;

[FaddeevInverse(2, typeof(double))]
internal partial struct FaddeevDouble2 : IMatrix<double, FaddeevDouble2.Vector, FaddeevDouble2.Vector, FaddeevDouble2>,
    ISquare<double, FaddeevDouble2.Vector, FaddeevDouble2, FaddeevDouble2, FaddeevDouble2.Coefficients>;

[FaddeevInverse(3, typeof(double))]
internal partial struct FaddeevDouble3 : IMatrix<double, FaddeevDouble3.Vector, FaddeevDouble3.Vector, FaddeevDouble3>,
    ISquare<double, FaddeevDouble3.Vector, FaddeevDouble3, FaddeevDouble3, FaddeevDouble3.Coefficients>;

[FaddeevInverse(4, typeof(double))]
internal partial struct FaddeevDouble4 : IMatrix<double, FaddeevDouble4.Vector, FaddeevDouble4.Vector, FaddeevDouble4>,
    ISquare<double, FaddeevDouble4.Vector, FaddeevDouble4, FaddeevDouble4, FaddeevDouble4.Coefficients>;

[ProjectorInverse(4)]
internal partial struct Projector4 : IMatrix<float, Projector4.Vector, Projector4.Vector, Projector4>,
    ISquare<float, Projector4.Vector, Projector4, Projector4, Projector4.Coefficients>;

[ProjectorInverse(7)]
internal partial struct Projector7 : IMatrix<float, Projector7.Vector, Projector7.Vector, Projector7>,
    ISquare<float, Projector7.Vector, Projector7, Projector7, Projector7.Coefficients>;

[ProjectorInverse(6, typeof(double))]
internal partial struct ProjectorDouble6 : IMatrix<double, ProjectorDouble6.Vector, ProjectorDouble6.Vector, ProjectorDouble6>,
    ISquare<double, ProjectorDouble6.Vector, ProjectorDouble6, ProjectorDouble6, ProjectorDouble6.Coefficients>;

[FixedMatrix(11, 11)]
internal partial struct Fixed11 : IMatrix<float, Fixed11.Vector, Fixed11.Vector, Fixed11>,
    ISquare<float, Fixed11.Vector, Fixed11, Fixed11, Fixed11.Coefficients>;

[FixedMatrix(16, 16)]
internal partial struct Fixed16 : IMatrix<float, Fixed16.Vector, Fixed16.Vector, Fixed16>,
    ISquare<float, Fixed16.Vector, Fixed16, Fixed16, Fixed16.Coefficients>;

[FixedMatrix(18, 18, typeof(double))]
internal partial struct FixedDouble18 : IMatrix<double, FixedDouble18.Vector, FixedDouble18.Vector, FixedDouble18>,
    ISquare<double, FixedDouble18.Vector, FixedDouble18, FixedDouble18, FixedDouble18.Coefficients>;

[FixedMatrix(4, 4, typeof(double), Structure = MatrixStructure.Symmetric)]
internal partial struct Symmetric4 : IMatrix<double, Symmetric4.Vector, Symmetric4.Vector, Symmetric4>,
    ISquare<double, Symmetric4.Vector, Symmetric4, Symmetric4.Dense, Symmetric4.Coefficients>;

[FixedMatrix(5, 5, Structure = MatrixStructure.Symmetric)]
internal partial struct Symmetric5 : IMatrix<float, Symmetric5.Vector, Symmetric5.Vector, Symmetric5>,
    ISquare<float, Symmetric5.Vector, Symmetric5, Symmetric5.Dense, Symmetric5.Coefficients>;

[FixedMatrix(3, 3, Structure = MatrixStructure.PositiveDefinite)]
internal partial struct Definite3 : IMatrix<float, Definite3.Vector, Definite3.Vector, Definite3>,
    ISquare<float, Definite3.Vector, Definite3, Definite3.Dense, Definite3.Coefficients>;

[FixedMatrix(4, 4, Structure = MatrixStructure.PositiveDefinite)]
internal partial struct Definite4 : IMatrix<float, Definite4.Vector, Definite4.Vector, Definite4>,
    ISquare<float, Definite4.Vector, Definite4, Definite4.Dense, Definite4.Coefficients>;

[FixedMatrix(7, 7, Structure = MatrixStructure.PositiveDefinite)]
internal partial struct Definite7 : IMatrix<float, Definite7.Vector, Definite7.Vector, Definite7>,
    ISquare<float, Definite7.Vector, Definite7, Definite7.Dense, Definite7.Coefficients>;

[FixedMatrix(5, 5, Pattern = "x 0 0 0 0; x x 0 0 0; x x x 0 0; x x x x 0; x x x x x")]
internal partial struct Lower5 : IMatrix<float, Lower5.Vector, Lower5.Vector, Lower5.Dense>,
    ISquare<float, Lower5.Vector, Lower5, Lower5.Dense, Lower5.Coefficients>;

[FixedMatrix(9, 9, Structure = MatrixStructure.PositiveDefinite)]
internal partial struct Definite9 : IMatrix<float, Definite9.Vector, Definite9.Vector, Definite9>,
    ISquare<float, Definite9.Vector, Definite9, Definite9.Dense, Definite9.Coefficients>;

[FixedMatrix(17, 17, typeof(double), Structure = MatrixStructure.PositiveDefinite)]
internal partial struct Definite17 : IMatrix<double, Definite17.Vector, Definite17.Vector, Definite17>,
    ISquare<double, Definite17.Vector, Definite17, Definite17.Dense, Definite17.Coefficients>;

[FixedMatrix(4, 4, Pattern = "x x x 0; x x x 0; x x x 0; x x x 1")]
internal partial struct Affine : IMatrix<float, Affine.Vector, Affine.Vector, Affine.Dense>,
    ISquare<float, Affine.Vector, Affine, Affine.Dense, Affine.Coefficients>;

[FixedMatrix(5, 5, typeof(double), Pattern = "x x 0 0 0; x x 0 0 0; x x x 0 0; x x x x x; x x x x x")]
internal partial struct Blocks : IMatrix<double, Blocks.Vector, Blocks.Vector, Blocks.Dense>,
    ISquare<double, Blocks.Vector, Blocks, Blocks.Dense, Blocks.Coefficients>;

[FixedMatrix(5, 7)]
internal partial struct Wide : IMatrix<float, Wide.Input, Wide.Output, Wide.Transposed>;

[FixedMatrix(6, 7, typeof(double))]
internal partial struct WideDouble : IMatrix<double, WideDouble.Input, WideDouble.Output, WideDouble.Transposed>;

[FixedMatrix(12, 3, typeof(double))]
internal partial struct Tall : IMatrix<double, Tall.Input, Tall.Output, Tall.Transposed>;

[FixedMatrix(1, 3)]
internal partial struct Row : IMatrix<float, Row.Input, Row.Output, Row.Transposed>;

[FixedMatrix(3, 3, Deterministic = true)]
internal partial struct Steady3 : IMatrix<float, Steady3.Vector, Steady3.Vector, Steady3>,
    ISquare<float, Steady3.Vector, Steady3, Steady3, Steady3.Coefficients>;

[FaddeevInverse(4, Deterministic = true)]
internal partial struct Steady4 : IMatrix<float, Steady4.Vector, Steady4.Vector, Steady4>,
    ISquare<float, Steady4.Vector, Steady4, Steady4, Steady4.Coefficients>;

[ProjectorInverse(5, typeof(double), Deterministic = true)]
internal partial struct SteadyDouble5 : IMatrix<double, SteadyDouble5.Vector, SteadyDouble5.Vector, SteadyDouble5>,
    ISquare<double, SteadyDouble5.Vector, SteadyDouble5, SteadyDouble5, SteadyDouble5.Coefficients>;

[FixedMatrix(9, 9, Deterministic = true)]
internal partial struct Steady9 : IMatrix<float, Steady9.Vector, Steady9.Vector, Steady9>,
    ISquare<float, Steady9.Vector, Steady9, Steady9, Steady9.Coefficients>;

[FixedMatrix(3, 3, typeof(double), Structure = MatrixStructure.PositiveDefinite, Deterministic = true)]
internal partial struct SteadyDefinite : IMatrix<double, SteadyDefinite.Vector, SteadyDefinite.Vector, SteadyDefinite>,
    ISquare<double, SteadyDefinite.Vector, SteadyDefinite, SteadyDefinite.Dense, SteadyDefinite.Coefficients>;

[FixedMatrix(3, 5, Deterministic = true)]
internal partial struct SteadyWide : IMatrix<float, SteadyWide.Input, SteadyWide.Output, SteadyWide.Transposed>;
