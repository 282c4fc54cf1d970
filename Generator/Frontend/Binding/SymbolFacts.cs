using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

internal static class SymbolFacts
{
    /// <summary>Whether the symbol has an attribute of the class with this full name, or of one derived from it.</summary>
    public static bool HasAttribute(this ISymbol symbol, string fullName)
    {
        foreach (var data in symbol.GetAttributes())
        {
            for (var type = data.AttributeClass; type is not null; type = type.BaseType)
            {
                if (fullName.EndsWith(type.Name, StringComparison.Ordinal) && type.ToDisplayString() == fullName)
                    return true;
            }
        }

        return false;
    }

    /// <summary>Its declaration, if that is in this project. In an editor, other projects have source too.</summary>
    public static SyntaxNode? SyntaxIn(this ISymbol symbol, Compilation compilation) =>
        symbol.DeclaringSyntaxReferences.FirstOrDefault(
            reference => compilation.ContainsSyntaxTree(reference.SyntaxTree))?.GetSyntax();

    /// <summary>Whether the symbol or a type around it is obsolete.</summary>
    public static bool IsObsolete(this ISymbol symbol) =>
        symbol.HasAttribute("System.ObsoleteAttribute") || (symbol.ContainingType?.IsObsolete() ?? false);
}
