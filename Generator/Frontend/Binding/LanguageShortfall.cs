using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>A declaration that needs a newer C# than the project's.</summary>
internal sealed record LanguageShortfall(string Subject, int Needed, string Used, Location Location)
{
    /// <summary>One setting cures them all, so the project gets one error: at the first of those that need the most.</summary>
    public static Diagnostic? Summarize(IEnumerable<LanguageShortfall> shortfalls)
    {
        var worst = shortfalls
            .OrderByDescending(shortfall => shortfall.Needed)
            .ThenBy(shortfall => shortfall.Location.SourceTree?.FilePath, StringComparer.Ordinal)
            .ThenBy(shortfall => shortfall.Location.SourceSpan.Start)
            .FirstOrDefault();
        return worst is null
            ? null
            : Diagnostic.Create(Errors.OldLanguage, worst.Location, worst.Subject, worst.Needed, worst.Used);
    }
}
