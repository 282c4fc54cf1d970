using FixedMatrix.Generator.Diagnostics;
using FixedMatrix.Generator.Specs;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Reading;

/// <summary>Reads the user's type that receives generated members.</summary>
internal static class HostReader
{
    public static HostSpec Read(INamedTypeSymbol type, SemanticModel model, SyntaxNode declaration)
    {
        var types = new List<TypeSpec>();
        for (var current = type; current is not null; current = current.ContainingType)
            types.Insert(0, Describe(current, declaration));
        var space = type.ContainingNamespace;
        var members = MemberSignatures(type, "").Concat(type.GetTypeMembers().SelectMany(nested => MemberSignatures(nested, nested.Name)));
        return new HostSpec(
            space.IsGlobalNamespace ? "" : space.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat).Substring("global::".Length),
            new(types),
            new UserMembers(new(members.OrderBy(signature => signature, StringComparer.Ordinal))),
            new(TakenNames(type, model, declaration)),
            Platform(model.Compilation));
    }

    public static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>The name of the declaration, which is where an error about it belongs.</summary>
    public static Location NameOf(SyntaxNode declaration) => declaration switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.GetLocation(),
        MethodDeclarationSyntax method => method.Identifier.GetLocation(),
        _ => declaration.GetLocation(),
    };

    private static TypeSpec Describe(INamedTypeSymbol type, SyntaxNode declaration)
    {
        var parts = type.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax()).OfType<TypeDeclarationSyntax>().ToList();
        if (parts.Count == 0 || parts.Any(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword)))
            throw new DeclarationException(Errors.NotPartial, NameOf(declaration), type.Name);
        if (parts.Any(part => part.Modifiers.Any(modifier => modifier.Text == "file")))
            throw new DeclarationException(Errors.BadKindOfType, NameOf(declaration), type.Name, "is local to its file, and generated code is in another: remove the 'file' modifier");
        var keyword = (type.IsRecord ? "record " : "") + (type.TypeKind == TypeKind.Interface ? "interface" : type.IsValueType ? "struct" : type.IsRecord ? "" : "class");
        var parameters = type.TypeParameters.Select(parameter => Escape(parameter.Name));
        return new TypeSpec(keyword.Trim(), Escape(type.Name), type.Arity == 0 ? "" : $"<{string.Join(", ", parameters)}>");
    }

    private static IEnumerable<string> MemberSignatures(INamedTypeSymbol type, string owner)
    {
        static IEnumerable<string> Types(IEnumerable<IParameterSymbol> parameters) =>
            parameters.Select(parameter => (parameter.RefKind is RefKind.Out or RefKind.Ref ? "ref " : "") + ScalarReader.NameOf(parameter.Type));
        return type.GetMembers().Where(member => !member.IsImplicitlyDeclared && member is not IMethodSymbol { AssociatedSymbol: not null } and not IMethodSymbol { Arity: > 0 }).Select(member => member switch
        {
            IMethodSymbol { MethodKind: MethodKind.Conversion } conversion => UserMembers.Signature(owner, "operator", Types(conversion.Parameters).Append(ScalarReader.NameOf(conversion.ReturnType))),
            IMethodSymbol method when method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is OperatorDeclarationSyntax syntax && !method.Name.Contains("Checked") =>
                UserMembers.Signature(owner, syntax.OperatorToken.Text, Types(method.Parameters)),
            IMethodSymbol method => UserMembers.Signature(owner, method.Name, Types(method.Parameters)),
            IPropertySymbol { IsIndexer: true } indexer => UserMembers.Signature(owner, UserMembers.Indexer, Types(indexer.Parameters)),
            _ => UserMembers.Signature(owner, member.Name, null),
        });
    }

    private static IEnumerable<string> TakenNames(INamedTypeSymbol type, SemanticModel model, SyntaxNode declaration)
    {
        bool IsTaken(string name, string space) => type.MemberNames.Contains(name) || type.GetTypeMembers(name).Length > 0 || type.TypeParameters.Any(parameter => parameter.Name == name)
            || model.LookupSymbols(declaration.SpanStart, name: name).Any(symbol => symbol is not INamedTypeSymbol { ContainingType: null } || symbol.ContainingNamespace.ToDisplayString() != space);
        return FrameworkNames.Namespaces.Where(entry => IsTaken(entry.Key, entry.Value) || IsTaken(entry.Key + "Attribute", entry.Value))
            .Select(entry => entry.Key).OrderBy(name => name, StringComparer.Ordinal);
    }

    // The package's vector helpers exist only in its builds for .NET 8 and later.
    private static PlatformSpec Platform(Compilation compilation) => new(
        HasIntrinsics: compilation.GetTypeByMetadataName("FixedMatrix.CompilerServices.Simd") is not null,
        HasNumericsTypes: compilation.GetTypeByMetadataName("System.Numerics.Matrix4x4") is not null);
}
