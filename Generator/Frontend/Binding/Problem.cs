using System.Collections.Immutable;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>An error, in a form that can be compared. It points into a syntax tree, so no spec may hold one.</summary>
internal sealed record Problem(DiagnosticDescriptor Descriptor, Location Location, EquatableArray<string> Arguments)
{
    /// <summary>What a code fix needs to know, by the keys of <see cref="FixHints"/>.</summary>
    public EquatableArray<(string Key, string Value)> Hints { get; init; } = new([]);

    public Problem WithHint(string key, string? value) =>
        string.IsNullOrEmpty(value) ? this : this with { Hints = new([.. Hints, (key, value!)]) };

    public Diagnostic ToDiagnostic() => Diagnostic.Create(
        Descriptor, Location, Hints.ToImmutableDictionary(hint => hint.Key, string? (hint) => hint.Value), [.. Arguments]);
}

/// <summary>Ends the reading of one declaration with its one error.</summary>
internal sealed class DeclarationException(Problem problem) : Exception(problem.Descriptor.Id)
{
    public DeclarationException(DiagnosticDescriptor descriptor, Location location, params string[] arguments)
        : this(new Problem(descriptor, location, new(arguments)))
    {
    }

    public Problem Problem { get; } = problem;

    public DeclarationException WithHint(string key, string? value) => new(Problem.WithHint(key, value));
}
