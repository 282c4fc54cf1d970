using FixedMatrix.Generator.Frontend.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace FixedMatrix.Generator.Frontend.Analyzers;

/// <summary>Reports a formula that has no method yet. The generator is never shown it, since it belongs to no symbol.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LoneFormulaAnalyzer() : UsageAnalyzer(Errors.BadFormulaMethod)
{
    /// <inheritdoc/>
    protected override void Register(AnalysisContext context) =>
        context.RegisterSyntaxNodeAction(Analyze, SyntaxKind.IncompleteMember);

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        const string Message = "The formula has no method: declare one below it, as in 'public static partial Result Name(…);'";
        if (context.Node is not IncompleteMemberSyntax { Parent: TypeDeclarationSyntax } member)
            return;
        foreach (var attribute in member.AttributeLists.SelectMany(list => list.Attributes))
        {
            if (attribute.Name.GetLastToken().Text is "MatrixFormula" or "MatrixFormulaAttribute"
                && attribute.ArgumentList?.Arguments is [{ Expression: LiteralExpressionSyntax { Token.Value: string text } }, ..])
            {
                var problem = new Problem(Errors.BadFormulaMethod, attribute.GetLocation(), new([Message]));
                var signatures = SignatureHints.For(text, context.Compilation);
                context.ReportDiagnostic(problem.WithHint(FixHints.Signatures, signatures).ToDiagnostic());
            }
        }
    }
}
