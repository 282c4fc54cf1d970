using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>A place in the caller's memory at one use by a formula, as the kernels see it.</summary>
internal sealed class Port
{
    public Port(Place place, Slot slot, Output? output = null)
    {
        (Place, Slot, Output) = (place, slot, output);
        Layout = place.Type.Kind == OperandKind.Index ? null : place.Path.Count == 0 ? slot.Layout : Layouts.Of(place.Type);
        Entries = Layout is null ? [(0, 0)] : [.. Layout.StoredEntries()];
    }

    public Place Place { get; }

    /// <summary>The parameter in which it lies.</summary>
    public Slot Slot { get; }

    /// <summary>What it receives, if anything.</summary>
    public Output? Output { get; }

    /// <summary>Its struct, or null for one value.</summary>
    public Layout? Layout { get; }

    /// <summary>The entry that each field holds.</summary>
    public List<(int Row, int Column)> Entries { get; }

    public Sort Sort => SortOf(Place.Type);

    public bool IsParameter => Place.Owner is null;

    /// <summary>What its values are called, such as particleAPosition for particle[link.A].Position.</summary>
    public string Name =>
        IsParameter ? Slot.Name : LocalNames.Joined([Slot.Name, IndexName, .. Place.Path.Select(member => member.Name)]);

    /// <summary>The fields that it receives, which for an addition may be only some.</summary>
    public IEnumerable<int> WrittenFields =>
        Enumerable.Range(0, Entries.Count).Where(k => Output?.Part?.Contains(Entries[k].Row, Entries[k].Column) != false);

    private string IndexName => Place.Index?.Type.Name ?? "";

    public static Sort SortOf(Operand operand) => operand.Kind switch
    {
        OperandKind.Condition => Sort.Condition,
        OperandKind.Index => Sort.Index,
        _ => Sort.Number,
    };

    public string FieldName(int field) => Kernel.FieldName(Name, Layout, field);

    /// <summary>What its output makes of the old value of a field.</summary>
    public Value Updated(Value old, Value value) => Output!.Delivery switch
    {
        Delivery.Add => old + value,
        Delivery.Subtract => old - value,
        _ => value,
    };

    /// <summary>What a field holds of a matrix.</summary>
    public Value FieldOf(SymbolicMatrix matrix, int field) => matrix[Entries[field].Row, Entries[field].Column];
}
