using System.Numerics;

namespace FixedMatrix.Promises;

// Generated types share no interface, so the checks declare their own, and the generated members implement them.
public interface IMatrix<T, TInput, TOutput, TPseudoInverse>
{
    void CopyTo(Span<T> destination);

    TPseudoInverse PseudoInverse();

    int Rank();

    TInput SolveLeastSquares(in TOutput b);

    TInput SolveDamped(in TOutput b, T damping);

    TInput ProjectOntoNullSpace(in TInput x);

    void SingularValues(Span<T> values);
}

public interface ISquare<T, TVector, TInverse, TDense, TCoefficients>
{
    T Determinant();

    bool TryInvert(out TInverse inverse);

    TInverse InverseUnchecked();

    bool TrySolve(in TVector b, out TVector x);

    TCoefficients CharacteristicCoefficients();

    bool TryEigenvalues(Span<Complex> values);

    void Svd(out TDense u, out TVector s, out TDense v);

    void SymmetricEigen(out TVector values, out TDense vectors);

    void Polar(out TDense rotation, out TDense stretch);
}

public delegate int BatchInverse<TMatrix, TInverse>(ReadOnlySpan<TMatrix> matrices, Span<TInverse> inverses, Span<bool> succeeded);
