using System.Composition;
using Microsoft.CodeAnalysis.Formatting;
using Microsoft.CodeAnalysis.Simplification;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace FixedMatrix.CodeFixes;

/// <summary>Puts the converter on a matrix's declaration, where every context sees it, whatever options it is used with.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class JsonConverterFix() : Fix("FM0021")
{
    /// <inheritdoc/>
    protected override IEnumerable<Offer> Offers(Finding finding)
    {
        // A nested type that is wholly generated needs a declaration first, and so may the type around it.
        var (matrix, undeclared) = (finding.HintedType, new List<INamedTypeSymbol>());
        var declared = matrix;
        for (; declared is not null && finding.PartsOf(declared).Count == 0; declared = declared.ContainingType)
            undeclared.Add(declared);
        if (declared is null)
            yield break;

        var part = finding.PartsOf(declared)[0];
        var changed = undeclared.Count == 0 ? WithConverter(part) : WithMember(part, Declare(undeclared));
        yield return finding.Replace($"Put MatrixJsonConverter on the declaration of '{matrix!.Name}'", part, changed);
    }

    /// <summary>The types run from the innermost, which gets the converter.</summary>
    private static TypeDeclarationSyntax Declare(List<INamedTypeSymbol> types)
    {
        static TypeDeclarationSyntax Empty(INamedTypeSymbol type) =>
            StructDeclaration(type.Name).AddModifiers(Token(SyntaxKind.PublicKeyword), Token(SyntaxKind.PartialKeyword));
        return types.Skip(1).Aggregate(WithConverter(Empty(types[0])), (inner, outer) => Empty(outer).AddMembers(inner));
    }

    private static TypeDeclarationSyntax WithConverter(TypeDeclarationSyntax part)
    {
        static NameSyntax Short(string name) =>
            ParseName($"global::{name}").WithAdditionalAnnotations(Simplifier.Annotation, Simplifier.AddImportsAnnotation);
        var converter = Attribute(Short("System.Text.Json.Serialization.JsonConverterAttribute"))
            .AddArgumentListArguments(AttributeArgument(TypeOfExpression(Short("FixedMatrix.MatrixJsonConverter"))));
        if (part.AttributeLists.LastOrDefault() is { } last)
            return part.ReplaceNode(last, last.AddAttributes(converter));
        return part.WithoutLeadingTrivia()
            .AddAttributeLists(AttributeList().AddAttributes(converter))
            .WithLeadingTrivia(part.GetLeadingTrivia());
    }

    private static TypeDeclarationSyntax WithMember(TypeDeclarationSyntax part, MemberDeclarationSyntax member)
    {
        // A declaration may end in ';' and have no body.
        if (part.OpenBraceToken.IsKind(SyntaxKind.None))
        {
            part = part.WithSemicolonToken(default)
                .WithOpenBraceToken(Token(SyntaxKind.OpenBraceToken))
                .WithCloseBraceToken(Token(SyntaxKind.CloseBraceToken).WithTrailingTrivia(part.GetTrailingTrivia()));
        }

        var grown = part.AddMembers(member.WithAdditionalAnnotations(Formatter.Annotation));
        return part.Members.Count == 0 ? grown.WithAdditionalAnnotations(Formatter.Annotation) : grown;
    }
}
