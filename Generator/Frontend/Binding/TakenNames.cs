using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Finds the names that generated code would like to use, but that the user has given another meaning.</summary>
internal static class TakenNames
{
    public static IEnumerable<string> In(INamedTypeSymbol type, SemanticModel model, SyntaxNode declaration)
    {
        var scopes = Scopes(type).ToList();
        bool IsTaken(string name, string space)
        {
            var meanings = scopes.SelectMany(scope => scope.GetMembers(name))
                .Concat(model.LookupSymbols(declaration.SpanStart, name: name));
            return type.TypeParameters.Any(parameter => parameter.Name == name) || meanings.Any(symbol => !IsTypeIn(symbol, space));
        }

        var names = FrameworkNames.Namespaces
            .Where(entry => IsTaken(entry.Key, entry.Value) || IsTaken(entry.Key + "Attribute", entry.Value))
            .Select(entry => entry.Key);
        if (IsTaken(FrameworkNames.NativeInteger, "") || IsTaken("nuint", ""))
            names = names.Append(FrameworkNames.NativeInteger);
        return names.OrderBy(name => name, StringComparer.Ordinal);
    }

    // A using directive in the user's file may hide a member of an outer namespace, which the generated file would still see.
    private static IEnumerable<INamespaceOrTypeSymbol> Scopes(INamedTypeSymbol type)
    {
        yield return type;
        foreach (var nested in type.GetTypeMembers().Where(nested => nested.IsValueType))
            yield return nested;
        for (var space = type.ContainingNamespace; space is not null; space = space.ContainingNamespace)
            yield return space;
    }

    private static bool IsTypeIn(ISymbol symbol, string space) =>
        symbol is INamedTypeSymbol { ContainingType: null } && symbol.ContainingNamespace.ToDisplayString() == space;
}
