using System.Globalization;
using FixedMatrix.CompilerServices;

namespace FixedMatrix.Text;

internal enum Cause
{
    NotANumber,
    OutOfRange,
    Thousands,
    EmptyEntry,
    MixedSeparators,
    Parentheses,
    ShortRow,
    LongRow,
    TooFewRows,
    TooManyRows,
    StrayBracket,
    OpenBracket,
    BreaksPattern,
    NotSymmetric,
}

/// <summary>What is wrong with a text. It becomes a message only when that is wanted, so that TryParse allocates nothing.</summary>
/// <param name="Cause">What is wrong.</param>
/// <param name="Token">Where it showed.</param>
/// <param name="Row">The rows before that one.</param>
/// <param name="Column">The entries before it in its row.</param>
/// <param name="Count">The entries before it in all.</param>
/// <param name="Heading">What was skipped above the numbers.</param>
internal readonly record struct Fault(Cause Cause, Token Token, int Row, int Column, int Count, Heading Heading)
{
    private const int LongestShown = 24;

    public string Describe(string text, NumberFormatInfo culture, TextForm form, Type scalar)
    {
        var (word, row) = (Shown(text, Token), $"Row {Row + 1}");
        var (entry, mark) = ($"{row}, entry {Column + 1}", culture.NumberDecimalSeparator);
        var size = form.IsVector ? $"the vector has {form.Columns} entries" : $"the matrix is {form.Rows}×{form.Columns}";
        var layOut = form.IsVector
            ? "Write them in one row, or each in a row of its own."
            : $"Give each row {form.Columns}, and end it with ';' or a line break.";
        var commas = mark == ","
            ? " In this culture a comma is the decimal mark, and parts nothing."
            : " In this culture a comma parts entries: for decimal commas, pass a culture that has them.";
        var hint = text.Contains(',') ? commas : "";
        var skipped = Heading.Label.Length == 0
            ? ""
            : $" The line above row 1 was taken for a header, since '{Shown(text, Heading.Label)}' is not a number.";
        return Cause switch
        {
            Cause.NotANumber => $"{entry}: '{word}' is not a number. Write one such as -1{mark}5, or pass the culture of the text.",
            Cause.OutOfRange => $"{entry}: '{word}' is not a value that {scalar.Name} can hold. Correct it, or use another scalar.",
            Cause.Thousands =>
                $"{row}, near '{word}': three digits after a comma or a no-break space look like a group of thousands. "
                + "Remove the group marks, or part all entries alike.",
            Cause.EmptyEntry => $"{entry} is empty. Write a number there, or remove the extra comma, tab or ';'.",
            Cause.MixedSeparators =>
                $"{row} parts some entries with ';' and others without, near '{word}'. "
                + $"Part them all alike, or put the text in brackets, where ';' ends a row.{hint}",
            Cause.Parentheses =>
                $"{row} has a number in parentheses, which a spreadsheet writes for a negative one. Write it with its sign.",
            Cause.ShortRow => $"{row} has {Entries(Column)}, but {size}. {layOut}{(mark == "," ? hint : "")}",
            Cause.LongRow => $"{row} has more than {Entries(Column)}, but {size}. {layOut}{hint}",
            Cause.TooFewRows when Count == 0 =>
                $"{row} is missing: the text has no entries, but {size}. Write them as in [1 2; 3 4].",
            Cause.TooFewRows => $"{row} is missing: the text has {Entries(Count)}, but {size}. Add the rest.{skipped}",
            Cause.TooManyRows => $"{row} is one too many, since {size}. Remove it, or use a type of the text's size.",
            Cause.StrayBracket =>
                $"{row} has a '{word}' that is out of place. Put brackets in pairs, around the whole or around each row.",
            Cause.OpenBracket => $"Row {Math.Max(Row + Math.Sign(Column), 1)} ends the text with a bracket still open. Close it.",
            Cause.BreaksPattern =>
                $"{entry}: '{word}' differs from the constant in the type's pattern. Correct it, or use a general type.",
            _ => $"{entry}: '{word}' differs from its mirror in row {Column + 1}, but the type is symmetric. "
                + "Correct it, or use a general type.",
        };
    }

    private static string Entries(int count) => count == 1 ? "1 entry" : $"{count} entries";

    private static string Shown(string text, Token token) =>
        string.Concat(text.Substring(token.Start, Math.Min(token.Length, LongestShown))
            .Select(character => char.IsControl(character) ? '?' : character))
        + (token.Length > LongestShown ? "…" : "");
}
