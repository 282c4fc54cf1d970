using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.Formatting;
using Microsoft.CodeAnalysis.Simplification;
using static Microsoft.CodeAnalysis.CSharp.SyntaxFactory;

namespace FixedMatrix.CodeFixes;

/// <summary>Declares a formula's method, or what it lacks, as the generator has worked it out from the text.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class DeclareFormulaFix() : Fix("FM0010", "FM0011")
{
    /// <summary>None, since each signature is a guess that wants a look.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    protected override IEnumerable<Offer> Offers(Finding finding)
    {
        if (finding.Node.FirstAncestorOrSelf<MemberDeclarationSyntax>() is not { } member)
            yield break;
        foreach (var signature in finding.Hint(FixHints.Signatures)?.Split('\n') ?? [])
        {
            var opening = signature.IndexOf('(');
            var result = ParseTypeName(signature.Substring(0, opening).Trim()).WithAdditionalAnnotations(Simplifier.Annotation);
            var added = ParseParameterList(signature.Substring(opening)).WithAdditionalAnnotations(Simplifier.Annotation);
            var method = member is MethodDeclarationSyntax declared
                ? Complete(declared, result, added)
                : Declare(member, result, added);
            var title = $"Declare {method.ReturnType} {method.Identifier}{method.ParameterList.NormalizeWhitespace()}";
            yield return finding.Replace(title.Replace("global::", ""), member, method);
        }
    }

    private static MethodDeclarationSyntax Complete(MethodDeclarationSyntax method, TypeSyntax result, ParameterListSyntax added)
    {
        static bool IsVoid(TypeSyntax type) => type.ToString() == "void";
        if (IsVoid(method.ReturnType) && !IsVoid(result))
            method = (MethodDeclarationSyntax)method.WithReturnType(result.WithTriviaFrom(method.ReturnType)).AsPartial();

        // Inputs go before the outputs, and before any optional parameter.
        var present = method.ParameterList.Parameters;
        var inputs =
            present.TakeWhile(parameter => parameter.Default is null && !parameter.Modifiers.Any(SyntaxKind.OutKeyword)).Count();
        var shortened = added.Parameters.Select(parameter => parameter.WithAdditionalAnnotations(Simplifier.Annotation));
        var all = present.InsertRange(inputs, shortened);
        return method.WithParameterList(method.ParameterList.WithParameters(all).WithAdditionalAnnotations(Formatter.Annotation));
    }

    private static MethodDeclarationSyntax Declare(
        MemberDeclarationSyntax attributes, TypeSyntax result, ParameterListSyntax parameters)
    {
        var taken = attributes.Parent!.DescendantTokens().Select(token => token.ValueText).ToList();
        var name = Enumerable.Range(2, taken.Count).Select(number => $"Compute{number}").Prepend("Compute").Except(taken).First();
        return MethodDeclaration(result, Identifier(name).WithAdditionalAnnotations(RenameAnnotation.Create()))
            .WithAttributeLists(attributes.AttributeLists)
            .AddModifiers(Token(SyntaxKind.PublicKeyword), Token(SyntaxKind.StaticKeyword), Token(SyntaxKind.PartialKeyword))
            .WithParameterList(parameters)
            .WithSemicolonToken(Token(SyntaxKind.SemicolonToken))
            .WithAdditionalAnnotations(Formatter.Annotation);
    }
}
