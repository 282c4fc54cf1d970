using FixedMatrix.Generator.Formulas;
using FixedMatrix.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Binding;

/// <summary>Finds the inputs and the assignments that a formula never reads.</summary>
internal static class UnreadNames
{
    public static List<Problem> Of(IMethodSymbol method)
    {
        var use = AttributeUse.On(method).Find(attribute => attribute is { Name: "MatrixFormulaAttribute", IsComplete: true });
        if (use?[0] is not string text || UsesIn(text) is not { } uses)
            return [];

        var inputs =
            from parameter in method.Parameters
            where IsInput(parameter) && !uses.Read.Contains(parameter.Name) && !uses.Assigned.Contains(parameter.Name)
            select new Problem(Errors.UnreadName, parameter.Locations[0], new([parameter.Name]));
        var assignments =
            from name in uses.Unread([.. method.Parameters.Select(parameter => parameter.Name)])
            select new Problem(Errors.UnreadName, use.LocationIn(0, name.Spot), new([name.Shown]));
        return [.. inputs, .. assignments];
    }

    // An output can take the result, or the flags of success, without being named.
    private static bool IsInput(IParameterSymbol parameter) => parameter.RefKind != RefKind.Out && parameter.Type.Name != "Span";

    private static NameUses? UsesIn(string text)
    {
        try
        {
            return new NameUses(FormulaTokens.Split(text));
        }
        catch (TextException)
        {
            // The generator reports it.
            return null;
        }
    }
}
