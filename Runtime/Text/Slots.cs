using FixedMatrix.CompilerServices;

namespace FixedMatrix.Text;

/// <summary>Finds the field or the constant of each entry of a struct.</summary>
internal readonly struct Slots(TextForm form)
{
    /// <summary>The number of fields.</summary>
    public int Count => Before(form.Rows, 0);

    /// <summary>The entry's constant, or nothing where it is free.</summary>
    public ReadOnlySpan<char> Constant(int row, int column)
    {
        var rest = form.Pattern.AsSpan();
        for (var skipped = 0; skipped < (row * form.Columns) + column && !rest.IsEmpty; skipped++)
            NextWord(ref rest);
        var word = NextWord(ref rest);
        return word is "x" ? default : word;
    }

    /// <summary>The field of a free entry.</summary>
    public int Of(int row, int column) => form.IsSymmetric && column > row ? Before(column, row) : Before(row, column);

    private static ReadOnlySpan<char> NextWord(scoped ref ReadOnlySpan<char> rest)
    {
        var length = rest.IndexOf(' ') is >= 0 and var space ? space : rest.Length;
        var word = rest.Slice(0, length);
        rest = rest.Slice(Math.Min(length + 1, rest.Length));
        return word;
    }

    /// <summary>The fields that come before an entry.</summary>
    private int Before(int row, int column)
    {
        if (form.Pattern is null)
            return (form.IsSymmetric ? row * (row + 1) / 2 : row * form.Columns) + column;
        var rest = form.Pattern.AsSpan();
        var count = 0;
        for (var k = 0; k < (row * form.Columns) + column; k++)
        {
            if (NextWord(ref rest) is "x" && (!form.IsSymmetric || k % form.Columns <= k / form.Columns))
                count++;
        }

        return count;
    }
}
