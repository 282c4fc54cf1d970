namespace FixedMatrix.Text;

/// <summary>Watches what parts the entries of one row, for signs of an empty cell or of a number that was cut in two.</summary>
internal struct Separators
{
    private const int GroupLength = 3;

    /// <summary>The commas and semicolons since the last entry.</summary>
    private int marks;
    private int tabs;
    private bool isAfterSemicolon;

    private bool hasSemicolon;
    private bool hasOther;
    private bool hasBlank;
    private bool hasCommaBeforeThreeDigits;

    public void Add(TokenKind separator)
    {
        if (separator == TokenKind.Tab)
            tabs++;
        else
            (marks, isAfterSemicolon) = (marks + 1, separator == TokenKind.Semicolon);
    }

    /// <summary>Judges the gap that ends at an entry.</summary>
    public Cause? Before(Token entry, bool isFirst, string text)
    {
        var (isEmptyCell, isBlank, isSemicolon) = (marks > 1 || (marks == 0 && tabs > 1), marks == 0, isAfterSemicolon);
        (marks, tabs, isAfterSemicolon) = (0, 0, false);
        if (isFirst)
            return isBlank ? null : Cause.EmptyEntry;
        if (isEmptyCell)
            return Cause.EmptyEntry;

        hasSemicolon |= isSemicolon;
        hasOther |= !isSemicolon;
        hasBlank |= isBlank;
        if (hasSemicolon && hasOther)
            return Cause.MixedSeparators;

        // 1,234 is two entries in a row of commas. Nobody writes an entry as 025, or parts two by a lone no-break space.
        var (mark, digits) = (text[entry.Start - 1], DigitsAfterNumber(entry, text));
        hasCommaBeforeThreeDigits |= mark == ',' && digits == GroupLength;
        var isGroup = mark == ','
            ? digits >= GroupLength && text[entry.Start] == '0'
            : digits == GroupLength && mark is '\u00A0' or '\u202F' or '\u2009';
        return isGroup || (hasCommaBeforeThreeDigits && hasBlank) ? Cause.Thousands : null;
    }

    /// <summary>The digits that an entry starts with, if it comes one character after another digit.</summary>
    private static int DigitsAfterNumber(Token entry, string text) => char.IsDigit(text[entry.Start - 2])
        ? entry.Length - text.AsSpan(entry.Start, entry.Length).TrimStart("0123456789".AsSpan()).Length
        : 0;
}
