using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>The parameters of a formula over spans, as one of its routines has declared them.</summary>
internal sealed class SpanParameters
{
    private readonly Kernel kernel;
    private readonly Dictionary<Slot, Argument> arguments = [];
    private readonly Dictionary<Slot, Value> lengths = [];

    /// <param name="kernel">The routine.</param>
    /// <param name="formula">The formula.</param>
    /// <param name="slots">Those that it takes, in order.</param>
    /// <param name="asNumbers">Whether it takes a span as its first number, where it can. A table's length follows that.</param>
    public SpanParameters(Kernel kernel, LoweredFormula formula, IEnumerable<Slot> slots, bool asNumbers = false)
    {
        this.kernel = kernel;
        foreach (var slot in slots)
        {
            var isFlat = asNumbers && slot.Stride is not null;
            arguments[slot] = slot switch
            {
                _ when isFlat => kernel.Numbers(slot.Name, Passing.WriteFirst, Sort.Number, 0),
                { IsSpan: true } => slot.DeclareSpan(kernel),
                _ => slot.Declare(kernel),
            };
            if (isFlat && slot.IsTable)
                lengths[slot] = kernel.In(formula.Ports.LengthNames[formula.Slots.ToList().IndexOf(slot)], Sort.Index);
        }
    }

    public Argument this[Slot slot]
    {
        get => arguments[slot];
        set => arguments[slot] = value;
    }

    /// <summary>What the routines for elements and for groups take first: all but the totals and the successes.</summary>
    public static IEnumerable<Slot> HandedOn(LoweredFormula formula) =>
        formula.Slots.Where(slot => !slot.IsTotal && !slot.IsSuccesses);

    public Value LengthOf(Slot span) => lengths.TryGetValue(span, out var length) ? length : kernel.Length(arguments[span].Buffer!);
}
