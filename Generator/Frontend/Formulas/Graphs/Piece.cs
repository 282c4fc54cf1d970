namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Consecutive rows or columns.</summary>
internal readonly record struct Stretch(int Start, int Length)
{
    public int End => Start + Length;

    public Stretch Within(Stretch other)
    {
        var start = Math.Max(Start, other.Start);
        return new Stretch(start, Math.Min(End, other.End) - start);
    }
}

/// <summary>A rectangle of one matrix, and the row and the column at which it is added into another.</summary>
internal readonly record struct Piece(Term Source, Stretch Rows, Stretch Columns, int Top, int Left, bool IsNegated = false)
{
    public static Piece Whole(Term source, int top, int left) =>
        new(source, new(0, source.Rows), new(0, source.Columns), top, left);

    public static Piece Entry(Term source, int row, int column, int top, int left) =>
        new(source, new(row, 1), new(column, 1), top, left);

    /// <summary>Each entry's place in the source, and in the target.</summary>
    public IEnumerable<(int Row, int Column, int Top, int Left)> Cells()
    {
        for (var i = 0; i < Rows.Length; i++)
        {
            for (var j = 0; j < Columns.Length; j++)
                yield return (Rows.Start + i, Columns.Start + j, Top + i, Left + j);
        }
    }

    public Piece Transpose() => new(Source.Transpose(), Columns, Rows, Left, Top, IsNegated);

    /// <summary>The piece that carries a matrix of the target's shape back to the source's place.</summary>
    public Piece Reverse(Term target) =>
        new(target, new(Top, Rows.Length), new(Left, Columns.Length), Rows.Start, Columns.Start, IsNegated);

    /// <summary>Where the source is an assembly, what this takes of one of its pieces, if anything.</summary>
    public Piece? Through(Piece inner)
    {
        var rows = Rows.Within(new(inner.Top, inner.Rows.Length));
        var columns = Columns.Within(new(inner.Left, inner.Columns.Length));
        if (rows.Length <= 0 || columns.Length <= 0)
            return null;
        return new Piece(
            inner.Source,
            rows with { Start = rows.Start - inner.Top + inner.Rows.Start },
            columns with { Start = columns.Start - inner.Left + inner.Columns.Start },
            Top + rows.Start - Rows.Start,
            Left + columns.Start - Columns.Start,
            IsNegated != inner.IsNegated);
    }
}
