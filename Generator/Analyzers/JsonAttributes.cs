using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Analyzers;

internal static class JsonAttributes
{
    /// <summary>The uses of this attribute of System.Text.Json that its generator can see: all but those that ours wrote.</summary>
    public static IEnumerable<AttributeData> Json(this ISymbol symbol, string name) => symbol.GetAttributes().Where(use =>
        use.AttributeClass is { ContainingNamespace.Name: "Serialization" } type
        && type.Name == name + "Attribute"
        && !use.ApplicationSyntaxReference.IsGenerated());

    public static bool HasJson(this ISymbol symbol, string name) => symbol.Json(name).Any();

    public static TypedConstant Named(this AttributeData? use, string name) =>
        use?.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value ?? default;
}
