using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

// Names, and what follows a value: fields, entries of tables, parts, transposes and powers.
internal sealed partial class ExpressionTyper
{
    /// <summary>The subscript that was typed last to see whether it indexes a table, and did not.</summary>
    private (Expression Written, Datum Value)? peeked;

    /// <summary>Where a name and its first suffix are an entry of a table, that entry.</summary>
    public Place? EntryOf(Word name, IReadOnlyList<Suffix> suffixes)
    {
        if (suffixes is not [Suffix.Part { First: { IsRange: false, Start: { IsFromEnd: false } bound }, Second: null }, ..]
            || variables.ParameterOf(name.Name) is not { IsSpan: true, Direction: not Direction.Successes } table)
        {
            return null;
        }

        var index = Type(bound.Value);
        if (index is Opaque { Type.Kind: OperandKind.Index, Place: { } place })
            return context.Ports.Entry(name, table, place);
        if (table is { Kind: not OperandKind.Struct, Shape: null } && index is Phrase)
        {
            throw index.Spot.Fault($"'{name.Shown}' stands for one element, and only a span's element or field can index it: "
                + "take the index from a span of integers, or pass that one value as a parameter. For several indices "
                + "to an element, make its span one of structs, as by MemoryMarshal.Cast<int, Triangle>(indices)");
        }

        peeked = (bound.Value, index);
        return null;
    }

    /// <summary>The block that a member or subscripts take out of a matrix.</summary>
    public Region RegionOf(Phrase whole, Suffix suffix) => new Parts(whole, Bound, context.IsUntaken).Of(suffix);

    private Phrase Bound(Expression written) =>
        structs.AsPhrase(peeked is var (known, value) && ReferenceEquals(known, written) ? value : Type(written)).AsValue();

    private Datum Suffixed(Expression operand, IReadOnlyList<Suffix> suffixes)
    {
        var (start, taken) = operand switch
        {
            Expression.Number number => (Number(number, isSuffixed: true), 0),
            Expression.Name name => Name(name.Word, suffixes),
            _ => (Type(operand), 0),
        };
        return suffixes.Skip(taken)
            .Aggregate(start, (value, suffix) => Apply(suffix, value) with { Spot = value.Spot.Through(suffix.Spot) });
    }

    /// <summary>What a name stands for, and how many of its suffixes that takes.</summary>
    private (Datum Value, int Taken) Name(Word word, IReadOnlyList<Suffix> suffixes)
    {
        if (EntryOf(word, suffixes) is { } entry)
        {
            return context.Ports.IsAddedTo(entry.Type)
                ? throw word.Fault($"'{word.Shown}' is read after it was added to: give the entry a name before the first += or -=")
                : (context.Ports.Read(entry, word.Spot.Through(suffixes[0].Spot)), 1);
        }

        return variables.Has(word.Name)
            ? (variables.Read(word), 0)
            : new FreeNames(graph, formula, scalar).Of(word, suffixes, variables.Names);
    }

    private Datum Apply(Suffix suffix, Datum value)
    {
        if (value is StructValue whole)
        {
            var member = Structs.FieldFor(whole.Type, suffix);
            value = structs.Field(whole, member, whole.Spot);
            if (member.Name.Length > 0)
                return value;
        }

        var phrase = structs.AsPhrase(value).AsValue();
        if (suffix is Suffix.Transpose { IsExponent: true })
            slips.CheckTranspose(phrase, suffix.Spot);
        if (suffix is Suffix.Transpose or Suffix.Member { Word.Text: "T" })
            return phrase with { Term = phrase.Term.Transpose() };
        if (suffix is Suffix.Power power)
            return shapes.Power(phrase, Value(power.Exponent));
        var (rows, columns) = RegionOf(phrase, suffix);
        return phrase with { Term = graph.Slice(phrase.Term, rows, columns) };
    }
}
