using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>The parameters of a formula over spans, as one of its routines has declared them.</summary>
internal sealed class SpanParameters
{
    private readonly Dictionary<Slot, Argument> arguments = [];

    /// <param name="kernel">The routine.</param>
    /// <param name="slots">Those that it takes, in order.</param>
    /// <param name="asNumbers">Whether it takes a span as its first number, where that can be.</param>
    public SpanParameters(Kernel kernel, IEnumerable<Slot> slots, bool asNumbers = false)
    {
        foreach (var slot in slots)
        {
            arguments[slot] = slot.Operand switch
            {
                { IsSpan: false } => slot.Declare(kernel),
                _ when asNumbers && slot.IsConsecutive => kernel.Numbers(slot.Name, Passing.WriteFirst, Sort.Number, 0),
                { Direction: Direction.Successes } => kernel.Numbers(slot.Name, Passing.WriteSpan, Sort.Condition, 0),
                { Direction: Direction.In } => kernel.Structs(slot.Name, Passing.ReadSpan, slot.Layout),
                _ => kernel.Structs(slot.Name, Passing.WriteSpan, slot.Layout),
            };
        }
    }

    public Argument this[Slot slot]
    {
        get => arguments[slot];
        set => arguments[slot] = value;
    }

    /// <summary>What the routines for elements and for groups take first: all but the totals and the successes.</summary>
    public static IEnumerable<Slot> HandedOn(LoweredFormula formula) =>
        formula.Slots.Where(slot => !slot.IsTotal && slot.Operand.Direction != Direction.Successes);

    /// <summary>The fields of all totals lie one after another. This gives the place of the first of each.</summary>
    public static IEnumerable<(Slot Slot, int Start)> Totals(LoweredFormula formula)
    {
        var start = 0;
        foreach (var slot in formula.Slots.Where(slot => slot.IsTotal))
        {
            yield return (slot, start);
            start += slot.Entries.Count;
        }
    }

    public static int FieldsOfTotals(LoweredFormula formula) => Totals(formula).Sum(total => total.Slot.Entries.Count);
}
