using System.Text.RegularExpressions;
using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

/// <summary>What people bring from MATLAB, NumPy and paper that a formula lacks, and what to write instead.</summary>
internal static class ForeignNotation
{
    public const string AtSign = "is not the matrix product here: write *";

    private const string Language = "use names, numbers, I, + - * /, ' for the transpose, inv( ) and parentheses";

    // The first that matches is taken, so a longer form stands before its prefix.
    private static readonly (string Pattern, string Advice)[] Forms =
    [
        ("@", AtSign),
        (
            @"\.\*|[∘⊙]",
            "multiplies entry by entry, which a formula cannot: write * for the matrix product, or to scale by a scalar"),
        (@"\./", "divides entry by entry, which a formula cannot: write / to divide by a scalar"),
        (@"\.\^", "raises each entry to a power, which a formula cannot: write a * a for a product of matrices"),
        (@"\.['’′]|\.(T|[tT]ranspose)\b|\^\{?T\b\}?|[`´‘⊤]", "is not the transpose here: write a'"),
        (@"(\^|\*\*)\s*[({]?\s*[-−–]\s*1\b[)}]?|⁻¹|\.(I|[iI]nv|[iI]nverse)\b", "is not the inverse here: write inv(a)"),
        (@"\^|\*\*|[²³]", "is not a power here: write a * a for a square, inv(a) for the inverse, a' for the transpose"),
        (@"\\", "does not solve here: write inv(a) * b, which is computed as a solve"),
        (@"\.\w+", "names a member, which a formula cannot: pass the value as a parameter, and write * for a product"),
        (@"(?<=[0-9]),(?=[0-9])", "is not a decimal point: write 0.5, not 0,5"),
        ("÷", "does not divide here: write /"),
        (@"[\[\]{}]", "neither groups nor indexes here: group with ( ), and pass a part of a matrix as a parameter"),
        ("[=;]", "belongs to a statement, and a formula is one expression: write the right side alone"),
        (@"//|[#%]", "starts no comment here: put the comment outside the string"),
    ];

    /// <summary>The error for a character that starts no token.</summary>
    public static TextException FaultAt(string text, int start)
    {
        foreach (var (pattern, advice) in Forms)
        {
            var match = new Regex($@"\G(?:{pattern})", RegexOptions.CultureInvariant).Match(text, start);
            if (match.Success)
                return Fault(new Word(match.Value, start), advice);
        }

        var character = new Word(text.Substring(start, char.IsSurrogatePair(text, start) ? 2 : 1), start);
        character.RequireVisible();
        return Fault(character, $"has no meaning in a formula: {Language}");
    }

    public static TextException Fault(Word word, string advice) => word.Fault($"'{word.Shown}' {advice}");
}
