using FixedMatrix.Generator.Binding;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Analyzers;

/// <summary>Walks the types that a JsonSerializerContext stores, each once.</summary>
/// <param name="options">The context's JsonSourceGenerationOptions, if it has any.</param>
/// <param name="project">Its assembly, in which it sees no generated code.</param>
internal sealed class JsonGraph(AttributeData? options, IAssemblySymbol project)
{
    /// <summary>A generic type whose members have ever longer type arguments has no end.</summary>
    private const int MostTypes = 5_000;
    private const int DeepestTypeArguments = 16;

    /// <summary>The value of JsonIgnoreCondition.Always.</summary>
    private const int Always = 1;

    private readonly HashSet<ITypeSymbol> seen = new(SymbolEqualityComparer.Default);
    private readonly bool includesFields = options.Named("IncludeFields").Value is true;

    private readonly List<ITypeSymbol> converters =
        options.Named("Converters") is { Kind: TypedConstantKind.Array, IsNull: false } listed
            ? [.. listed.Values.Select(item => item.Value).OfType<ITypeSymbol>()]
            : [];

    /// <summary>The matrices that are reached from a type and would lose their entries, but for those found before.</summary>
    public IEnumerable<INamedTypeSymbol> LostBelow(ITypeSymbol? root)
    {
        var open = new Queue<ITypeSymbol?>([root]);
        while (open.Count > 0 && seen.Count < MostTypes)
        {
            if (open.Dequeue() is not { } type || Depth(type) > DeepestTypeArguments || !seen.Add(type) || IsConverted(type))
                continue;
            if (type is INamedTypeSymbol matrix && matrix.HoldsEntries())
            {
                if (!KeepsEntries(matrix))
                    yield return matrix;
                continue;
            }

            foreach (var part in Parts(type))
                open.Enqueue(part);
        }
    }

    private static int Depth(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => 1 + Depth(array.ElementType),
        INamedTypeSymbol { TypeArguments.IsEmpty: false } generic => 1 + generic.TypeArguments.Max(Depth),
        _ => 0,
    };

    private static IEnumerable<ITypeSymbol> WithBases(ITypeSymbol type)
    {
        for (var each = type; each is not null; each = each.BaseType)
            yield return each;
    }

    /// <summary>A factory in the options may serve any type, so it gets the benefit of the doubt.</summary>
    private static bool MayConvert(ITypeSymbol converter, ITypeSymbol type) => WithBases(converter).Any(each => each switch
    {
        { Name: "JsonConverterFactory" } => converter.Name != "JsonStringEnumConverter",
        INamedTypeSymbol { Name: "JsonConverter", TypeArguments: [var converted] } =>
            SymbolEqualityComparer.Default.Equals(converted, type),
        _ => false,
    });

    private static bool IsIgnored(ISymbol member) =>
        member.Json("JsonIgnore").Any(use => use.Named("Condition").Value is null or Always);

    private bool IsConverted(ITypeSymbol type) =>
        type.Json("JsonConverter").Any(use => IsBuiltBefore(type) || !use.ApplicationSyntaxReference.IsGenerated())
        || converters.Exists(converter => MayConvert(converter, type));

    private bool IsBuiltBefore(ITypeSymbol type) => !SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, project);

    /// <summary>Whether the user stores it through members of their own, or its fields are built already and so are seen.</summary>
    private bool KeepsEntries(INamedTypeSymbol matrix) => PartReader.MayStoreThroughProperties(matrix)
        || (IsBuiltBefore(matrix) && matrix.GetMembers().OfType<IFieldSymbol>().Any(IsStored))
        || matrix.GetMembers().OfType<IFieldSymbol>().All(field => field.IsStatic);

    private IEnumerable<ITypeSymbol?> Parts(ITypeSymbol type)
    {
        var sequence = type.AllInterfaces.Prepend(type as INamedTypeSymbol)
            .FirstOrDefault(contract =>
                contract is { Name: "IEnumerable" or "IAsyncEnumerable" or "Memory" or "ReadOnlyMemory", Arity: 1 });
        if (sequence is not null)
            return sequence.TypeArguments;

        var owners = type.TypeKind == TypeKind.Interface ? type.AllInterfaces.Prepend(type) : WithBases(type);
        var members = owners.SelectMany(owner => owner.GetMembers())
            .Where(member => IsStored(member) && !member.HasJson("JsonConverter"));
        return members.Select(member => (member as IPropertySymbol)?.Type ?? (member as IFieldSymbol)?.Type)
            .Concat(type.Json("JsonDerivedType").Select(use => use.ConstructorArguments.FirstOrDefault().Value as ITypeSymbol));
    }

    private bool IsStored(ISymbol member) => member switch
    {
        { IsStatic: true } or not (IFieldSymbol or IPropertySymbol { IsIndexer: false }) => false,
        _ when IsIgnored(member) => false,
        _ when member.HasJson("JsonInclude") => true,
        _ => member.DeclaredAccessibility == Accessibility.Public && (member is IPropertySymbol || includesFields),
    };
}
