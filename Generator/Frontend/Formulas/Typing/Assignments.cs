using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Gives a value to a name, to a field or a part of one, or to an entry of a table.</summary>
internal sealed class Assignments(FormulaContext context, Variables variables, ExpressionTyper expressions)
{
    private readonly Graph graph = context.Graph;
    private readonly Structs structs = context.Structs;

    /// <param name="target">What receives it.</param>
    /// <param name="sign">For an update such as +=, its operator.</param>
    /// <param name="value">The right side.</param>
    public void Assign(Destination target, string? sign, Datum value)
    {
        var (name, suffixes) = target;
        if (expressions.EntryOf(name, suffixes) is { } entry)
        {
            AddTo(entry, target, sign, structs.AsPhrase(value).AsValue());
            return;
        }

        if (suffixes.Count == 0 && sign is null)
        {
            variables.Assign(name, value);
            return;
        }

        variables.RequireAssignable(name, value is Total);
        var old = sign is null ? variables.Current(name) : expressions.Type(new Expression.Name(name));
        Datum Updated(Datum part) =>
            sign is null ? value : expressions.Operate(structs.AsPhrase(part), sign, structs.AsPhrase(value));
        variables.Assign(name, Replace(old, name.Name, [.. suffixes], Updated), isPatched: suffixes.Count > 0);
    }

    /// <summary>The whole, with the part that some suffixes lead to changed.</summary>
    private Datum Replace(Datum whole, string name, List<Suffix> suffixes, Func<Datum, Datum> change)
    {
        if (suffixes.Count == 0)
            return change(whole);
        var (suffix, rest) = (suffixes[0], suffixes.GetRange(1, suffixes.Count - 1));
        if (whole is StructValue owner)
        {
            var member = Structs.FieldFor(owner.Type, suffix);
            var old = structs.Field(owner, member, owner.Spot.Through(suffix.Spot));
            var changed = Replace(old, name + member.Name, member.Name.Length > 0 ? rest : suffixes, change);
            var value = structs.Conform(member, changed, $"'{member.Name}'", old);
            return owner.With(member, value is Phrase phrase ? Named(name + member.Name, phrase) : value);
        }

        var matrix = structs.AsPhrase(whole).AsValue();
        var (rows, columns) = expressions.RegionOf(matrix, suffix);
        var part = new Phrase(graph.Slice(matrix.Term, rows, columns), matrix.Spot.Through(suffix.Spot));
        var block =
            structs.Fit(structs.AsPhrase(Replace(part, name, rest, change)).AsValue(), rows.Length, columns.Length, "the part");
        return block with { Term = graph.Patch(matrix.Term, rows, columns, block.Term) };
    }

    private Phrase Named(string name, Phrase value) =>
        value with { Term = graph.Variable(name, value.Term, isIndependent: false, isPatched: true) };

    private void AddTo(Place entry, Destination target, string? sign, Phrase addend)
    {
        var name = target.Name;
        if (entry.Type.Direction == Direction.In)
            throw name.Fault($"'{name.Shown}' is only read: make it a Span to add to it");
        if (sign is not ("+" or "-"))
        {
            throw target.Spot.Fault(
                $"A table is written only by += and -=, since elements may share an entry: write {name.Shown}[…] += change");
        }

        var (place, rest) = (entry, new Queue<Suffix>(target.Suffixes.Skip(1)));
        while (place.Type.Kind == OperandKind.Struct && (rest.Count > 0 || place.Type.FieldNamed("") is not null))
        {
            place = place.Field(rest.Count > 0 ? Structs.FieldFor(place.Type, rest.Peek()) : place.Type.FieldNamed("")!);
            if (place.Type.Name.Length > 0)
                rest.Dequeue();
        }

        if (place.Type.Kind != OperandKind.Number)
        {
            throw target.Spot.Fault($"This has the type {place.Type.PlainTypeName}: "
                + $"add to a number, a vector or a matrix of {context.Scalar.PlainName}");
        }

        var (rows, columns) = place.Type.Size;
        var part = rest.Aggregate(new Region(new(0, rows), new(0, columns)), (outer, suffix) =>
            outer.Inner(
                expressions.RegionOf(new Phrase(graph.Zeros(outer.Rows.Length, outer.Columns.Length), target.Spot), suffix)));
        var block = structs.Fit(addend, part.Rows.Length, part.Columns.Length, "what it is added to").Term;
        var term = graph.Assemble(rows, columns, [Piece.Whole(block, part.Rows.Start, part.Columns.Start)]);
        var delivery = sign == "+" ? Delivery.Add : Delivery.Subtract;
        context.Ports.Additions.Add(new Output(place, term, target.Spot.Through(addend.Spot), delivery) { Part = part });
    }
}
