using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Takes an entry or a block out of a value.</summary>
/// <param name="graph">The graph.</param>
/// <param name="whole">The value.</param>
/// <param name="valueOf">Gives the value of a bound.</param>
internal sealed class Parts(Graph graph, Phrase whole, Func<Expression, Phrase> valueOf)
{
    private int Count => whole.Term.Rows * whole.Term.Columns;

    public Phrase Of(Suffix.Component component) => whole.IsVector && component.Position < Count
        ? OfVector(new Stretch(component.Position, 1))
        : throw component.Word.Fault(
            $"What is {whole.Shape} has no {component.Word.Text}: write [i, j] for an entry, counted from 0");

    public Phrase Of(Suffix.Part part)
    {
        var term = whole.Sized();
        if (part.Second is { } second)
            return whole with { Term = graph.Slice(term, Range(part.First, term.Rows), Range(second, term.Columns)) };
        return whole.IsVector ? OfVector(Range(part.First, Count)) : throw part.First.Spot.Fault(
            $"One index suits a row or a column, and this is {whole.Shape}: write [i, j], or [i, ..] for a row");
    }

    private Phrase OfVector(Stretch part) => whole with
    {
        Term = whole.Term.Columns == 1 ? graph.Slice(whole.Term, part, new(0, 1)) : graph.Slice(whole.Term, new(0, 1), part),
    };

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
        return bound.IsFromEnd
            ? length - valueOf(bound.Value).WholeNumber(what, length - most, length - least)
            : valueOf(bound.Value).WholeNumber(what, least, most);
    }
}
