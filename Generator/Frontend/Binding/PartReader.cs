using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Reads the attributes and interfaces that the user has put on a struct that is also generated.</summary>
internal static class PartReader
{
    private const string Json = "System.Text.Json.Serialization.";

    public static StructPart Read(INamedTypeSymbol type, string key) => new(key)
    {
        Json = JsonChoiceOf(type),
        Properties = HasOwnFormat(type) ? JsonProperties.Written : MayHoldEntries(type) ? JsonProperties.Read : JsonProperties.None,
        HasJsonConstructor = JsonConstructors(type).Any(),
        HasUnmappedMemberHandling = type.HasAttribute(Json + "JsonUnmappedMemberHandlingAttribute"),
        IsSerializable = type.IsSerializable,
        IsXmlSerializable = type.AllInterfaces.Any(contract => contract.Name == "IXmlSerializable"),
        HasDataContract = type.HasAttribute("System.Runtime.Serialization.DataContractAttribute"),
        SerializesItself = type.AllInterfaces.Any(contract => contract.Name is "ISerializable" or "IXmlSerializable"),
        HasOnlyEqualsByReference = HasOnlyEqualsByReference(type),
        Unimplemented = new(InterfaceReader.Unimplemented(type)),
    };

    private static JsonChoice JsonChoiceOf(INamedTypeSymbol type)
    {
        if (type.HasAttribute(Json + "JsonConverterAttribute"))
            return JsonChoice.Own;
        return type.HasAttribute(Json + "JsonAttribute") ? JsonChoice.MemberWise : JsonChoice.None;
    }

    // With no attribute to say so, a settable array or string may still be how the entries were stored.
    private static bool MayHoldEntries(INamedTypeSymbol type) =>
        SettableProperties(type)
            .Any(property => property is { DeclaredAccessibility: Accessibility.Public, Type.IsReferenceType: true });

    // A property that the serializer sets, or a constructor that takes an array, say. What was stored that way must still open.
    private static bool HasOwnFormat(INamedTypeSymbol type)
    {
        static bool IsProperty(IParameterSymbol parameter) => parameter.ContainingType.GetMembers().OfType<IPropertySymbol>()
            .Any(property => string.Equals(property.Name, parameter.Name, StringComparison.OrdinalIgnoreCase));
        return SettableProperties(type).Any(property => property.HasAttribute(Json + "JsonAttribute"))
            || JsonConstructors(type).SelectMany(constructor => constructor.Parameters).Any(IsProperty);
    }

    private static IEnumerable<IPropertySymbol> SettableProperties(INamedTypeSymbol type) =>
        type.GetMembers().OfType<IPropertySymbol>()
        .Where(property => property is { IsStatic: false, IsIndexer: false, SetMethod: not null })
        .Where(property => !property.HasAttribute(Json + "JsonIgnoreAttribute"));

    private static IEnumerable<IMethodSymbol> JsonConstructors(INamedTypeSymbol type) =>
        type.InstanceConstructors.Where(constructor => constructor.HasAttribute(Json + "JsonConstructorAttribute"));

    private static bool HasOnlyEqualsByReference(INamedTypeSymbol type)
    {
        var operands = type.GetMembers().OfType<IMethodSymbol>()
            .Where(method => method.Name.Split('.').Last() == nameof(Equals) && method is { IsStatic: false, Parameters.Length: 1 })
            .Select(method => method.Parameters[0])
            .Where(operand => SymbolEqualityComparer.Default.Equals(operand.Type, type))
            .Where(operand => operand.RefKind is not (RefKind.Ref or RefKind.Out))
            .ToList();
        return operands.Count > 0 && operands.TrueForAll(operand => operand.RefKind != RefKind.None);
    }
}
