namespace FixedMatrix.Generator.Model;

/// <summary>The names that a declaration's generated members take.</summary>
internal static class MemberNames
{
    public const string Kernels = "MatrixKernels";

    public static string Entry(int row, int column, int rows, int columns) =>
        $"M{row + 1}{(Math.Max(rows, columns) > 9 ? "_" : "")}{column + 1}";

    public static string Component(int index, int length) => length <= 4 ? "XYZW".Substring(index, 1) : $"V{index + 1}";

    public static IEnumerable<string> Fields(ShapeSpec shape) =>
        from i in Enumerable.Range(0, shape.Rows)
        from j in Enumerable.Range(0, shape.Structure == Structure.General ? shape.Columns : i + 1)
        where shape.Pattern.Count == 0 || shape.Pattern[(i * shape.Columns) + j] is null
        select Entry(i, j, shape.Rows, shape.Columns);

    public static bool HasCoefficients(ShapeSpec shape) => shape.IsSquare && shape.Has(Families.Characteristic);

    public static IEnumerable<string> NestedTypes(ShapeSpec shape)
    {
        List<string> names = shape.IsSquare ? [Kernels, "Vector"] : [Kernels, "Input", "Output", "Transposed"];
        if (shape.IsStructured)
            names.Add("Dense");
        if (HasCoefficients(shape))
            names.Add("Coefficients");
        return names;
    }
}
