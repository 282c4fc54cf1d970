using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>What a formula requires of its spans before it touches any.</summary>
internal static class SpanChecks
{
    private const string OtherLength = "The span is not as long as the first. Pass spans of one length, or slice them to it.";
    private const string OverlapInPart =
        "The output partly overlaps another span. Pass the very same span to work in place, or a separate one.";

    private const string OverlapWithTable = "The span is written, and shares memory with another where one of them is a table. "
        + "Pass separate spans, or take one table that is both read and added to.";

    /// <summary>Returns the number of elements.</summary>
    public static Value Require(Kernel kernel, LoweredFormula formula, SpanParameters parameters)
    {
        void Unless(Value condition, Slot slot, string message) =>
            kernel.Unless(condition, () => kernel.Throw(new Refusal(RefusalKind.Argument, message, slot.Operand.Name)));
        var spans = formula.Slots.Where(slot => slot.IsSpan).ToList();
        var count = kernel.Let("count", parameters.LengthOf(spans.Find(slot => slot.HasElements)));
        foreach (var slot in spans.Where(slot => slot.HasElements).Skip(1))
            Unless(parameters.LengthOf(slot).EqualTo(count), slot, OtherLength);

        var pairs = from output in spans
                    from other in spans
                    where output.Operand.Direction != Direction.In
                        && (other.Operand.Direction == Direction.In || spans.IndexOf(other) < spans.IndexOf(output))
                    select (Output: output, Other: other);
        foreach (var (output, other) in pairs)
        {
            var (test, message) = output.IsTable || other.IsTable
                ? (Service.Overlap, OverlapWithTable)
                : (Service.OverlapInPart, OverlapInPart);
            Unless(!kernel.Call(test, Sort.Condition, parameters[other], parameters[output]), output, message);
        }

        return count;
    }

    /// <summary>
    /// Whether the structs whose layout was worked out have the size that goes with it. The JIT knows that as a constant.
    /// </summary>
    public static Value HaveTheirLayouts(Kernel kernel, LoweredFormula formula, SpanParameters parameters) => formula.Slots
        .Where(slot => slot is { Stride: not null, Operand: { Bytes: not null, Kind: not OperandKind.Index } })
        .Select(slot => kernel.Let(slot.Name + "Bytes", kernel.Call(Service.SizeOfElement, Sort.Index, parameters[slot]))
            .EqualTo(slot.Operand.Bytes!.Value))
        .Aggregate(Value.True, (others, holds) => Outcome.Both(others, holds, "isLaidOut"));
}
