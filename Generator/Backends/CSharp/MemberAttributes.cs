using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Writes the attributes of a generated member or type, on one line.</summary>
internal static class MemberAttributes
{
    /// <summary>Keeps generated code out of the user's test coverage. On a type it covers everything inside.</summary>
    public static string NoCoverage(this SourceFile file) => file["ExcludeFromCodeCoverage"];

    public static string Inlining(this SourceFile file) => $"{file["MethodImpl"]}({file["MethodImplOptions"]}.AggressiveInlining)";

    /// <summary>
    /// Leaves stack memory uncleared, where that is allowed. A float or a double that is not read may hold any bits.
    /// </summary>
    public static string? NoClearing(this SourceFile file, ScalarSpec scalar) =>
        file.Platform.CanSkipClearing && scalar.IsReal ? file["SkipLocalsInit"] : null;

    /// <summary>Writes those that are not null.</summary>
    public static void WriteAttributes(this SourceFile file, params string?[] attributes)
    {
        if (Join(attributes) is { Length: > 0 } line)
            file.Writer.Line(line);
    }

    /// <summary>Marks the generated half of a formula's method, which shares its attributes with the user's half.</summary>
    public static void WriteFormulaAttributes(this SourceFile file, bool inlines) =>
        file.WriteAttributes(file.Method.IsExcludedFromCoverage ? null : file.NoCoverage(), inlines ? file.Inlining() : null);

    public static string Join(params string?[] attributes) =>
        attributes.OfType<string>().ToList() is { Count: > 0 } present ? $"[{string.Join(", ", present)}]" : "";
}
