using System.Globalization;
using FixedMatrix.CompilerServices;

namespace FixedMatrix.Text;

/// <summary>
/// Reads the entries of a matrix or a vector. A row ends at a semicolon, a line break or a closing bracket. Inside a row's
/// own brackets a line break ends nothing, since NumPy wraps long rows. In a table, a semicolon parts entries.
/// </summary>
internal struct EntryReader<T>(string text, NumberFormatInfo culture, TextForm form, Heading heading)
    where T : struct, IEquatable<T>
{
    private const int DeepestNesting = 3;

    private readonly Slots slots = new(form);
    private readonly bool isTable = form is { Rows: 1, IsVector: false } || HasSeveralLines(new(text, culture, heading.End));

    /// <summary>The brackets that are open, sixteen bits each, with the innermost lowest.</summary>
    private ulong openers;
    private int depth;
    private int listDepth;
    private int row;
    private int column;
    private int count;
    private Separators separators;
    private TokenKind previous;

    /// <summary>Fills the fields from the first on, and returns what is wrong with the text, if anything is.</summary>
    public static Fault? Read(string text, NumberFormatInfo culture, TextForm form, ref T first)
    {
        var heading = Heading.Of(text, culture);
        var (reader, tokens) = (new EntryReader<T>(text, culture, form, heading), new Tokens(text, culture, heading.End));
        while (true)
        {
            var token = tokens.Next();
            if (reader.Take(token, ref first) is { } cause)
                return new Fault(cause, token, reader.row, reader.column, reader.count, heading);
            if (token.Kind == TokenKind.End)
                return null;
            if (token.Kind != TokenKind.Tab)
                reader.previous = token.Kind;
        }
    }

    private static bool HasSeveralLines(Tokens tokens)
    {
        var (hasWord, hasLine) = (false, false);
        for (var token = tokens.Next(); token.Kind != TokenKind.End; token = tokens.Next())
        {
            if (token.Kind == TokenKind.Word && hasLine)
                return true;
            hasWord |= token.Kind == TokenKind.Word;
            hasLine |= token.Kind == TokenKind.LineBreak && hasWord;
        }

        return false;
    }

    private static char CloserOf(char opener) => opener switch
    {
        '[' => ']',
        '(' => ')',
        '{' => '}',
        _ => '>',
    };

    private Cause? Take(Token token, ref T first) => token.Kind switch
    {
        TokenKind.Word => Entry(token, ref first),
        TokenKind.Tab when depth > 0 => null,
        TokenKind.Comma or TokenKind.Tab => Separate(token),
        TokenKind.Semicolon when isTable && depth == 0 => Separate(token),
        TokenKind.Semicolon => EndRow(),
        TokenKind.LineBreak => IsInsideRow() ? null : EndRow(),
        TokenKind.Open => Open(text[token.Start]),
        TokenKind.Close => Close(text[token.Start]),
        _ => Finish(),
    };

    private readonly bool IsInsideRow() => listDepth > (form.IsVector ? 0 : 1);

    private Cause? Separate(Token separator)
    {
        separators.Add(separator.Kind);
        return null;
    }

    private Cause? Open(char opener)
    {
        if (column > 0 && opener == '(')
            return Cause.Parentheses;
        if (column > 0 || depth == DeepestNesting)
            return Cause.StrayBracket;
        separators = default;
        openers = (openers << 16) | opener;
        depth++;
        listDepth += opener == '(' ? 0 : 1;
        return null;
    }

    private Cause? Close(char closer)
    {
        if (depth == 0 || closer != CloserOf((char)openers))
            return Cause.StrayBracket;
        if (closer == ')' && column == 1 && previous == TokenKind.Word)
            return Cause.Parentheses;
        openers >>= 16;
        depth--;
        listDepth -= closer == ')' ? 0 : 1;
        return EndRow();
    }

    private Cause? EndRow()
    {
        separators = default;
        if (column == 0)
            return null;

        // A vector may also be written as a column.
        var isWhole = column == form.Columns || (form.IsVector && column == 1);
        if (!isWhole)
            return Cause.ShortRow;
        (row, column) = (row + 1, 0);
        return null;
    }

    private Cause? Finish()
    {
        if (depth > 0)
            return Cause.OpenBracket;
        return EndRow() ?? (count < form.Rows * form.Columns ? Cause.TooFewRows : null);
    }

    private Cause? Entry(Token token, ref T first)
    {
        var word = text.AsSpan(token.Start, token.Length);
        var exponent = text.AsSpan(heading.Exponent.Start, heading.Exponent.Length);
        if (separators.Before(token, isFirst: column == 0, text) is { } gap)
            return gap;
        if (Numbers<T>.Read(word, exponent, culture, out var value) is { } wrong)
            return wrong;
        if (column == form.Columns || (form.IsVector && row > 0 && column > 0))
            return Cause.LongRow;
        if (count == form.Rows * form.Columns)
            return Cause.TooManyRows;
        if (Store(value, count / form.Columns, count % form.Columns, ref first) is { } misfit)
            return misfit;
        (count, column) = (count + 1, column + 1);
        return null;
    }

    private readonly Cause? Store(T value, int i, int j, ref T first)
    {
        if (slots.Constant(i, j) is { IsEmpty: false } written)
        {
            Numbers<T>.Read(written, exponent: [], NumberFormatInfo.InvariantInfo, out var constant);
            return value.Equals(constant) ? null : Cause.BreaksPattern;
        }

        ref var field = ref Entries.At(in first, slots.Of(i, j));
        if (form.IsSymmetric && j < i && !Mirrors<T>.Agree(field, value, DiagonalOf(j, ref first)))
            return Cause.NotSymmetric;
        field = value;
        return null;
    }

    private readonly T DiagonalOf(int k, ref T first) =>
        slots.Constant(k, k).IsEmpty ? Entries.At(in first, slots.Of(k, k)) : default;
}
