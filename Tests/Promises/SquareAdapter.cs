using System.Numerics;

namespace FixedMatrix.Promises;

/// <summary>Calls the members that a square type has besides.</summary>
public sealed class SquareAdapter<T, TMatrix, TVector, TInverse, TPseudoInverse, TDense, TCoefficients>(
    int size, Func<TMatrix, TMatrix, TDense> multiply, BatchInverse<TMatrix, TInverse> invertAll, Func<T[], TMatrix>? make = null)
    : Adapter<T, TMatrix, TVector, TVector, TPseudoInverse>(size, size, make), ISquareSubject
    where T : struct
    where TMatrix : struct, IMatrix<T, TVector, TVector, TPseudoInverse>, ISquare<T, TVector, TInverse, TDense, TCoefficients>
    where TVector : struct
    where TInverse : struct
    where TPseudoInverse : struct
    where TDense : struct
    where TCoefficients : struct
{
    public Grid Product(Grid a, Grid b)
    {
        var right = Make(b);
        return Read(Call(a, m => multiply(m, right)), Rows);
    }

    public (bool Succeeded, Grid X) TryInvert(Grid a)
    {
        var (succeeded, x) = Call(a, m => (m.TryInvert(out var inverse), inverse));
        return (succeeded, Read(x, Rows));
    }

    public Grid InverseUnchecked(Grid a) => Read(Call(a, m => m.InverseUnchecked()), Rows);

    public (int Failed, bool[] Succeeded, Grid[] Inverses) InvertAll(IReadOnlyList<Grid> matrices)
    {
        var (from, to, succeeded) = (matrices.Select(Make).ToArray(), new TInverse[matrices.Count], new bool[matrices.Count]);
        var failed = Call(Grid.Identity(Rows), _ => invertAll(from, to, succeeded));
        return (failed, succeeded, Array.ConvertAll(to, x => Read(x, Rows)));
    }

    public (bool Succeeded, Grid X) TrySolve(Grid a, Grid b)
    {
        // The solution overwrites the right-hand side, as it may.
        var vector = Cast<TVector>(b);
        return (Call(a, m => m.TrySolve(vector, out vector)), Read(vector, 1));
    }

    public (double Determinant, Grid Coefficients) Characteristic(Grid a)
    {
        var (determinant, coefficients) = Call(a, m => (m.Determinant(), m.CharacteristicCoefficients()));
        return (Read(determinant, 1)[0, 0], Read(coefficients, 1));
    }

    public (bool Succeeded, Complex[] Values) Eigenvalues(Grid a)
    {
        var values = new Complex[Rows];
        return (Call(a, m => m.TryEigenvalues(values)), values);
    }

    public (Grid U, Grid S, Grid V) Svd(Grid a)
    {
        var (u, s, v) = Call(a, m =>
        {
            m.Svd(out var left, out var values, out var right);
            return (left, values, right);
        });
        return (Read(u, Rows), Read(s, 1), Read(v, Rows));
    }

    public (Grid Values, Grid Vectors) SymmetricEigen(Grid a)
    {
        var (values, vectors) = Call(a, m =>
        {
            m.SymmetricEigen(out var found, out var axes);
            return (found, axes);
        });
        return (Read(values, 1), Read(vectors, Rows));
    }

    public (Grid Rotation, Grid Stretch) Polar(Grid a)
    {
        var (rotation, stretch) = Call(a, m =>
        {
            m.Polar(out var r, out var s);
            return (r, s);
        });
        return (Read(rotation, Rows), Read(stretch, Rows));
    }
}
