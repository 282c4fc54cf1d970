using FixedMatrix.Generator.Frontend.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace FixedMatrix.Generator.Frontend.Analyzers;

/// <summary>Finds the logarithm of a determinant, or of its magnitude, where the type has LogDeterminant.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LogDeterminantAnalyzer() : UsageAnalyzer(Errors.LogarithmOfDeterminant)
{
    /// <inheritdoc/>
    protected override void Register(AnalysisContext context) =>
        context.RegisterOperationAction(Analyze, OperationKind.Invocation);

    private static void Analyze(OperationAnalysisContext context)
    {
        if (ArgumentOf(context.Operation, "Log", "Log2", "Log10") is not { } argument
            || (ArgumentOf(argument, "Abs") ?? argument) is not IInvocationOperation call
            || call.TargetMethod is not { Name: "Determinant" } method
            || !method.IsGeneratedMember()
            || !method.ContainingType.GetMembers("LogDeterminant").OfType<IMethodSymbol>().Any(GeneratedSymbols.IsGeneratedMember))
        {
            return;
        }

        context.ReportDiagnostic(
            Diagnostic.Create(Errors.LogarithmOfDeterminant, context.Operation.Syntax.GetLocation(), [call.Syntax.GetLocation()]));
    }

    /// <summary>The first argument of a call of one of these functions of the framework, without its conversion.</summary>
    private static IOperation? ArgumentOf(IOperation operation, params string[] names)
    {
        if (operation is not IInvocationOperation { TargetMethod: var function } call
            || !names.Contains(function.Name)
            || function.ContainingType is not { Name: "Math" or "MathF" or "Single" or "Double", ContainingNamespace.Name: "System" })
        {
            return null;
        }

        var argument = call.Arguments.FirstOrDefault(each => each.Parameter?.Ordinal == 0)?.Value;
        return argument is IConversionOperation conversion ? conversion.Operand : argument;
    }
}
