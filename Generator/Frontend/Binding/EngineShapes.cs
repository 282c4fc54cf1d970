using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Tells the shape of another library's matrix from its names, so that an error can say that it is not square.</summary>
internal static class EngineShapes
{
    private static readonly Regex SizeInName = new("([1-9])[xX]([1-9])(?![0-9])", RegexOptions.CultureInvariant);
    private static readonly Regex NumberedEntry = new("^[Mm]([0-9])([0-9])$", RegexOptions.CultureInvariant);

    /// <summary>Null for a square type, and where the names do not tell.</summary>
    public static (int Rows, int Columns)? Oblong(INamedTypeSymbol engine) =>
        (FromName(engine) ?? FromEntries(engine)) is var (rows, columns) && rows != columns ? (rows, columns) : null;

    private static (int Rows, int Columns)? FromName(INamedTypeSymbol engine) => engine.ToDisplayString() switch
    {
        "Godot.Transform2D" => (2, 3),
        "Godot.Transform3D" => (3, 4),
        _ when SizeInName.Match(engine.Name) is { Success: true } size => (Digit(size, 1), Digit(size, 2)),
        _ => null,
    };

    private static (int Rows, int Columns)? FromEntries(INamedTypeSymbol engine)
    {
        var entries = engine.MemberNames.Select(name => NumberedEntry.Match(name)).Where(match => match.Success).ToList();
        int Count(int group) => entries.Select(entry => Digit(entry, group)).Distinct().Count();
        return entries.Count > 0 ? (Count(1), Count(2)) : null;
    }

    private static int Digit(Match match, int group) => match.Groups[group].Value[0] - '0';
}
