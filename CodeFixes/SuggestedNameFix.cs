using System.Composition;

namespace FixedMatrix.CodeFixes;

/// <summary>Puts the name that was probably meant into a formula.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class SuggestedNameFix() : Fix("FM0010")
{
    /// <inheritdoc/>
    protected override IEnumerable<Offer> Offers(Finding finding)
    {
        // Where the text is a constant from elsewhere, the error marks the whole expression.
        var span = finding.Diagnostic.Location.SourceSpan;
        if (finding.Hint(FixHints.Name) is { } name && finding.Node is LiteralExpressionSyntax literal && literal.Span != span)
            yield return finding.Edit($"Change to '{name}'", literal.SyntaxTree, [new(span, name)]);
    }
}
