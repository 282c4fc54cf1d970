using System.Composition;
using Microsoft.CodeAnalysis.Formatting;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace FixedMatrix.CodeFixes;

/// <summary>Makes a failure that would go unnoticed throw.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class ThrowOnFailureFix() : Fix("FM0019")
{
    private static readonly Dictionary<string, string> ThrowingForms = new()
    {
        ["TryInvert"] = "Inverse",
        ["TrySolve"] = "Solve",
        ["TryParse"] = "Parse",
    };

    /// <inheritdoc/>
    protected override IEnumerable<Offer> Offers(Finding finding)
    {
        if (finding.Node is not InvocationExpressionSyntax { Parent: ExpressionStatementSyntax statement } call
            || finding.Model.GetSymbolInfo(call).Symbol is not IMethodSymbol method)
        {
            yield break;
        }

        if (ThrowingForm(call, method, finding) is var (name, assignment))
            yield return finding.Replace($"Call {name}, which throws on failure", statement, assignment.WithTriviaFrom(statement));
        else if (method.ReturnType.SpecialType is SpecialType.System_Boolean or SpecialType.System_Int32)
            yield return finding.Replace("Throw on failure", statement, Guarded(statement, method, finding.Model));
    }

    private static (string Name, StatementSyntax Assignment)? ThrowingForm(
        InvocationExpressionSyntax call, IMethodSymbol method, Finding finding)
    {
        // An engine's own Inverse would hide an extension method of ours, and lanes have no form that throws.
        var arguments = call.ArgumentList.Arguments;
        if (!ThrowingForms.TryGetValue(method.Name, out var name)
            || !method.ContainingType.IsValueType
            || method.ReturnType.SpecialType != SpecialType.System_Boolean
            || arguments.Any(argument => argument.NameColon is not null)
            || IsEmbedded(call.Parent!))
        {
            return null;
        }

        // A form that the user wrote may do anything, and may be the very method that this call is in.
        var forms = method.ContainingType.GetMembers(name);
        var declarations = forms.Add(method).SelectMany(form => form.DeclaringSyntaxReferences);
        if (forms.IsEmpty || declarations.Any(part => finding.CanEdit(part.GetSyntax(finding.Cancellation))))
            return null;

        var output = arguments.Last().Expression;
        var target = output is DeclarationExpressionSyntax { Designation: DiscardDesignationSyntax } ? "_" : output.ToString();
        var value = call.CallInstead(name, call.ArgumentList.WithArguments(arguments.RemoveAt(arguments.Count - 1)));
        return (name, ParseStatement($"{target} = {value};"));
    }

    private static bool IsEmbedded(SyntaxNode statement) =>
        statement.Parent is not (BlockSyntax or GlobalStatementSyntax or SwitchSectionSyntax);

    private static StatementSyntax Guarded(ExpressionStatementSyntax statement, IMethodSymbol method, SemanticModel model)
    {
        var call = statement.Expression.ToString();
        var hasFailed = method.ReturnType.SpecialType == SpecialType.System_Boolean ? $"!{call}" : $"{call} > 0";
        var exception = model.Compilation.GetTypeByMetadataName("System.ArithmeticException")
            ?.ToMinimalDisplayString(model, statement.SpanStart);
        var guard = ParseStatement($"if ({hasFailed}) throw new {exception}(\"{method.Name} failed.\");");

        // Without braces it could take the 'else' of an 'if' around it.
        return IsEmbedded(statement)
            ? Block(guard).WithTriviaFrom(statement).WithAdditionalAnnotations(Formatter.Annotation)
            : guard.WithTriviaFrom(statement);
    }
}
