using FixedMatrix.Generator.Frontend.Binding;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace FixedMatrix.Generator.Frontend.Analyzers;

/// <summary>Finds a call of a Try member, or of a formula that reports failure, whose result is thrown away.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class IgnoredFailureAnalyzer() : UsageAnalyzer(Errors.IgnoredFailure)
{
    /// <inheritdoc/>
    protected override void Register(AnalysisContext context) =>
        context.RegisterOperationAction(Analyze, OperationKind.ExpressionStatement);

    private static void Analyze(OperationAnalysisContext context)
    {
        var called = ((IExpressionStatementOperation)context.Operation).Operation;
        if (called is IConditionalAccessOperation access)
            called = access.WhenNotNull;
        if (called is IInvocationOperation { TargetMethod: var method } && ReportsFailure(method))
            context.ReportDiagnostic(Diagnostic.Create(Errors.IgnoredFailure, called.Syntax.GetLocation(), method.Name));
    }

    private static bool ReportsFailure(IMethodSymbol method)
    {
        if (!method.HasAttribute("FixedMatrix.MatrixFormulaAttribute"))
            return method.Name.StartsWith("Try", StringComparison.Ordinal) && method.IsGeneratedMember();

        // Over spans the result is a count, and a Span<bool> tells the same and more.
        var spans = method.Parameters.Where(parameter => OperandTypes.ElementOf(parameter.Type, null) is not null).ToList();
        return FormulaOperands.ReportOf(method.ReturnType, hasSpans: spans.Count > 0) != Report.Throw
            && !spans.Exists(FormulaOperands.ReceivesSuccesses);
    }
}
