using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Checks that the project's C# is new enough for the code of a declaration.</summary>
internal static class LanguageReader
{
    private const int FirstWithNullableAnnotations = 8;
    private const int Oldest = 9;
    private const int FirstWithCheckedOperators = 11;
    private const int FirstWithReadOnlyReferences = 12;
    private const int FirstWithOverloadPriority = 13;

    public static bool HasNullableAnnotations(SyntaxNode declaration) => !IsBefore(declaration, FirstWithNullableAnnotations);

    public static bool HasReadOnlyReferences(SyntaxNode declaration) => !IsBefore(declaration, FirstWithReadOnlyReferences);

    public static bool HasOverloadPriority(SyntaxNode declaration) => !IsBefore(declaration, FirstWithOverloadPriority);

    public static bool Has(Compilation compilation, int version) =>
        (int)((CSharpCompilation)compilation).LanguageVersion >= 100 * version;

    public static LanguageShortfall? Check(SyntaxNode declaration, ScalarSpec? scalar)
    {
        var (subject, needed) = scalar is { HasCheckedOperators: true }
            ? ($"A matrix of {scalar.PlainName}, which has checked operators,", FirstWithCheckedOperators)
            : ("FixedMatrix", Oldest);
        return IsBefore(declaration, needed)
            ? new LanguageShortfall(
                subject, needed, VersionOf(declaration).ToDisplayString(), HostReader.NameOf(declaration))
            : null;
    }

    // From C# 8 on, a version's value is a hundred times its number. This Roslyn has no name for the newer ones.
    private static bool IsBefore(SyntaxNode declaration, int version) => (int)VersionOf(declaration) < 100 * version;

    private static LanguageVersion VersionOf(SyntaxNode declaration) =>
        ((CSharpParseOptions)declaration.SyntaxTree.Options).LanguageVersion;
}
