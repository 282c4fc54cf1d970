using FixedMatrix.Generator.Frontend.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace FixedMatrix.Generator.Frontend.Analyzers;

/// <summary>Finds a.Inverse() * b where a.Solve(b) gives the same type.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class InverseTimesAnalyzer() : UsageAnalyzer(Errors.InverseTimes)
{
    /// <inheritdoc/>
    protected override void Register(AnalysisContext context) =>
        context.RegisterOperationAction(Analyze, OperationKind.Binary);

    private static void Analyze(OperationAnalysisContext context)
    {
        if (context.Operation is not IBinaryOperation { OperatorKind: BinaryOperatorKind.Multiply, OperatorMethod: { } times } product
            || product.LeftOperand is not IInvocationOperation { TargetMethod: var inverse }
            || inverse is not { Name: "Inverse", IsStatic: false, Parameters.IsEmpty: true }
            || !inverse.IsGeneratedMember()
            || !times.IsGeneratedMember())
        {
            return;
        }

        bool Replaces(IMethodSymbol solve) => solve.IsGeneratedMember()
            && solve.Parameters is [var right]
            && SymbolEqualityComparer.Default.Equals(right.Type, times.Parameters[1].Type)
            && SymbolEqualityComparer.Default.Equals(solve.ReturnType, times.ReturnType);
        if (inverse.ContainingType.GetMembers("Solve").OfType<IMethodSymbol>().Any(Replaces))
            context.ReportDiagnostic(Diagnostic.Create(Errors.InverseTimes, product.Syntax.GetLocation()));
    }
}
