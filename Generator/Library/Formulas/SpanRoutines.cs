using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Lanes;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>Runs a formula over spans: in groups where those serve, and otherwise one element at a time.</summary>
/// <param name="formula">The formula.</param>
/// <param name="tracer">Its scalar.</param>
/// <param name="element">Its statements for one element.</param>
internal sealed class SpanRoutines(LoweredFormula formula, Tracer tracer, Routine element)
{
    private readonly int fieldsOfTotals = SpanParameters.FieldsOfTotals(formula);
    private readonly Slot? successes = formula.Slots.FirstOrDefault(slot => slot.Operand.Direction == Direction.Successes);

    private Routine Settle => tracer.Kernel(
        "Settle",
        formula,
        "Does one element by itself, or marks it as failed. Returns whether it succeeded.",
        Tuning.Loops,
        SettleElement);

    /// <param name="groups">The routine for groups, or null where a plain loop serves.</param>
    public Routine Entry(Routine? groups) =>
        new("Run", FormulaSummary.WithFailure(formula), tracer.Trace(Tuning.Loops, kernel => Run(kernel, groups)))
        {
            Method = "That is for each element. "
                + (groups is null ? "They go one by one." : "Several go at once, one to a vector lane."),
        };

    private void Run(Kernel kernel, Routine? groups)
    {
        var parameters = new SpanParameters(kernel, formula.Slots);
        var count = RequireSoundSpans(kernel, parameters);
        CopyUniforms(kernel, parameters);
        var totals = kernel.Scratch("totals", kernel.Arithmetic.Wide, fieldsOfTotals);
        kernel.Fill(totals, 0);
        var handed = SpanParameters.HandedOn(formula).ToList();
        Argument[] sums = fieldsOfTotals > 0 ? [totals] : [];

        var driver = new LaneDriver(tracer, count, successes is null ? null : parameters[successes].Buffer, (index, mayWork) =>
            kernel.Call(Settle, [.. handed.Select(slot => parameters[slot]), index, mayWork, .. sums]));
        Value RunGroups(Func<Buffer, Argument> startOf, Value first, Argument[] control)
        {
            var starts = handed.Select(slot => slot.IsConsecutive ? startOf(parameters[slot].Buffer!) : parameters[slot]);
            Argument[] place = SpanGroups.TakesFirst(formula) ? [first] : [];
            return kernel.Call(groups!, [.. starts, .. place, .. sums, .. control]);
        }

        var failed = groups is null
            ? driver.RunOneByOne()
            : driver.RunInGroups([.. handed.Where(slot => slot.IsConsecutive).Select(slot => parameters[slot].Buffer!)], RunGroups);
        Finish(kernel, parameters, totals, failed);
    }

    /// <summary>Returns their length.</summary>
    private Value RequireSoundSpans(Kernel kernel, SpanParameters parameters)
    {
        var spans = formula.Slots.Where(slot => slot.IsSpan).Select(slot => parameters[slot].Buffer!).ToList();
        var count = kernel.Let("count", kernel.Length(spans[0]));
        foreach (var length in spans.Skip(1).Select(kernel.Length))
            kernel.Unless(length.EqualTo(count), () => kernel.Call(Service.ThrowOtherLength, Sort.Nothing, length));
        var pairs = from output in spans
                    from other in spans
                    where !output.IsInput && (other.IsInput || spans.IndexOf(other) < spans.IndexOf(output))
                    select (Output: output, Other: other);
        foreach (var (output, other) in pairs)
        {
            var overlap = kernel.Call(Service.OverlapInPart, Sort.Condition, other, output);
            kernel.Unless(!overlap, () => kernel.Call(Service.ThrowOverlap, Sort.Nothing, output));
        }

        return count;
    }

    /// <summary>What is the same for all elements may itself be an element of an output.</summary>
    private void CopyUniforms(Kernel kernel, SpanParameters parameters)
    {
        if (!formula.Outputs.Any(slot => slot.IsSpan))
            return;
        foreach (var slot in formula.Slots.Where(slot => slot is { IsSpan: false, IsInput: true, Layout: not null }))
        {
            var copy = slot.Local(kernel, slot.Name + "Copy");
            kernel.Assign(copy, parameters[slot].Buffer!);
            parameters[slot] = copy;
        }
    }

    private void Finish(Kernel kernel, SpanParameters parameters, Buffer totals, Value failed)
    {
        var overflowed = kernel.Variable("overflowed", 0);
        foreach (var (slot, start) in SpanParameters.Totals(formula))
        {
            var isFinite = kernel.Variable("isFinite", Value.True);
            ForFields(kernel, slot, k =>
            {
                var total = kernel.Let("rounded", kernel.Narrow(kernel.Load(totals, start + k)));
                kernel.Store(parameters[slot].Buffer!, k, total);
                isFinite.Value &= total.IsFinite();
            });
            overflowed.Value += isFinite.Value.Select(0, 1);
        }

        if (formula.Source.IsTry)
            kernel.Return(failed + overflowed.Value);
        else if (formula.CanFail)
            kernel.Unless(failed.EqualTo(0), () => kernel.Call(Service.ThrowFailedElements, Sort.Nothing));
    }

    private static void ForFields(Kernel kernel, Slot slot, Action<Value> body) =>
        kernel.Tuned(slot.Layout is { IsScattered: true }, () => kernel.For("k", 0, slot.Entries.Count, body));

    private void SettleElement(Kernel kernel)
    {
        var parameters = new SpanParameters(kernel, SpanParameters.HandedOn(formula));
        var (index, mayWork) = (kernel.In("index", Sort.Index), kernel.In("mayWork", Sort.Condition));
        var totals = fieldsOfTotals > 0
            ? kernel.Numbers("totals", Passing.WriteFirst, kernel.Arithmetic.Wide, fieldsOfTotals)
            : null;
        var slots = formula.Slots.Where(slot => slot != successes).ToList();
        var arguments = slots.ToDictionary(slot => slot, slot => slot switch
        {
            { IsTotal: true } => slot.Local(kernel, slot.Name),
            { IsSpan: true } => kernel.Element(parameters[slot].Buffer!, index),
            _ => parameters[slot],
        });
        void AddTerms()
        {
            foreach (var (slot, start) in SpanParameters.Totals(formula))
            {
                ForFields(kernel, slot, k =>
                    kernel.Store(totals!, start + k, kernel.Load(totals!, start + k) + kernel.Load(arguments[slot].Buffer!, k)));
            }

            kernel.Return(Value.True);
        }

        Value Compute() => kernel.Call(element, [.. slots.Select(slot => arguments[slot])]);
        if (!formula.CanFail)
        {
            Compute();
            AddTerms();
            return;
        }

        kernel.If(mayWork, () => kernel.If(Compute(), AddTerms));
        var marked = formula.Outputs.Where(slot => slot.IsSpan && !slot.Output!.IsState);
        kernel.MarkFailure(Value.False, [.. marked.Select(slot => arguments[slot].Buffer!)]);
        kernel.Return(Value.False);
    }
}
