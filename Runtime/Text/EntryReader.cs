using System.Globalization;
using FixedMatrix.CompilerServices;

namespace FixedMatrix.Text;

/// <summary>
/// Reads the entries of a matrix or a vector. A row ends at a semicolon, a line break or a closing bracket. Inside a row's
/// own brackets a line break ends nothing, since NumPy wraps long rows.
/// </summary>
internal struct EntryReader<T>(string text, NumberFormatInfo culture, TextForm form)
    where T : struct, IEquatable<T>
{
    private const int DeepestNesting = 3;

    private readonly Slots slots = new(form);

    /// <summary>The brackets that are open, sixteen bits each, with the innermost lowest.</summary>
    private ulong openers;
    private int depth;
    private int listDepth;
    private int row;
    private int column;
    private int count;
    private TokenKind previous = TokenKind.LineBreak;

    /// <summary>Fills the fields from the first on, and returns what is wrong with the text, if anything is.</summary>
    public static Fault? Read(string text, NumberFormatInfo culture, TextForm form, ref T first)
    {
        var (reader, tokens) = (new EntryReader<T>(text, culture, form), new Tokens(text, culture));
        while (true)
        {
            var token = tokens.Next();
            if (reader.Take(token, ref first) is { } cause)
                return new Fault(cause, token, reader.row, reader.column, reader.count);
            if (token.Kind == TokenKind.End)
                return null;
            reader.previous = token.Kind;
        }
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
        TokenKind.Comma => previous is TokenKind.Word or TokenKind.Close ? null : Cause.EmptyEntry,
        TokenKind.Semicolon => EndRow(),
        TokenKind.LineBreak => IsInsideRow() ? null : EndRow(),
        TokenKind.Open => Open(text[token.Start]),
        TokenKind.Close => Close(text[token.Start]),
        _ => Finish(),
    };

    private readonly bool IsInsideRow() => listDepth > (form.IsVector ? 0 : 1);

    private Cause? Open(char opener)
    {
        if (depth == DeepestNesting || (column > 0 && !form.IsVector))
            return Cause.StrayBracket;
        openers = (openers << 16) | opener;
        depth++;
        listDepth += opener == '(' ? 0 : 1;
        return null;
    }

    private Cause? Close(char closer)
    {
        if (depth == 0 || closer != CloserOf((char)openers))
            return Cause.StrayBracket;
        openers >>= 16;
        depth--;
        listDepth -= closer == ')' ? 0 : 1;
        return EndRow();
    }

    private Cause? EndRow()
    {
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
        if (Numbers<T>.Read(word, culture, out var value) is { } wrong)
            return wrong;
        if (IsGroupOfThousands(token))
            return Cause.Thousands;
        if (column == form.Columns || (form.IsVector && row > 0 && column > 0))
            return Cause.LongRow;
        if (count == form.Rows * form.Columns)
            return Cause.TooManyRows;
        if (Store(value, count / form.Columns, count % form.Columns, ref first) is { } misfit)
            return misfit;
        (count, column) = (count + 1, column + 1);
        return null;
    }

    /// <summary>Nobody writes an entry as 000 or 025 right after a digit and a comma.</summary>
    private readonly bool IsGroupOfThousands(Token token) =>
        token is { Start: > 1, Length: >= 3 } && text[token.Start] == '0' && char.IsDigit(text[token.Start + 1])
        && text[token.Start - 1] == ',' && char.IsDigit(text[token.Start - 2]);

    private readonly Cause? Store(T value, int i, int j, ref T first)
    {
        if (slots.Constant(i, j) is { IsEmpty: false } written)
        {
            Numbers<T>.Read(written, NumberFormatInfo.InvariantInfo, out var constant);
            return value.Equals(constant) ? null : Cause.BreaksPattern;
        }

        ref var field = ref Entries.At(in first, slots.Of(i, j));
        if (form.IsSymmetric && j < i && !Numbers<T>.AreMirrors(field, value, DiagonalOf(j, ref first)))
            return Cause.NotSymmetric;
        field = value;
        return null;
    }

    private readonly T DiagonalOf(int k, ref T first) =>
        slots.Constant(k, k).IsEmpty ? Entries.At(in first, slots.Of(k, k)) : default;
}
