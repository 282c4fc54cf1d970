using FixedMatrix.Generator.Frontend.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace FixedMatrix.Generator.Frontend.Analyzers;

/// <summary>
/// Finds the calls of JsonSerializer, before .NET 8, that would lose the entries of a library's matrix. There is no converter
/// then, and a library that does not reference the serializer cannot mark its fields.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class OldJsonAnalyzer() : UsageAnalyzer(Errors.UnseenByOldJson)
{
    private const string IncludeFields = "IncludeFields";

    /// <inheritdoc/>
    protected override void Register(AnalysisContext context) => context.RegisterCompilationStartAction(start =>
    {
        if (start.Compilation.HasMatrixConverter())
            return;

        // Options can come from anywhere, so a project that sets this one at all gets the benefit of the doubt.
        var mentionsFields = new Lazy<bool>(() => start.Compilation.SyntaxTrees
            .Any(tree => tree.GetRoot().DescendantTokens().Any(token => token.ValueText == IncludeFields)));
        start.RegisterOperationAction(call => Analyze(call, mentionsFields), OperationKind.Invocation);
    });

    private static void Analyze(OperationAnalysisContext context, Lazy<bool> mentionsFields)
    {
        var call = (IInvocationOperation)context.Operation;
        if (call.TargetMethod.ContainingType is not { Name: "JsonSerializer", ContainingNamespace.Name: "Json" }
            || call.Arguments.FirstOrDefault(argument => argument.Parameter?.Type.Name == "JsonSerializerOptions") is not { } options)
        {
            return;
        }

        var includesFields = options.ArgumentKind != ArgumentKind.DefaultValue && mentionsFields.Value;
        var root = call.TargetMethod.TypeArguments.FirstOrDefault()
            ?? call.Arguments.Select(argument => argument.Value).OfType<ITypeOfOperation>().FirstOrDefault()?.TypeOperand;
        foreach (var matrix in new JsonGraph(includesFields, _ => false).GeneratedBelow(root))
        {
            if (!IsKept(matrix, includesFields))
                context.ReportDiagnostic(Diagnostic.Create(Errors.UnseenByOldJson, call.Syntax.GetLocation(), matrix.Name));
        }
    }

    private static bool IsKept(INamedTypeSymbol matrix, bool includesFields)
    {
        var fields = matrix.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic);
        var isSettable = fields.All(field => field is { IsReadOnly: false, DeclaredAccessibility: Accessibility.Public }
            && !(field.Type.HoldsEntries() && field.Type.IsReadOnly));

        // Where the project that declares it has the serializer, the generator has marked the fields or added a refusal.
        var isMarked = matrix.ContainingModule.ReferencedAssemblies.Any(used => used.Name == "System.Text.Json");
        return isMarked || (includesFields && isSettable && !matrix.RefusesStoring());
    }
}
