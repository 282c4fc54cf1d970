using System.Globalization;

namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>
/// A callee's operand as an assembly keeps it for its users, such as "In x 3x1". A caller needs no more of its type.
/// </summary>
internal static class OperandText
{
    /// <summary>No parameter can have this name.</summary>
    public const string ResultName = "=";

    private const string StructMark = "T:";

    public static IEnumerable<string> Of(Formula formula) =>
        formula.Operands.Select(
            operand => Of(ReferenceEquals(operand, formula.Result) ? operand with { Name = ResultName } : operand));

    /// <param name="text">What <see cref="Of(Formula)"/> gave.</param>
    /// <param name="scalar">The callee's scalar.</param>
    /// <param name="structOf">Finds a struct by its <see cref="Operand.TypeId"/>.</param>
    public static Operand Parse(string text, ScalarSpec scalar, Func<string, Operand> structOf)
    {
        var words = text.Split([' '], 3);
        var operand = words[2] switch
        {
            "bool" => new Operand("", null, "bool") { Kind = OperandKind.Condition },
            var id when id.StartsWith(StructMark, StringComparison.Ordinal) => structOf(id.Substring(StructMark.Length)),
            var shape => OfShape([.. shape.Split('x').Select(size => int.Parse(size, CultureInfo.InvariantCulture))], scalar),
        };
        return operand with { Name = words[1], Direction = (Direction)Enum.Parse(typeof(Direction), words[0]) };
    }

    private static Operand OfShape(int[] size, ScalarSpec scalar) => Operand.OfShape(size[0], size[1], scalar);

    private static string Of(Operand operand) => $"{operand.Direction} {operand.Name} " + operand.Kind switch
    {
        OperandKind.Condition => "bool",
        OperandKind.Struct => StructMark + operand.TypeId,
        _ => FormattableString.Invariant($"{operand.Size.Rows}x{operand.Size.Columns}"),
    };
}
