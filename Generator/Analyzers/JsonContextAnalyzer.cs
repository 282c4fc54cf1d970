using FixedMatrix.Generator.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FixedMatrix.Generator.Analyzers;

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
            || type.Json("JsonSerializable").ToList() is not { Count: > 0 } roots
            || context.Compilation.GetTypeByMetadataName("FixedMatrix.MatrixJsonConverter") is null)
        {
            return;
        }

        var graph = new JsonGraph(type.Json("JsonSourceGenerationOptions").FirstOrDefault(), context.Compilation.Assembly);
        foreach (var root in roots)
        {
            var lost = graph.LostBelow(root.ConstructorArguments.FirstOrDefault().Value as ITypeSymbol).ToList();
            if (root.ApplicationSyntaxReference?.GetSyntax(context.CancellationToken) is not { } written || !part.Contains(written))
                continue;
            foreach (var matrix in lost)
                context.ReportDiagnostic(Describe(type, matrix, written.GetLocation(), context.Compilation).ToDiagnostic());
        }
    }

    private static Problem Describe(INamedTypeSymbol context, INamedTypeSymbol matrix, Location location, Compilation compilation)
    {
        var isOurs = SymbolEqualityComparer.Default.Equals(matrix.ContainingAssembly, compilation.Assembly);
        var cure = isOurs
            ? $"put [JsonConverter(typeof(MatrixJsonConverter))] on a partial declaration of {matrix.Name}"
            : "put [JsonSourceGenerationOptions(Converters = [typeof(MatrixJsonConverter)])] on the context";
        var name = matrix.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat);
        return new Problem(Errors.UnseenByJsonContext, location, new([context.Name, name, cure]))
            .WithHint(FixHints.Type, isOurs ? matrix.OriginalDefinition.GetDocumentationCommentId() : null);
    }
}
