using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Reads a pattern such as "x 0; x 1" into constants, with null for each free entry.</summary>
internal static class PatternParser
{
    public static EquatableArray<double?> Parse(string text, ShapeSpec shape)
    {
        var rows = TextGrid.Split(text, "pattern");
        var cells = rows.SelectMany(row => row).Select(word => Entry(word, shape.Scalar)).ToList();
        TextGrid.RequireShape(text, rows, shape.Rows, shape.Columns, "pattern", isSizeDeclared: true);
        for (var k = 0; k < cells.Count && shape.Structure != Structure.General; k++)
        {
            var (i, j) = (k / shape.Columns, k % shape.Columns);
            if (cells[k] != cells[(j * shape.Columns) + i])
            {
                var places = $"at row {i + 1}, column {j + 1} and at row {j + 1}, column {i + 1}";
                throw rows[i][j].Fault($"The matrix is symmetric, but its pattern differs {places}: make the two alike");
            }
        }

        return new(cells.All(cell => cell is null) ? [] : cells);
    }

    private static double? Entry(Word word, ScalarSpec scalar)
    {
        if (word.Text is "x" or "X" or "*")
            return null;
        var value = NumberText.Parse(word.Text) ?? throw word.Fault(
            $"'{word.Shown}' is not an entry of a pattern: write x for a free entry, or a number such as 0, -1 or 0.5");
        NumberText.RequireFit(value, word, scalar);
        return value;
    }
}
