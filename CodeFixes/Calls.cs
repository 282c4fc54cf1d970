using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace FixedMatrix.CodeFixes;

internal static class Calls
{
    /// <summary>A call of another member on the same receiver.</summary>
    public static InvocationExpressionSyntax CallInstead(
        this InvocationExpressionSyntax call, string name, ArgumentListSyntax arguments)
    {
        var old = call.Expression.GetLastToken();
        return call.ReplaceToken(old, Identifier(name).WithTriviaFrom(old)).WithArgumentList(arguments);
    }

    public static ExpressionSyntax Unbracketed(this ExpressionSyntax expression) =>
        expression is ParenthesizedExpressionSyntax brackets ? brackets.Expression.Unbracketed() : expression;
}
