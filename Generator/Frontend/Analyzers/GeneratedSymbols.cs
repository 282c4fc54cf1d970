using FixedMatrix.Generator.Frontend.Binding;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Analyzers;

/// <summary>Tells generated code from the user's. An analyzer sees both, where the generator sees only the user's.</summary>
internal static class GeneratedSymbols
{
    /// <summary>The compiler puts each generated file under its generator's name.</summary>
    private const string Folder = "FixedMatrixGenerator";

    public static bool IsGenerated(this SyntaxReference? part) => part?.SyntaxTree.FilePath.Contains(Folder) == true;

    /// <summary>Whether it is one of our matrices, vectors or Cholesky factors, in this project or in a referenced one.</summary>
    public static bool HoldsEntries(this ITypeSymbol type) => type.Implements("IStoredEntries");

    /// <summary>Whether it is a struct of factors that no serializer may store.</summary>
    public static bool RefusesStoring(this ITypeSymbol type) => type.Implements("INotMemberWise") && !type.HoldsEntries();

    /// <summary>Whether it is a member that a declaration gets, and not one of the user's own in its place.</summary>
    public static bool IsGeneratedMember(this IMethodSymbol method)
    {
        if (!method.DeclaringSyntaxReferences.IsEmpty)
            return method.DeclaringSyntaxReferences.All(IsGenerated);

        // In a built library only the names are left to go by.
        var type = method.ContainingType;
        var isOurType = type.HoldsEntries() || AttributeUse.On(type).Count > 0 || type.ContainingType?.HoldsEntries() == true;
        var isOurName = MemberCatalogue.Contains(method.Name)
            || method.Name is "TryUpdate" or WellKnownMemberNames.MultiplyOperatorName;
        return isOurType && isOurName;
    }

    private static bool Implements(this ITypeSymbol type, string name) => type.IsValueType && type.Interfaces.Any(contract =>
        contract.Name == name && contract.ContainingNamespace.ContainingNamespace?.Name == "FixedMatrix");
}
