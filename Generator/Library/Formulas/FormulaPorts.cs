using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>The parameters of a typed formula, and all that it reads and writes in them.</summary>
internal sealed class FormulaPorts
{
    /// <summary>The parameters that the routines have besides.</summary>
    private static readonly string[] OwnNames =
        ["failedTerm", "first", "count", "index", "mayWork", "totals", "isPadded", "outcomes", "lanes", "unsettled"];

    private readonly Formula formula;
    private readonly TypedFormula typed;
    private readonly List<Place> read;
    private readonly List<Place> written;

    public FormulaPorts(Formula formula, TypedFormula typed)
    {
        (this.formula, this.typed) = (formula, typed);
        written = [.. typed.Outputs.Select(output => output.Place), .. typed.Copies.Select(copy => copy.Target)];
        List<Place> values = [.. typed.LiveInputs, .. typed.Copies.Select(copy => copy.Source)];
        Entries = [.. values.Concat(written).SelectMany(EntriesOnWayTo).Distinct()];
        read = [.. values, .. Entries.Select(entry => entry.Index!)];

        var wanted = formula.Operands.Select(operand => operand.Name).ToList();
        var names = LocalNames.Distinct(
            [.. wanted, .. wanted.Select(name => name + "Length")], formula.HasSpans ? OwnNames : OwnNames.Take(1));
        Slots = [.. formula.Operands.Select((operand, position) => SlotOf(names[position], operand, position))];
        LengthNames = [.. names.Skip(wanted.Count)];
        Inputs = [.. typed.Inputs.Select(PortOf)];
        Outputs = [.. typed.Outputs.Select(output => new Port(output.Place, Slots[output.Place.Position], output))];
    }

    /// <summary>The parameters, and then the result if there is one.</summary>
    public IReadOnlyList<Slot> Slots { get; }

    /// <summary>For each slot, a free name for its length.</summary>
    public IReadOnlyList<string> LengthNames { get; }

    /// <summary>By the position of each one's node.</summary>
    public IReadOnlyList<Port> Inputs { get; }

    public IReadOnlyList<Port> Outputs { get; }

    /// <summary>The entries of tables that it uses, each after any that its index is found in.</summary>
    public IReadOnlyList<Place> Entries { get; }

    /// <summary>What is NaN after a failure.</summary>
    public IEnumerable<Port> Marked => written.SelectMany(place => place.Leaves()).Distinct()
        .Where(place => place.IsSettable && !Slots[place.Position].IsState)
        .Select(PortOf);

    /// <summary>The indices at which one element may read what another has added.</summary>
    public IEnumerable<(Place Read, Place Added)> Hazards => (
        from addition in typed.Outputs
        where addition.IsAddition
        from place in read.SelectMany(place => place.Leaves())
        where place.IsSameFieldAs(addition.Place)
        select (place.Index!, addition.Place.Index!)).Distinct();

    /// <summary>Whether its elements must take effect in their order.</summary>
    public bool IsOrdered => Slots.Any(slot => slot is { IsTable: true, IsWritten: true });

    public Port PortOf(Place place) => new(place, Slots[place.Position]);

    private static IEnumerable<Place> EntriesOnWayTo(Place place) =>
        place.Index is null ? [] : [.. EntriesOnWayTo(place.Index), place.Element];

    private Slot SlotOf(string name, Operand operand, int position)
    {
        var (isWritten, isTable) = (written.Exists(place => place.Position == position), typed.Tables.Contains(position));
        var isRead = typed.Read.Contains(position) || read.Exists(place => place.Position == position);

        // A shader keeps the entries of its own vectors and matrices in an order of its own.
        var layout = Layouts.Of(operand);
        return new Slot(name, operand, formula.IsExported && layout is { FitsShaderType: true } ? layout.Scattered() : layout)
        {
            IsTable = isTable,
            IsWritten = isWritten,
            IsState = isWritten && operand.Direction == Direction.Either && (isRead || isTable || !operand.IsSpan),
            IsTotal = formula.HasSpans && operand.Direction == Direction.Out,
            Stride = operand.IsSpan ? StrideOf(operand, position) : null,
        };
    }

    private int? StrideOf(Operand element, int position)
    {
        static bool IsNumbers(Operand type) =>
            type.Kind == OperandKind.Number
                && (type.Bytes is not null || Layouts.Of(type) is null or { IsScattered: false, Fields.Count: > 0 });
        static bool IsPlain(Place place) => (IsNumbers(place.Type) || place.Type is { Kind: OperandKind.Index, Bytes: sizeof(int) })
            && place.Path.All(member => member.Field!.Offset is not null);
        if (IsNumbers(element))
            return Layouts.Of(element)?.Fields.Count ?? 1;
        var bytes = formula.Scalar.Bits / 8;
        return element.Bytes % bytes == 0 && read.Concat(written).Where(place => place.Position == position).All(IsPlain)
            ? element.Bytes / bytes
            : null;
    }
}
