using System.Composition;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace FixedMatrix.CodeFixes;

/// <summary>Makes a declaration partial, with every part of every type around it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AddPartialFix() : Fix("FM0001", "FM0011")
{
    /// <inheritdoc/>
    protected override IEnumerable<Offer> Offers(Finding finding)
    {
        var declaration = finding.Node as MemberDeclarationSyntax;
        var symbol = declaration is null ? null : finding.Model.GetDeclaredSymbol(declaration, finding.Cancellation);
        var lacking = new List<SyntaxNode>();
        for (var type = symbol as INamedTypeSymbol ?? symbol?.ContainingType; type is not null; type = type.ContainingType)
            lacking.AddRange(finding.PartsOf(type).Where(part => !part.IsPartial()));
        if (declaration is MethodDeclarationSyntax method && !method.IsPartial())
        {
            // A body that does something is the user's to delete.
            if (!IsPlaceholder(method))
                yield break;
            lacking.Add(method);
        }

        if (lacking.Count > 0)
            yield return finding.Replace("Add 'partial'", lacking, node => WithoutBody((MemberDeclarationSyntax)node).AsPartial());
    }

    private static bool IsPlaceholder(MethodDeclarationSyntax method) =>
        method.ExpressionBody is null or { Expression: ThrowExpressionSyntax }
        && method.Body is null or { Statements: [] or [ThrowStatementSyntax] };

    private static MemberDeclarationSyntax WithoutBody(MemberDeclarationSyntax declaration) =>
        declaration is MethodDeclarationSyntax method
            ? method.WithBody(null)
            .WithExpressionBody(null)
            .WithParameterList(method.ParameterList.WithoutTrailingTrivia())
            .WithSemicolonToken(Token(default, SyntaxKind.SemicolonToken, method.GetTrailingTrivia()))
        : declaration;
}
