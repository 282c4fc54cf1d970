using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Methods;

/// <summary>Lays out the structs of a declaration.</summary>
internal static class Layouts
{
    /// <param name="shape">The declaration.</param>
    /// <param name="name">How code refers to the main struct.</param>
    /// <param name="prefix">What code puts before the name of a nested one.</param>
    public static LayoutSet Of(ShapeSpec shape, string name, string prefix = "")
    {
        var (rows, columns) = (shape.Rows, shape.Columns);
        var dense = shape.IsStructured ? Dense(prefix + "Dense", rows, columns) : Dense(name, rows, columns, shape.IsReadOnly);
        var main = shape.IsStructured ? Structured(name, shape, dense) : dense;
        var input = Vector(prefix + (shape.IsSquare ? "Vector" : "Input"), columns, k => MemberNames.Component(k, columns));
        return new LayoutSet(
            main,
            shape.IsSquare ? dense : Dense(prefix + "Transposed", columns, rows),
            input,
            shape.IsSquare ? input : Vector(prefix + "Output", rows, k => MemberNames.Component(k, rows)),
            MemberNames.HasCoefficients(shape) ? Vector(prefix + "Coefficients", rows, k => $"A{k + 1}") : null);
    }

    public static Layout Dense(string name, int rows, int columns, bool isReadOnly = false)
    {
        var fields = Enumerable.Range(0, rows * columns).Select(k => MemberNames.Entry(k / columns, k % columns, rows, columns));
        return new Layout(name, rows, columns, Consecutive(rows * columns), [.. fields]) { IsReadOnly = isReadOnly };
    }

    private static Layout Vector(string name, int length, Func<int, string> field) =>
        new(name, length, 1, Consecutive(length), [.. Enumerable.Range(0, length).Select(field)]) { IsVector = true };

    private static Cell[] Consecutive(int count) => [.. Enumerable.Range(0, count).Select(slot => new Cell(slot))];

    private static Layout Structured(string name, ShapeSpec shape, Layout dense)
    {
        var (isSymmetric, n, slots) = (shape.Structure != Structure.General, shape.Columns, 0);
        var cells = new Cell[shape.Rows * n];
        for (var i = 0; i < shape.Rows; i++)
        {
            for (var j = 0; j < (isSymmetric ? i + 1 : n); j++)
            {
                var constant = shape.Pattern.Count > 0 ? shape.Pattern[(i * n) + j] : null;
                var cell = cells[(i * n) + j] = constant is null ? new Cell(slots++) : new Cell(-1, constant.Value);
                if (isSymmetric)
                    cells[(j * n) + i] = cell;
            }
        }

        return new Layout(name, shape.Rows, n, cells, [.. MemberNames.Fields(shape)])
        {
            IsReadOnly = shape.IsReadOnly,
            IsSymmetric = isSymmetric,
            Expanded = dense,
        };
    }
}
