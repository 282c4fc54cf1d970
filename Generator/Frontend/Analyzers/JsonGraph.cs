using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Analyzers;

/// <summary>Walks the types that System.Text.Json stores, each once.</summary>
/// <param name="includesFields">Whether the options include public fields.</param>
/// <param name="isConverted">Whether the options have a converter for a type that holds matrices.</param>
internal sealed class JsonGraph(bool includesFields, Func<ITypeSymbol, bool> isConverted)
{
    /// <summary>A generic type whose members have ever longer type arguments has no end.</summary>
    private const int MostTypes = 5_000;
    private const int DeepestTypeArguments = 16;

    /// <summary>The value of JsonIgnoreCondition.Always.</summary>
    private const int Always = 1;

    private readonly HashSet<ITypeSymbol> seen = new(SymbolEqualityComparer.Default);

    public static IEnumerable<ITypeSymbol> WithBases(ITypeSymbol type)
    {
        for (var each = type; each is not null; each = each.BaseType)
            yield return each;
    }

    /// <summary>The matrices and factors that are reached from a type, but for those found before.</summary>
    public IEnumerable<INamedTypeSymbol> GeneratedBelow(ITypeSymbol? root)
    {
        var open = new Queue<ITypeSymbol?>([root]);
        while (open.Count > 0 && seen.Count < MostTypes)
        {
            if (open.Dequeue() is not { } type || Depth(type) > DeepestTypeArguments || !seen.Add(type))
                continue;
            if (type is INamedTypeSymbol generated && (generated.HoldsEntries() || generated.RefusesStoring()))
                yield return generated;
            else if (!type.HasJson("JsonConverter") && !isConverted(type))
                Parts(type).ToList().ForEach(open.Enqueue);
        }
    }

    private static int Depth(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => 1 + Depth(array.ElementType),
        INamedTypeSymbol { TypeArguments.IsEmpty: false } generic => 1 + generic.TypeArguments.Max(Depth),
        _ => 0,
    };

    private static bool IsIgnored(ISymbol member) =>
        member.Json("JsonIgnore").Any(use => use.Named("Condition").Value is null or Always);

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
