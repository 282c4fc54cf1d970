using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Analyzers;

internal static class JsonAttributes
{
    /// <summary>The uses of an attribute of System.Text.Json.</summary>
    public static IEnumerable<AttributeData> Json(this ISymbol symbol, string name) => symbol.GetAttributes().Where(use =>
        use.AttributeClass is { ContainingNamespace.Name: "Serialization" } type && type.Name == name + "Attribute");

    public static bool HasJson(this ISymbol symbol, string name) => symbol.Json(name).Any();

    public static TypedConstant Named(this AttributeData? use, string name) =>
        use?.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value ?? default;
}
