using Microsoft.CodeAnalysis.Text;

namespace FixedMatrix.CodeFixes;

/// <summary>A diagnostic, in the document in which it is to be fixed.</summary>
public sealed record Finding(Document Document, SemanticModel Model, Diagnostic Diagnostic, CancellationToken Cancellation)
{
    /// <summary>The syntax that the diagnostic marks.</summary>
    public SyntaxNode Node => NodeAt(Diagnostic.Location);

    /// <summary>The type that <see cref="FixHints.Type"/> names.</summary>
    public INamedTypeSymbol? HintedType => Hint(FixHints.Type) is { } id
        ? DocumentationCommentId.GetFirstSymbolForDeclarationId(id, Model.Compilation) as INamedTypeSymbol
        : null;

    private Solution Solution => Document.Project.Solution;

    public string? Hint(string key) => Diagnostic.Properties.TryGetValue(key, out var value) ? value : null;

    public SyntaxNode NodeAt(Location location) =>
        Model.SyntaxTree.GetRoot(Cancellation).FindNode(location.SourceSpan, getInnermostNodeForTie: true);

    /// <summary>Whether it is in a file of the user's, and not in a generated one.</summary>
    public bool CanEdit(SyntaxNode node) => Solution.GetDocument(node.SyntaxTree) is not (null or SourceGeneratedDocument);

    /// <summary>The declarations of a type that the user wrote.</summary>
    public List<TypeDeclarationSyntax> PartsOf(INamedTypeSymbol type) =>
        [.. type.DeclaringSyntaxReferences.Select(part => part.GetSyntax(Cancellation)).OfType<TypeDeclarationSyntax>().Where(CanEdit)];

    public Offer Replace(string title, SyntaxNode node, SyntaxNode replacement) => Replace(title, [node], _ => replacement);

    /// <summary>The nodes may be in several documents, and inside each other.</summary>
    public Offer Replace(string title, IReadOnlyList<SyntaxNode> nodes, Func<SyntaxNode, SyntaxNode> rewrite) => new(title, () =>
        Task.FromResult(nodes.GroupBy(node => node.SyntaxTree).Aggregate(Solution, (solution, inTree) =>
            solution.WithDocumentSyntaxRoot(
                Solution.GetDocumentId(inTree.Key)!,
                inTree.Key.GetRoot(Cancellation).ReplaceNodes(inTree, (_, node) => rewrite(node))))));

    public Offer Edit(string title, SyntaxTree tree, IEnumerable<TextChange> changes) => new(title, async () =>
    {
        var text = await tree.GetTextAsync(Cancellation).ConfigureAwait(false);
        return Solution.WithDocumentText(Solution.GetDocumentId(tree)!, text.WithChanges(changes));
    });
}
