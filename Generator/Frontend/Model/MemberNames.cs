namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>The names that a declaration's generated members take.</summary>
internal static class MemberNames
{
    public const string Kernels = "MatrixKernels";
    public const string WarmUp = "WarmUp";
    public const string Factors = "Factors";
    public const string CholeskyFactor = "CholeskyFactor";

    public static string Entry(int row, int column, int rows, int columns) =>
        $"M{row + 1}{(Math.Max(rows, columns) > 9 ? "_" : "")}{column + 1}";

    public static string Component(int index, int length) => length <= 4 ? "XYZW".Substring(index, 1) : $"V{index + 1}";

    public static IEnumerable<string> Fields(ShapeSpec shape) =>
        from i in Enumerable.Range(0, shape.Rows)
        from j in Enumerable.Range(0, shape.Structure == Structure.General ? shape.Columns : i + 1)
        where shape.Pattern.Count == 0 || shape.Pattern[(i * shape.Columns) + j] is null
        select Entry(i, j, shape.Rows, shape.Columns);

    /// <summary>The nested types whose names are reserved.</summary>
    public static IEnumerable<string> NestedTypes(ShapeSpec shape)
    {
        List<string> names = [Kernels];
        if (shape.Algebra is null)
            names.AddRange(shape.IsSquare ? ["Vector"] : ["Input", "Output", "Transposed"]);
        if (shape is { Algebra: null, IsStructured: true })
            names.Add("Dense");
        if (MemberCatalogue.Has(shape, MemberGroup.Coefficients))
            names.Add("Coefficients");
        return names;
    }

    /// <summary>The nested types that are left out where their names are taken.</summary>
    public static IEnumerable<string> Factorisations(ShapeSpec shape)
    {
        if (MemberCatalogue.Has(shape, MemberGroup.Lu))
            yield return Factors;
        if (MemberCatalogue.Has(shape, MemberGroup.Cholesky))
            yield return CholeskyFactor;
    }
}
