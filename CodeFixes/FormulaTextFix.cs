using System.Composition;

namespace FixedMatrix.CodeFixes;

/// <summary>Puts into a formula what its error suggests.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class FormulaTextFix() : Fix("FM0010")
{
    /// <inheritdoc/>
    protected override IEnumerable<Offer> Offers(Finding finding)
    {
        // Where the text is a constant from elsewhere, the error marks the whole expression.
        var span = finding.Diagnostic.Location.SourceSpan;
        if (finding.Node is not LiteralExpressionSyntax literal || literal.Span == span)
            yield break;
        if (finding.Hint(FixHints.Replacement) is { } text)
            yield return finding.Edit($"Change to {text}", literal.SyntaxTree, [new(span, text)]);
        if (finding.Hint(FixHints.Function) is { } function)
        {
            yield return finding.Edit(
                $"Write {function}( ) around it",
                literal.SyntaxTree,
                [new(new(span.Start, 0), $"{function}("), new(new(span.End, 0), ")")]);
        }
    }
}
