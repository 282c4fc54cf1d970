using System.Composition;
using Microsoft.CodeAnalysis.Simplification;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace FixedMatrix.CodeFixes;

/// <summary>Turns the natural logarithm of a determinant into LogDeterminant.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class LogDeterminantFix() : Fix("FM0020")
{
    /// <inheritdoc/>
    protected override IEnumerable<Offer> Offers(Finding finding)
    {
        if (finding.Node is not InvocationExpressionSyntax logarithm
            || finding.Model.GetSymbolInfo(logarithm).Symbol is not IMethodSymbol { Name: "Log", Parameters.Length: 1 } function
            || finding.Diagnostic.AdditionalLocations is not [var location]
            || finding.NodeAt(location) is not InvocationExpressionSyntax determinant)
        {
            yield break;
        }

        var isUnderscoreTaken = !finding.Model.LookupSymbols(logarithm.SpanStart, name: "_").IsEmpty;
        var sign = ParseArgumentList(isUnderscoreTaken ? "(out int _)" : "(out _)").Arguments[0];
        var arguments = determinant.ArgumentList.WithoutTrivia().AddArguments(sign);
        ExpressionSyntax call = determinant.WithoutTrivia().CallInstead("LogDeterminant", arguments);

        // Math.Log of a float is a double, and a variable or an overload may depend on that.
        if (!SymbolEqualityComparer.Default.Equals(function.ReturnType, finding.Model.GetTypeInfo(determinant).Type))
        {
            var cast = CastExpression(ParseTypeName(function.ReturnType.ToDisplayString()), call);
            call = ParenthesizedExpression(cast).WithAdditionalAnnotations(Simplifier.Annotation);
        }

        yield return finding.Replace(
            "Call LogDeterminant, the logarithm of its magnitude", logarithm, call.WithTriviaFrom(logarithm));
    }
}
