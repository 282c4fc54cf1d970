using FixedMatrix.Generator.Frontend.Binding;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FixedMatrix.Generator.Frontend.Analyzers;

/// <summary>
/// Finds the matrices that a JsonSerializerContext would store as {}, because one generator cannot see another's output.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class JsonContextAnalyzer() : UsageAnalyzer(Errors.UnseenByJsonContext)
{
    /// <inheritdoc/>
    protected override void Register(AnalysisContext context) =>
        context.RegisterSyntaxNodeAction(Analyze, SyntaxKind.ClassDeclaration);

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        if (context.Node is not ClassDeclarationSyntax { AttributeLists.Count: > 0 } part
            || context.ContainingSymbol is not INamedTypeSymbol type
            || type.Json("JsonSerializable").ToList() is not { Count: > 0 } roots)
        {
            return;
        }

        var options = type.Json("JsonSourceGenerationOptions").FirstOrDefault();
        var listed = ConvertersOf(options);
        bool IsListed(ITypeSymbol stored) => listed.Exists(converter => Converts(converter, stored));
        var graph = new JsonGraph(options.Named("IncludeFields").Value is true, IsListed);
        foreach (var root in roots)
        {
            var lost = graph.GeneratedBelow(root.ConstructorArguments.FirstOrDefault().Value as ITypeSymbol)
                .Where(matrix => !IsKept(matrix, IsListed(matrix), context.Compilation))
                .ToList();
            if (root.ApplicationSyntaxReference?.GetSyntax(context.CancellationToken) is not { } written || !part.Contains(written))
                continue;
            foreach (var matrix in lost)
                context.ReportDiagnostic(Describe(type, matrix, written.GetLocation(), context.Compilation).ToDiagnostic());
        }
    }

    private static List<ITypeSymbol> ConvertersOf(AttributeData? options) =>
        options.Named("Converters") is { Kind: TypedConstantKind.Array, IsNull: false } listed
            ? [.. listed.Values.Select(item => item.Value).OfType<ITypeSymbol>()]
            : [];

    private static bool Converts(ITypeSymbol converter, ITypeSymbol type) => JsonGraph.WithBases(converter).Any(each => each switch
    {
        { Name: "MatrixJsonConverter" } => type.HoldsEntries(),
        INamedTypeSymbol { Name: "JsonConverter", TypeArguments: [var converted] } =>
            SymbolEqualityComparer.Default.Equals(converted, type),
        _ => false,
    });

    /// <summary>Other options lose a converter that the context lists, so it serves only for another assembly's types.</summary>
    private static bool IsKept(INamedTypeSymbol matrix, bool isListed, Compilation compilation) => IsOurs(matrix, compilation)
        ? matrix.Json("JsonConverter").Any(use => !use.ApplicationSyntaxReference.IsGenerated())
        : isListed || matrix.HasJson("JsonConverter") || matrix.ShowsFields();

    private static bool IsOurs(INamedTypeSymbol matrix, Compilation compilation) =>
        SymbolEqualityComparer.Default.Equals(matrix.ContainingAssembly, compilation.Assembly);

    private static Problem Describe(INamedTypeSymbol context, INamedTypeSymbol matrix, Location location, Compilation compilation)
    {
        // Factors cannot be declared again in order to take an attribute.
        var isOurs = IsOurs(matrix, compilation);
        var isWhollyGenerated = isOurs && matrix.DeclaringSyntaxReferences.All(part => part.IsGenerated());
        var isFactors = matrix.RefusesStoring() || (isWhollyGenerated && matrix.Name == MemberNames.CholeskyFactor);
        var (cure, isFixable) = (isFactors, compilation.HasMatrixConverter(), isOurs) switch
        {
            (true, _, _) => ("store the matrix instead, with MatrixJsonConverter on its declaration, and factor it again", false),
            (_, false, _) => ("give it a converter of your own, or target .NET 8 or later, which has MatrixJsonConverter", false),
            (_, _, true) => ($"put [JsonConverter(typeof(MatrixJsonConverter))] on a partial declaration of {matrix.Name}", true),
            _ => ("put [JsonSourceGenerationOptions(Converters = [typeof(MatrixJsonConverter)])] on the context", false),
        };
        var name = matrix.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat);
        return new Problem(Errors.UnseenByJsonContext, location, new([context.Name, name, cure]))
            .WithHint(FixHints.Type, isFixable ? matrix.OriginalDefinition.GetDocumentationCommentId() : null);
    }
}
