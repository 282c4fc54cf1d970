using FixedMatrix.Generator.Frontend.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FixedMatrix.Generator.Frontend.Analyzers;

/// <summary>Fades a parameter or a variable that a formula never reads.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class UnreadNameAnalyzer() : UsageAnalyzer(Errors.UnreadName)
{
    /// <inheritdoc/>
    protected override void Register(AnalysisContext context) =>
        context.RegisterSyntaxNodeAction(Analyze, SyntaxKind.MethodDeclaration);

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        if (context.ContainingSymbol is not IMethodSymbol { IsPartialDefinition: true } method)
            return;
        foreach (var problem in UnreadNames.Of(method))
            context.ReportDiagnostic(problem.ToDiagnostic());
    }
}
