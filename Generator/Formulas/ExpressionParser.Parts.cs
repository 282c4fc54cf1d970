using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

// Blocks, entries and slices.
internal sealed partial class ExpressionParser
{
    private const string Components = "XYZW";

    /// <summary>Whether the innermost bracket is that of a block matrix.</summary>
    private bool isAmongBlocks;

    private Phrase Blocks()
    {
        var start = Current.Spot;
        var rows = Enclosed("]", () =>
        {
            isAmongBlocks = true;
            List<List<Phrase>> found = [List()];
            while (cursor.TakeIf(";") && Current.Text != "]")
                found.Add(List());
            return found;
        });
        return BlockMatrix.Build(graph, rows, start.Through(cursor.Previous.Spot));
    }

    /// <summary>MATLAB reads [a -b] as two blocks, and here it would silently be one.</summary>
    private void RefuseSignAsSeparator()
    {
        if (isAmongBlocks && cursor.Previous.Spot.End < Current.Spot.Start && Current.Spot.End == cursor.Ahead(1).Spot.Start)
        {
            throw Current.Spot.Fault(
                $"It is not clear whether this starts a block: write [a, {Current.Text}b] for two, or [a {Current.Text} b] for one");
        }
    }

    private Phrase Member(Phrase phrase)
    {
        var word = cursor.Take().Word;
        if (word.Text == "T")
            return phrase with { Term = phrase.Term.Transpose() };
        var index = word.Text.Length == 1 ? Components.IndexOf(char.ToUpperInvariant(word.Text[0])) : -1;
        if (index < 0)
        {
            word.RequireVisible();
            var cure = Functions.Names.Contains(word.Text.ToLowerInvariant())
                ? $"write {word.Text.ToLowerInvariant()}(a)"
                : ForeignNotation.AdviceFor(word.Text) ?? "write a[i, j] for an entry, counted from 0, a.T, a^-1, or v.X to v.W";
            throw word.Fault($"'{word.Shown}' is not a member that a formula knows: {cure}");
        }

        if (!phrase.IsVector || index >= phrase.Term.Rows * phrase.Term.Columns)
            throw word.Fault($"What is {phrase.Shape} has no {word.Text}: write [i, j] for an entry, counted from 0");
        return OfVector(phrase, new Stretch(index, 1));
    }

    private Phrase Indexed(Phrase phrase) => Enclosed("]", () =>
    {
        var term = phrase.Sized();
        if (!HasSecondIndex())
        {
            return phrase.IsVector ? OfVector(phrase, Range(term.Rows * term.Columns, phrase)) : throw Current.Spot.Fault(
                $"One index suits a row or a column, and this is {phrase.Shape}: write [i, j], or [i, ..] for a row");
        }

        var rows = Range(term.Rows, phrase);
        cursor.TakeIf(",");
        var columns = Range(term.Columns, phrase);
        return Current.Text == ","
            ? throw Current.Spot.Fault("A matrix has two indices: remove the third")
            : phrase with { Term = graph.Slice(term, rows, columns) };
    });

    private bool HasSecondIndex()
    {
        var ahead = 0;
        while (cursor.Ahead(ahead).Text is not ("," or "]" or ""))
            ahead++;
        return cursor.Ahead(ahead).Text == ",";
    }

    private Phrase OfVector(Phrase vector, Stretch part) => vector with
    {
        Term = vector.Term.Columns == 1 ? graph.Slice(vector.Term, part, new(0, 1)) : graph.Slice(vector.Term, new(0, 1), part),
    };

    /// <summary>An index, or a range that leaves out its end.</summary>
    private Stretch Range(int length, Phrase whole)
    {
        var first = Current.Text == ".." ? 0 : Bound(length, 0, length - 1, whole);
        if (!cursor.TakeIf(".."))
            return new Stretch(first, 1);
        var end = Current.Text is "," or "]" ? length : Bound(length, first + 1, length, whole);
        return new Stretch(first, end - first);
    }

    private int Bound(int length, int least, int most, Phrase whole)
    {
        TextException Colon() => Current.Spot.Fault("':' makes no range here: write 0..3 for the first three, and .. for all");
        if (Current.Text == ":")
            throw Colon();
        var isFromEnd = cursor.TakeIf("^");
        var bound = Sum().AsValue();
        if (Current.Text == ":")
            throw Colon();
        var what = $"Counted from {(isFromEnd ? "the end" : "0")}, an index into what is {whole.Shape}";
        return isFromEnd ? length - bound.WholeNumber(what, length - most, length - least) : bound.WholeNumber(what, least, most);
    }
}
