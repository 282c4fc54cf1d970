using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Reads the languages to which a formula is exported, and finds what stands in the way.</summary>
internal sealed class ExportReader(IMethodSymbol method, AttributeUse use)
{
    private const string Property = "Export";

    private static readonly Language[] All = [Language.Glsl, Language.Hlsl, Language.C];

    /// <summary>Those whose constant can be declared. It is there even after an error, so that its uses draw no second one.</summary>
    public IEnumerable<Language> Languages => WantedBy(use).Where(language => Clash(language) is null);

    /// <summary>The error, if the formula cannot be exported as asked.</summary>
    public Problem? Check(Formula formula) =>
        Obstacle(formula) is { } obstacle ? new(Errors.BadExport, use.LocationOf(Property), new([method.Name, obstacle])) : null;

    private static int FlagsOf(AttributeUse? attribute) => attribute?[Property] as int? ?? 0;

    private static IEnumerable<Language> WantedBy(AttributeUse? attribute) =>
        All.Where(language => (FlagsOf(attribute) & (int)language) != 0);

    private string? Obstacle(Formula formula)
    {
        const string OneElement = "give its work on numbers, vectors and matrices a formula, export that, and call it from this one";
        var wanted = WantedBy(use).ToList();
        return formula switch
        {
            _ when FlagsOf(use) == 0 => null,
            _ when FlagsOf(use) != wanted.Sum(language => (int)language) =>
                $"{FlagsOf(use)} is no set of languages: join the members of FormulaLanguages with |",
            { HasSpans: true } => $"it runs over spans: {OneElement}",
            _ when formula.Operands.FirstOrDefault(operand => operand.Kind == OperandKind.Struct) is { } own =>
                $"'{own.Name}' is a struct of yours: {OneElement}",
            { Scalar.IsReal: false } => $"its scalar is {formula.Scalar.PlainName}: use float, or for C also double",
            { Scalar.Kind: ScalarKind.Double } when wanted.Exists(language => language != Language.C) =>
                "a shader has no double: export it to C alone, or export a float formula that calls it",
            _ => wanted.Select(Clash).FirstOrDefault(clash => clash is not null),
        };
    }

    private string? Clash(Language language)
    {
        var (type, constant) = (method.ContainingType, $"{method.Name}{language}");
        if (type.Name == constant || !type.GetMembers(constant).IsEmpty || type.TypeParameters.Any(each => each.Name == constant))
            return $"the name '{constant}', which its text needs, is taken: rename one of the two";
        var earlier = type.GetMembers(method.Name).OfType<IMethodSymbol>()
            .TakeWhile(overload => !SymbolEqualityComparer.Default.Equals(overload, method));
        return earlier.Any(overload => WantedBy(FormulaReader.AttributeOf(overload)).Contains(language))
            ? $"an overload has the text '{constant}' already: give this one a name of its own"
            : null;
    }
}
