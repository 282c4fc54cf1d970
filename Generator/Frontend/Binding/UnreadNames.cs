using FixedMatrix.Generator.Frontend.Formulas;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Finds the inputs and the assignments that a formula never reads.</summary>
internal static class UnreadNames
{
    public static List<Problem> Of(IMethodSymbol method)
    {
        if (FormulaReader.AttributeOf(method) is not { IsComplete: true } use)
            return [];
        if (use[0] is not string text || FormulaParser.TryParse(text) is not { } syntax)
            return [];

        var uses = new NameUses(syntax);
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
}
