using System.Numerics;

namespace FixedMatrix.Promises;

/// <summary>A generated type, called with and answering in plain doubles.</summary>
public abstract class Subject(string name, int rows, int columns, bool isSingle)
{
    public string Name { get; } = name;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public bool IsSingle { get; } = isSingle;

    public double Epsilon => Grid.Scale(1, IsSingle ? -23 : -52);

    public MatrixStructure Structure { get; set; }

    public bool HasPattern { get; set; }

    /// <summary>Null for a rectangular type.</summary>
    public abstract ISquareSubject? Square { get; }

    /// <summary>The bytes that generated members have allocated so far.</summary>
    public long Allocated { get; protected set; }

    /// <summary>The matrix that the type holds when it is given this one.</summary>
    public abstract Grid Stored(Grid a);

    public Grid Round(Grid a) => IsSingle ? a.Map(x => (float)x) : a;

    public abstract (Grid X, int Rank) PseudoInverse(Grid a);

    public abstract (Grid Solution, Grid Damped, Grid Projection) LeastSquares(Grid a, Grid b, double damping, Grid z);

    public abstract Grid SingularValues(Grid a);
}

public interface ISquareSubject
{
    Grid Product(Grid a, Grid b);

    (bool Succeeded, Grid X) TryInvert(Grid a);

    Grid InverseUnchecked(Grid a);

    (int Failed, bool[] Succeeded, Grid[] Inverses) InvertAll(IReadOnlyList<Grid> matrices);

    (bool Succeeded, Grid X) TrySolve(Grid a, Grid b);

    (double Determinant, Grid Coefficients) Characteristic(Grid a);

    (bool Succeeded, Complex[] Values) Eigenvalues(Grid a);

    (Grid U, Grid S, Grid V) Svd(Grid a);

    (Grid Values, Grid Vectors) SymmetricEigen(Grid a);

    (Grid Rotation, Grid Stretch) Polar(Grid a);
}
