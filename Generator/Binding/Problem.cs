using FixedMatrix.Generator.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace FixedMatrix.Generator.Binding;

/// <summary>A place in the user's code that holds no syntax tree, so that it can be cached.</summary>
internal sealed record Place(string File, TextSpan Span, LinePositionSpan Lines)
{
    public static Place Of(Location location) =>
        new(location.SourceTree?.FilePath ?? "", location.SourceSpan, location.GetLineSpan().Span);

    public Location ToLocation() => Location.Create(File, Span, Lines);
}

/// <summary>An error, in a form that can be cached.</summary>
internal sealed record Problem(DiagnosticDescriptor Descriptor, Place? Place, EquatableArray<string> Arguments)
{
    public Diagnostic ToDiagnostic() => Diagnostic.Create(Descriptor, Place?.ToLocation(), [.. Arguments]);
}

/// <summary>Ends the reading of one declaration with its one error.</summary>
internal sealed class DeclarationException(
    DiagnosticDescriptor descriptor, Location location, params string[] arguments) : Exception(descriptor.Id)
{
    public Problem Problem { get; } = new(descriptor, Place.Of(location), new(arguments));
}
