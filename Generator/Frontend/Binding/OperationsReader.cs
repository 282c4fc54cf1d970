using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Finds a family of operations that a declaration asks for by name, and of which it can have no member.</summary>
internal static class OperationsReader
{
    public static Problem? Unmet(GeneratorAttributeSyntaxContext context, IReadOnlyList<ShapeSpec> shapes)
    {
        var use = new AttributeUse(context.Attributes[0]);

        // All, and whatever is left of it, is negative and names nothing.
        if (use["Operations"] is not (int asked and > 0))
            return null;
        var unmet = Enum.GetValues(typeof(Families)).Cast<Families>()
            .Where(family => (asked & (int)family) != 0)
            .FirstOrDefault(family => !shapes.Any(shape => Gives(shape, family)));
        if (unmet == Families.None)
            return null;

        var last = shapes[shapes.Count - 1];
        var entries = MemberCatalogue.OfMatrices.Where(entry => entry.Family == unmet);
        var cause = last.Role == Role.Extension && unmet == Families.Batch ? "extensions have no batches" : Lack(last, entries);
        return new Problem(Errors.UnmetOperations, use.LocationOf("Operations"), new([$"{unmet}", cause]));
    }

    /// <summary>Why a matrix has none of these entries, as half a sentence.</summary>
    public static string Lack(ShapeSpec shape, IEnumerable<CatalogueEntry> entries)
    {
        bool WouldSuit(ShapeSpec other) => entries.Any(entry => entry.Needs(other));
        var real = shape with { Scalar = ScalarSpec.Single };
        return shape switch
        {
            _ when WouldSuit(shape) => $"its Operations leave out {entries.First().Family}",
            { Scalar.IsLanes: true, IsSquare: true } when WouldSuit(shape with { Rows = 4, Columns = 4 }) =>
                "on lanes that goes up to 4×4",
            _ when WouldSuit(real with { Scalar = ScalarSpec.Double }) =>
                $"{shape.Scalar.PlainName} lacks that, which float and double have",
            _ when WouldSuit(real) => "only float has that",
            { IsSquare: false } when WouldSuit(real with { Columns = shape.Rows }) =>
                $"a {shape.Rows}×{shape.Columns} matrix is not square",
            _ => "a matrix of this size lacks that, or one outside an algebra",
        };
    }

    private static bool Gives(ShapeSpec shape, Families family) => MemberCatalogue.For(shape).Any(entry => entry.Family == family);
}
