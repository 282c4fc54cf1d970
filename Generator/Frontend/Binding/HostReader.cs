using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Reads the user's type that receives generated members.</summary>
internal static class HostReader
{
    public static HostSpec Read(INamedTypeSymbol type, SemanticModel model, SyntaxNode declaration)
    {
        var types = new List<TypeSpec>();
        for (var current = type; current is not null; current = current.ContainingType)
            types.Insert(0, Describe(current, declaration));
        var space = type.ContainingNamespace;
        return new HostSpec(
            space.IsGlobalNamespace
                ? ""
                : space.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat).Substring("global::".Length),
            new(types),
            UserMemberReader.Read(type),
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
        var parts = type.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax()).OfType<TypeDeclarationSyntax>()
            .ToList();
        if (parts.Count == 0 || parts.Any(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword)))
            throw new DeclarationException(Errors.NotPartial, NameOf(declaration), type.Name);
        if (parts.Any(part => part.Modifiers.Any(modifier => modifier.Text == "file")))
        {
            throw new DeclarationException(
                Errors.BadKindOfType,
                NameOf(declaration),
                type.Name,
                "is local to its file, and generated code is in another: remove the 'file' modifier");
        }

        var keyword = type switch
        {
            { TypeKind: TypeKind.Interface } => "interface",
            { IsRecord: true, IsValueType: true } => "record struct",
            { IsRecord: true } => "record",
            { IsValueType: true } => "struct",
            _ => "class",
        };
        var parameters = type.TypeParameters.Select(parameter => Variance(parameter) + EscapeType(parameter.Name));
        return new TypeSpec(keyword, EscapeType(type.Name), type.Arity == 0 ? "" : $"<{string.Join(", ", parameters)}>");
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

    private static PlatformSpec Platform(Compilation compilation, SyntaxNode declaration)
    {
        INamedTypeSymbol? Find(string name) =>
            compilation.GetTypeByMetadataName(name) is { DeclaredAccessibility: Accessibility.Public } type ? type : null;

        // The package's vector helpers and its converter exist only in its builds for .NET 8 and later.
        return new PlatformSpec(
            HasIntrinsics: Find("FixedMatrix.CompilerServices.Simd") is not null,
            HasNumericsTypes: Find("System.Numerics.Matrix4x4") is not null)
        {
            HasPortableFma = Find("System.Runtime.Intrinsics.Vector128")?.MemberNames.Contains("MultiplyAddEstimate") == true,
            HasJsonConverter = Find("FixedMatrix.MatrixJsonConverter") is not null,
            JsonVersion = Find("System.Text.Json.Serialization.IJsonOnDeserializing")?.ContainingAssembly.Identity.Version.Major
                ?? 0,
            HasDataContracts = Find("System.Runtime.Serialization.DataContractAttribute") is not null,
            HasXmlSerializer = Find("System.Xml.Serialization.XmlIncludeAttribute") is not null,
            HasOverloadPriority = Find("System.Runtime.CompilerServices.OverloadResolutionPriorityAttribute") is not null
                && LanguageReader.HasOverloadPriority(declaration),
            HasReadOnlyReferences = LanguageReader.HasReadOnlyReferences(declaration),
            CanSkipClearing = compilation.Options is CSharpCompilationOptions { AllowUnsafe: true }
                && Find("System.Runtime.CompilerServices.SkipLocalsInitAttribute") is not null,
            IsOptimized = compilation.Options.OptimizationLevel == OptimizationLevel.Release,
            HasNullableAnnotations = LanguageReader.HasNullableAnnotations(declaration),
        };
    }
}
