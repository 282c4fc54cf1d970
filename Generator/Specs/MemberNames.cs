namespace FixedMatrix.Generator.Specs;

/// <summary>The names that a declaration's generated members take.</summary>
internal static class MemberNames
{
    public const string Kernels = "MatrixKernels";

    public static string Entry(int row, int column, int rows, int columns) => $"M{row + 1}{(Math.Max(rows, columns) > 9 ? "_" : "")}{column + 1}";

    public static string Component(int index, int length) => length <= 4 ? "XYZW".Substring(index, 1) : $"V{index + 1}";

    public static IEnumerable<string> Fields(ShapeSpec shape) =>
        from i in Enumerable.Range(0, shape.Rows)
        from j in Enumerable.Range(0, shape.Structure == Structure.General ? shape.Columns : i + 1)
        where shape.Pattern.Count == 0 || shape.Pattern[(i * shape.Columns) + j] is null
        select Entry(i, j, shape.Rows, shape.Columns);

    public static bool HasCoefficients(ShapeSpec shape) => shape.IsSquare && shape.Has(Families.Characteristic);

    public static IEnumerable<string> NestedTypes(ShapeSpec shape) => Split(
        (true, Kernels), (shape.IsSquare, "Vector"), (!shape.IsSquare, "Input Output Transposed"), (shape.IsStructured, "Dense"), (HasCoefficients(shape), "Coefficients"));

    /// <summary>The methods, properties and constants, which a member of the user's may replace.</summary>
    public static IEnumerable<string> Replaceable(ShapeSpec shape)
    {
        var (scalar, square) = (shape.Scalar, shape.IsSquare);
        var isField = scalar.CanDivide && !scalar.IsLanes;
        var (inverse, characteristic) = (square && shape.Has(Families.Inverse), HasCoefficients(shape));
        var (pseudo, decompositions) = (shape.Has(Families.PseudoInverse) && !scalar.IsLanes, shape.Has(Families.Decompositions) && scalar.IsReal);
        return Split(
            (true, "Rows Columns Zero Item CopyTo Equals GetHashCode ToString Transpose DebuggerRows"),
            (square, "Identity Trace Determinant"),
            (shape.IsStructured, "FromFreeEntries"),
            (scalar.Kind == ScalarKind.Complex, "ConjugateTranspose"),
            (inverse, "Adjugate"),
            (inverse && scalar.CanDivide, "TryInvert Inverse InverseUnchecked TrySolve Solve"),
            (characteristic, "CharacteristicCoefficients"),
            (characteristic && !scalar.IsLanes, "Faddeev PowerTraces ResolventAdjugate"),
            (characteristic && isField, "TryEigenvector"),
            (characteristic && scalar.IsReal, "TryEigenvalues"),
            (pseudo, "Rank"),
            (pseudo && isField, "PseudoInverse SolveLeastSquares SolveDamped ProjectOntoNullSpace"),
            (pseudo && isField && square, "TryFaddeevPseudoInverse TryGroupInverse"),
            (decompositions, "SingularValues"),
            (decompositions && square, "Svd SymmetricEigen Polar"),
            (square && scalar.IsReal && shape.Has(Families.Batch), "InvertAll InvertAllUnchecked"));
    }

    private static IEnumerable<string> Split(params (bool Applies, string Names)[] groups) =>
        groups.Where(group => group.Applies).SelectMany(group => group.Names.Split(' '));
}
