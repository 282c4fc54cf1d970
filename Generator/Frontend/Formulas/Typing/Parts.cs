using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>A block of a matrix.</summary>
internal readonly record struct Region(Stretch Rows, Stretch Columns)
{
    public bool Contains(int row, int column) =>
        row >= Rows.Start && row < Rows.End && column >= Columns.Start && column < Columns.End;

    /// <summary>A block of this one, as a block of the whole.</summary>
    public Region Inner(Region part) => new(
        part.Rows with { Start = Rows.Start + part.Rows.Start }, part.Columns with { Start = Columns.Start + part.Columns.Start });
}

/// <summary>Finds the entry or the block that a suffix takes out of a value.</summary>
/// <param name="whole">The value.</param>
/// <param name="valueOf">Gives the value of a bound.</param>
/// <param name="isLenient">Whether a bound that is out of range may be moved into it, since the part is never used.</param>
internal sealed class Parts(Phrase whole, Func<Expression, Phrase> valueOf, bool isLenient)
{
    private const string Components = "XYZW";

    private int Count => whole.Term.Rows * whole.Term.Columns;

    public static bool IsMemberOfMatrix(Word word) => word.Text == "T" || PositionOf(word) >= 0;

    /// <param name="suffix">A member or subscripts.</param>
    public Region Of(Suffix suffix) => suffix is Suffix.Part part ? Of(part) : Of(((Suffix.Member)suffix).Word);

    private static int PositionOf(Word word) => word.Text.Length == 1 ? Components.IndexOf(char.ToUpperInvariant(word.Text[0])) : -1;

    private Region Of(Word word)
    {
        var position = PositionOf(word);
        if (position < 0)
            throw UnknownWords.Member(word);
        return whole.IsVector && position < Count
            ? OfVector(new Stretch(position, 1))
            : throw word.Fault($"What is {whole.Shape} has no {word.Text}: write [i, j] for an entry, counted from 0");
    }

    private Region Of(Suffix.Part part)
    {
        var term = whole.Sized();
        if (part.Second is { } second)
            return new Region(Range(part.First, term.Rows), Range(second, term.Columns));
        return whole.IsVector ? OfVector(Range(part.First, Count)) : throw part.First.Spot.Fault(
            $"One index suits a row or a column, and this is {whole.Shape}: write [i, j], or [i, ..] for a row");
    }

    private Region OfVector(Stretch part) => whole.Term.Columns == 1 ? new(part, new(0, 1)) : new(new(0, 1), part);

    private Stretch Range(Subscript subscript, int length)
    {
        var first = subscript.Start is null ? 0 : Place(subscript.Start, length, 0, length - 1);
        if (!subscript.IsRange)
            return new Stretch(first, 1);
        var end = subscript.End is null ? length : Place(subscript.End, length, first + 1, length);
        return new Stretch(first, end - first);
    }

    private int Place(Bound bound, int length, int least, int most)
    {
        var what = $"Counted from {(bound.IsFromEnd ? "the end" : "0")}, an index into what is {whole.Shape}";
        int Whole(int low, int high) => isLenient
            ? Math.Max(low, Math.Min(high, valueOf(bound.Value).WholeNumber(what, int.MinValue, int.MaxValue)))
            : valueOf(bound.Value).WholeNumber(what, low, high);
        return bound.IsFromEnd ? length - Whole(length - most, length - least) : Whole(least, most);
    }
}
