using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace FixedMatrix.CodeFixes;

internal static class Modifiers
{
    public static bool IsPartial(this MemberDeclarationSyntax declaration) => declaration.Modifiers.Any(SyntaxKind.PartialKeyword);

    /// <summary>With 'partial' last, where C# wants it. A method also gets the access modifier that it then needs.</summary>
    public static MemberDeclarationSyntax AsPartial(this MemberDeclarationSyntax declaration)
    {
        var modifiers = declaration.Modifiers.Where(modifier => !modifier.IsKind(SyntaxKind.PartialKeyword)).ToList();
        var hasAccess = modifiers.Exists(modifier => SyntaxFacts.IsAccessibilityModifier(modifier.Kind()));
        if (declaration is MethodDeclarationSyntax && !hasAccess)
            modifiers.Insert(0, Token(SyntaxKind.PrivateKeyword));
        modifiers.Add(Token(SyntaxKind.PartialKeyword));
        if (modifiers.Count == declaration.Modifiers.Count)
            return declaration;

        // The indentation stays in front, on whichever word is now the first.
        var first = FirstAfterAttributes(declaration);
        var words = modifiers.Select(modifier => Token(default, modifier.Kind(), TriviaList(Space))).ToList();
        words[0] = words[0].WithLeadingTrivia(first.LeadingTrivia);
        return declaration.ReplaceToken(first, first.WithLeadingTrivia()).WithModifiers(TokenList(words));
    }

    public static SyntaxToken FirstAfterAttributes(MemberDeclarationSyntax declaration) =>
        declaration.AttributeLists.LastOrDefault()?.GetLastToken().GetNextToken() ?? declaration.GetFirstToken();
}
