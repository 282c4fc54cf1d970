using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Compares how far two types can be seen.</summary>
internal static class Visibility
{
    /// <summary>Whether a type may appear in the public members of another.</summary>
    public static bool IsAtLeast(ITypeSymbol used, ITypeSymbol user) =>
        WithContainers(used).All(limit => WithContainers(user).Any(own => IsWithin(own, limit))
            && (limit as INamedTypeSymbol)?.TypeArguments.All(argument => IsAtLeast(argument, user)) != false);

    private static IEnumerable<ITypeSymbol> WithContainers(ITypeSymbol type)
    {
        for (var current = type; current is not null and not ITypeParameterSymbol; current = current.ContainingType)
            yield return current;
    }

    /// <summary>Whether the modifier of one type hides it wherever that of another hides the other.</summary>
    private static bool IsWithin(ITypeSymbol type, ITypeSymbol limit)
    {
        var own = type.DeclaredAccessibility;
        var staysInAssembly = own is Accessibility.Private or Accessibility.Internal or Accessibility.ProtectedAndInternal;
        var isBeside = WithContainers(type).Skip(1).Any(container => IsOrDerives(container, limit.ContainingType));
        var isNarrowerBeside = isBeside
            && (own is Accessibility.Private or Accessibility.ProtectedAndInternal || own == limit.DeclaredAccessibility);
        return limit.DeclaredAccessibility switch
        {
            Accessibility.Internal => staysInAssembly,
            Accessibility.Private => isBeside && own == Accessibility.Private,
            Accessibility.ProtectedOrInternal =>
                staysInAssembly || isNarrowerBeside || (isBeside && own == Accessibility.Protected),
            Accessibility.Protected or Accessibility.ProtectedAndInternal => isNarrowerBeside,
            _ => true,
        };
    }

    private static bool IsOrDerives(ITypeSymbol? type, ITypeSymbol? other) =>
        type is not null && (SymbolEqualityComparer.Default.Equals(type, other) || IsOrDerives(type.BaseType, other));
}
