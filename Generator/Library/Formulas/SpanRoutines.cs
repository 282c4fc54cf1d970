using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Formulas;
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
    private readonly TotalFields totals = new(formula);
    private readonly List<Slot> handed = [.. SpanParameters.HandedOn(formula)];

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
        var parameters = new SpanParameters(kernel, formula, formula.Slots);
        var count = SpanChecks.Require(kernel, formula, parameters);
        CopyUniforms(kernel, parameters);
        var sums = kernel.Scratch("totals", kernel.Arithmetic.Wide, totals.Count);
        foreach (var total in totals.Ports)
            TotalFields.For(kernel, total, (_, place) => kernel.Store(sums, place, TotalFields.Empty(total.Port)));

        var failedTerm = kernel.Scratch("failedTerm", Sort.Index, 1);
        Argument[] running = totals.Count > 0 ? [sums] : [], culprit = formula.Failures.AreToldApart ? [failedTerm] : [];
        var successes = formula.Slots.Where(slot => slot.IsSuccesses).Select(slot => parameters[slot].Buffer).FirstOrDefault();
        var driver = new LaneDriver(tracer, count, successes, (index, mayWork) =>
            kernel.Call(Settle, [.. handed.Select(slot => parameters[slot]), index, mayWork, .. running, .. culprit]));
        var hasLanes = groups is null ? Value.False : SpanChecks.HaveTheirLayouts(kernel, formula, parameters);
        kernel.If(hasLanes, () => RunInGroups(kernel, driver, parameters, groups!, running));
        kernel.If(!hasLanes, driver.RunOneByOne);

        var overflowed = StoreTotals(kernel, parameters, sums);
        if (formula.Source.IsTry)
            kernel.Return(driver.Failed + overflowed);
        else if (formula.CanFail)
            kernel.Unless(driver.Failed.EqualTo(0), () => kernel.Call(formula.Failures.Thrower(tracer), culprit));
    }

    private void RunInGroups(Kernel kernel, LaneDriver driver, SpanParameters parameters, Routine groups, Argument[] running)
    {
        Value Call(Func<Buffer, Argument> startOf, Value first, Argument[] control)
        {
            Argument[] Arguments(Slot slot) => slot switch
            {
                { Stride: null } => [parameters[slot]],
                { IsTable: true } => [kernel.Words(parameters[slot].Buffer!, 0), parameters.LengthOf(slot)],
                _ => [startOf(parameters[slot].Buffer!)],
            };
            Argument[] place = SpanGroups.TakesFirst(formula) ? [first] : [];
            return kernel.Call(groups, [.. handed.SelectMany(Arguments), .. place, .. running, .. control]);
        }

        var flat = handed.Where(slot => slot is { HasElements: true, Stride: not null });
        driver.RunInGroups(
            [.. flat.Select(slot => new FlatSpan(parameters[slot].Buffer!, slot.Stride!.Value))], Call, formula.Ports.IsOrdered);
    }

    /// <summary>What is the same for all elements may itself be an element of an output.</summary>
    private void CopyUniforms(Kernel kernel, SpanParameters parameters)
    {
        if (!formula.Slots.Any(slot => slot is { IsSpan: true, IsWritten: true }))
            return;
        foreach (var slot in handed.Where(slot => slot is { IsSpan: false, Layout: not null }))
        {
            var copy = slot.Local(kernel, slot.Name + "Copy");
            kernel.Assign(copy, parameters[slot].Buffer!);
            parameters[slot] = copy;
        }
    }

    /// <summary>Returns how many sums are not finite.</summary>
    private Value StoreTotals(Kernel kernel, SpanParameters parameters, Buffer sums)
    {
        var (overflowed, access) = (kernel.Variable("overflowed", 0), new ElementAccess(kernel, formula, slot => parameters[slot]));
        foreach (var total in totals.Ports)
        {
            var isFinite = kernel.Variable("isFinite", Value.True);
            access.Change(total.Port, output => TotalFields.For(kernel, total, (k, place) =>
            {
                var rounded = kernel.Let("rounded", kernel.Narrow(kernel.Load(sums, place)));
                kernel.Store(output, k, rounded);
                isFinite.Value &= rounded.IsFinite();
            }));
            if (total.Port.Output!.Delivery == Delivery.Sum)
                overflowed.Value += isFinite.Value.Select(0, 1);
        }

        return overflowed.Value;
    }

    private void SettleElement(Kernel kernel)
    {
        var parameters = new SpanParameters(kernel, formula, handed);
        var (index, mayWork) = (kernel.In("index", Sort.Index), kernel.In("mayWork", Sort.Condition));
        var sums = totals.Count > 0 ? kernel.Numbers("totals", Passing.WriteFirst, kernel.Arithmetic.Wide, totals.Count) : null;
        var failedTerm = formula.Failures.AreToldApart ? kernel.Numbers("failedTerm", Passing.WriteFirst, Sort.Index, 1) : null;
        var slots = formula.Slots.Where(slot => !slot.IsSuccesses).ToList();
        var arguments = slots.ToDictionary(slot => slot, slot => slot switch
        {
            { IsTotal: true } => slot.Local(kernel, slot.Name),
            { HasElements: true } => kernel.Element(parameters[slot].Buffer!, index),
            _ => parameters[slot],
        });
        var access = new ElementAccess(kernel, formula, slot => arguments[slot]);
        void AddTerms()
        {
            foreach (var total in totals.Ports)
            {
                var terms = access.Read(total.Port).Buffer!;
                TotalFields.For(kernel, total, (k, place) =>
                    kernel.Store(sums!, place, TotalFields.Join(total.Port, kernel.Load(sums!, place), kernel.Load(terms, k))));
            }

            kernel.Return(Value.True);
        }

        Value Compute(params Argument[] others) => kernel.Call(element, [.. slots.Select(slot => arguments[slot]), .. others]);
        if (!formula.CanFail)
        {
            Compute();
            AddTerms();
            return;
        }

        if (failedTerm is null)
        {
            kernel.If(mayWork, () => kernel.If(Compute(), AddTerms));
        }
        else
        {
            // Lanes do not tell which term failed.
            var term = kernel.Variable("term", 0);
            kernel.If(Compute(term), AddTerms);
            kernel.Store(failedTerm, 0, term.Value);
        }

        access.MarkFailure(Value.False, slot => slot.IsSpan);
        kernel.Return(Value.False);
    }
}
