using System.Composition;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace FixedMatrix.CodeFixes;

/// <summary>Turns a.Inverse() * b into a.Solve(b).</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class SolveFix() : Fix("FM0018")
{
    private const string Title = "Solve, rather than multiply by the inverse";

    /// <summary>Its own, since one such product may stand inside another, and then the edits overlap.</summary>
    public override FixAllProvider? GetFixAllProvider() => FixAllProvider.Create(async (context, document, diagnostics) =>
    {
        var root = (await document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false))!;
        var products =
            diagnostics.Select(diagnostic => root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true));
        return document.WithSyntaxRoot(root.ReplaceNodes(products, (_, product) => AsSolve(product)));
    });

    /// <inheritdoc/>
    protected override IEnumerable<Offer> Offers(Finding finding) => [finding.Replace(Title, [finding.Node], AsSolve)];

    private static SyntaxNode AsSolve(SyntaxNode node)
    {
        if (node is not BinaryExpressionSyntax product || product.Left.Unbracketed() is not InvocationExpressionSyntax inverse)
            return node;
        var right = product.Right.Unbracketed().WithoutTrivia();

        // Comments around the operator stay in front of the argument.
        var between = product.Left.GetTrailingTrivia()
            .Concat(product.OperatorToken.GetAllTrivia())
            .Concat(product.Right.GetLeadingTrivia());
        var kept = between.SkipWhile(trivia => string.IsNullOrWhiteSpace(trivia.ToString()));
        var arguments = ParseArgumentList("()").AddArguments(Argument(right.WithLeadingTrivia(kept)));
        return inverse.CallInstead("Solve", arguments).WithTriviaFrom(product);
    }
}
