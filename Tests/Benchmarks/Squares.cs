namespace FixedMatrix.Benchmarks;

internal interface IInvertible<TSelf>
{
    bool TryInvert(out TSelf inverse);
}

/// <summary>
/// The members that are raced at every size. The JIT specialises generic code for each struct, so calling through this
/// costs nothing.
/// </summary>
internal interface ISquare<TSelf, T, TVector, TCoefficients> : IInvertible<TSelf>
    where TSelf : ISquare<TSelf, T, TVector, TCoefficients>
{
    static abstract TSelf operator *(in TSelf a, in TSelf b);

    TSelf InverseUnchecked();

    bool TrySolve(in TVector b, out TVector x);

    T Determinant();

    TCoefficients CharacteristicCoefficients();

    TSelf PseudoInverse();
}

[FixedMatrix(2, 2)]
internal partial struct Float2 : ISquare<Float2, float, Float2.Vector, Float2.Coefficients>;

[FixedMatrix(3, 3)]
internal partial struct Float3 : ISquare<Float3, float, Float3.Vector, Float3.Coefficients>;

[FaddeevInverse(4)]
internal partial struct Float4 : ISquare<Float4, float, Float4.Vector, Float4.Coefficients>;

[FixedMatrix(6, 6)]
internal partial struct Float6 : ISquare<Float6, float, Float6.Vector, Float6.Coefficients>;

[FixedMatrix(8, 8)]
internal partial struct Float8 : ISquare<Float8, float, Float8.Vector, Float8.Coefficients>;

[FixedMatrix(12, 12)]
internal partial struct Float12 : ISquare<Float12, float, Float12.Vector, Float12.Coefficients>;

[FixedMatrix(4, 4, typeof(double))]
internal partial struct Double4 : ISquare<Double4, double, Double4.Vector, Double4.Coefficients>;

[FixedMatrix(6, 6, typeof(double))]
internal partial struct Double6 : ISquare<Double6, double, Double6.Vector, Double6.Coefficients>;

[FixedMatrix(8, 8, typeof(double))]
internal partial struct Double8 : ISquare<Double8, double, Double8.Vector, Double8.Coefficients>;

[FixedMatrix(12, 12, typeof(double))]
internal partial struct Double12 : ISquare<Double12, double, Double12.Vector, Double12.Coefficients>;

[FixedMatrix(15, 15, typeof(double))]
internal partial struct Double15 : ISquare<Double15, double, Double15.Vector, Double15.Coefficients>;

[FixedMatrix(16, 16, typeof(double))]
internal partial struct Double16 : ISquare<Double16, double, Double16.Vector, Double16.Coefficients>;

[FixedMatrix(32, 32, typeof(double))]
internal partial struct Double32 : ISquare<Double32, double, Double32.Vector, Double32.Coefficients>;

[FaddeevInverse(6, Operations = MatrixOperations.Inverse)]
internal partial struct FaddeevFloat6 : IInvertible<FaddeevFloat6>;

[FaddeevInverse(8, typeof(double), Operations = MatrixOperations.Inverse)]
internal partial struct FaddeevDouble8 : IInvertible<FaddeevDouble8>;

[FixedMatrix(3, 3, Operations = MatrixOperations.Inverse, Structure = MatrixStructure.Symmetric)]
internal partial struct Symmetric3 : IInvertible<Symmetric3>;

[FixedMatrix(6, 6, Operations = MatrixOperations.Inverse, Structure = MatrixStructure.PositiveDefinite)]
internal partial struct Definite6 : IInvertible<Definite6>;
