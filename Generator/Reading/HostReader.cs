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
            new(TakenNames.In(type, model, declaration)),
            Platform(model.Compilation, declaration))
        {
            Method = model.GetDeclaredSymbol(declaration) is IMethodSymbol method ? TraitsOf(method) : default,
        };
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
        var parameters = type.TypeParameters.Select(parameter => Variance(parameter) + EscapeType(parameter.Name));
        return new TypeSpec(keyword.Trim(), EscapeType(type.Name), type.Arity == 0 ? "" : $"<{string.Join(", ", parameters)}>");
    }

    // Where a type is expected, words such as 'file', 'scoped' and 'async' are keywords too.
    private static string EscapeType(string name) =>
        SyntaxFacts.GetContextualKeywordKind(name) == SyntaxKind.None ? Escape(name) : "@" + name;

    private static string Variance(ITypeParameterSymbol parameter) => parameter.Variance switch
    {
        VarianceKind.In => "in ",
        VarianceKind.Out => "out ",
        _ => "",
    };

    private static MethodTraits TraitsOf(IMethodSymbol method) => new(
        IsExcludedFromCoverage: method.HasAttribute("System.Diagnostics.CodeAnalysis.ExcludeFromCodeCoverageAttribute"),
        TouchesObsolete: method.IsObsolete() || method.ReturnType.IsObsolete()
            || method.Parameters.Any(parameter => parameter.Type.IsObsolete()));

    // Overloads cannot differ only in 'in', 'ref' and 'out', so such a method also has a signature in which all three are alike.
    private static IEnumerable<string> ReferenceSignatures(INamedTypeSymbol type, string owner) =>
        from method in type.GetMembers().OfType<IMethodSymbol>()
        where method is { MethodKind: MethodKind.Ordinary, Arity: 0, IsImplicitlyDeclared: false }
        where method.Parameters.Any(parameter => parameter.RefKind != RefKind.None)
        let types =
            method.Parameters.Select(parameter => (parameter.RefKind == RefKind.None ? "" : "ref ") + ScalarReader.NameOf(parameter.Type))
        select UserMembers.Signature(owner, method.Name, types);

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
        }).Union(ReferenceSignatures(type, owner));
    }

    private static PlatformSpec Platform(Compilation compilation, SyntaxNode declaration)
    {
        INamedTypeSymbol? Find(string name) =>
            compilation.GetTypeByMetadataName(name) is { DeclaredAccessibility: Accessibility.Public } type ? type : null;

        // The package's vector helpers and its converter exist only in its builds for .NET 8 and later.
        return new PlatformSpec(
            HasIntrinsics: Find("FixedMatrix.CompilerServices.Simd") is not null,
            HasNumericsTypes: Find("System.Numerics.Matrix4x4") is not null)
        {
            HasJsonConverter = Find("FixedMatrix.MatrixJsonConverter") is not null,
            JsonVersion = Find("System.Text.Json.Serialization.IJsonOnDeserializing")?.ContainingAssembly.Identity.Version.Major ?? 0,
            HasDataContracts = Find("System.Runtime.Serialization.DataContractAttribute") is not null,
            HasNullableAnnotations = LanguageReader.HasNullableAnnotations(declaration),
        };
    }
}
