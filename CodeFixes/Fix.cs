using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CodeActions;

namespace FixedMatrix.CodeFixes;

/// <summary>One entry under the light bulb. The change is worked out only when it is asked for.</summary>
/// <param name="Title">What the user reads.</param>
/// <param name="Apply">Makes the change.</param>
public sealed record Offer(string Title, Func<Task<Solution>> Apply);

/// <summary>What all the fixes share.</summary>
/// <param name="ids">The diagnostics that it may fix.</param>
public abstract class Fix(params string[] ids) : CodeFixProvider
{
    /// <inheritdoc/>
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create(ids);

    /// <inheritdoc/>
    public override FixAllProvider? GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        if (await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false) is not { } model)
            return;
        foreach (var diagnostic in context.Diagnostics)
        {
            var offers = Offers(new Finding(context.Document, model, diagnostic, context.CancellationToken)).ToList();

            // Fixing all takes the entry at the same position everywhere.
            foreach (var (offer, position) in offers.Select((offer, position) => (offer, position)))
            {
                context.RegisterCodeFix(
                    CodeAction.Create(offer.Title, _ => offer.Apply(), $"{GetType().Name}{position}"), diagnostic);
            }
        }
    }

    /// <summary>The ways to fix one diagnostic, with the best first.</summary>
    protected abstract IEnumerable<Offer> Offers(Finding finding);
}
