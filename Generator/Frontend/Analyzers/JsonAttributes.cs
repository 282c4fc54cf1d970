using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Analyzers;

internal static class JsonAttributes
{
    /// <summary>The uses of an attribute of System.Text.Json.</summary>
    public static IEnumerable<AttributeData> Json(this ISymbol symbol, string name) => symbol.GetAttributes().Where(use =>
        use.AttributeClass is { ContainingNamespace.Name: "Serialization" } type && type.Name == name + "Attribute");

    public static bool HasJson(this ISymbol symbol, string name) => symbol.Json(name).Any();

    /// <summary>Whether each field of a generated struct is marked for the serializer. A pattern of constants has none.</summary>
    public static bool ShowsFields(this ITypeSymbol type) =>
        type.GetMembers().OfType<IFieldSymbol>().All(field => field.IsStatic || field.HasJson("JsonInclude"));

    /// <summary>Whether the project has the package's converter, as it does from .NET 8 on.</summary>
    public static bool HasMatrixConverter(this Compilation compilation) =>
        compilation.GetTypeByMetadataName("FixedMatrix.MatrixJsonConverter") is not null;

    public static TypedConstant Named(this AttributeData? use, string name) =>
        use?.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value ?? default;
}
