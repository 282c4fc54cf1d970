using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>Wraps the steps of a formula in routines that take its parameters, and give its results or report a failure.</summary>
internal sealed class FormulaRoutines(LoweredFormula formula, Tracer tracer)
{
    /// <summary>The statements for one value of each parameter. If they can fail, it returns whether they did not.</summary>
    public Routine Element(FormulaForm form)
    {
        var (name, summary) = formula switch
        {
            { Source.IsExported: true } => ("Run", FormulaSummary.WithFailure(formula)),
            { CanFail: true } => ("TryCompute", $"{FormulaSummary.Of(formula)} Where it returns false, it leaves the outputs alone."),
            _ => ("Compute", FormulaSummary.Of(formula)),
        };
        return new Routine(name, summary, tracer.Trace(form.Tuning, kernel => Compute(kernel, form)));
    }

    public Routine Entry(Routine element) => formula is { CanFail: true, Source.IsExported: false }
        ? new Routine("Run", FormulaSummary.WithFailure(formula), tracer.Trace(Tuning.Unrolled, kernel => Conclude(kernel, element)))
        : element;

    private bool IsTriangleInPackage(Kernel kernel, Layout? layout) =>
        layout is { IsTriangle: true } && StepContext.RearrangesInPackage(tracer, kernel, layout.Rows, layout.Rows);

    private SymbolicMatrix Read(Kernel kernel, Argument input)
    {
        if (input.Buffer?.Layout is not { } layout)
            return kernel.Single(input.Value ?? kernel.Load(input.Buffer!, 0));
        if (!IsTriangleInPackage(kernel, layout))
            return kernel.Read(input.Buffer);
        var dense = kernel.Workspace($"{input.Buffer.Name}Dense", layout.Rows, layout.Rows, Sort.Number);
        EntryKernels.Call(tracer, kernel, EntryKernels.ExpandTriangle, layout.Rows, Argument.Fields(input.Buffer), dense);
        return dense.Freeze();
    }

    private void Write(Kernel kernel, Buffer output, SymbolicMatrix value)
    {
        if (output.Layout is null)
            kernel.Store(output, 0, value[0]);
        else if (IsTriangleInPackage(kernel, output.Layout) && value.Storage is not null)
            EntryKernels.Call(tracer, kernel, EntryKernels.PackTriangle, value.Rows, value, output);
        else
            kernel.Write(output, value);
    }

    private void Return(Kernel kernel, Slot slot, SymbolicMatrix value)
    {
        if (slot.Layout is null)
        {
            kernel.Return(value[0]);
        }
        else if (IsTriangleInPackage(kernel, slot.Layout))
        {
            var result = slot.Local(kernel, slot.Name);
            Write(kernel, result, value);
            kernel.Return(result);
        }
        else
        {
            kernel.Return(slot.Layout, value);
        }
    }

    private void Compute(Kernel kernel, FormulaForm form)
    {
        var returned = formula.CanFail ? null : formula.Returned;
        var arguments = formula.Slots.Where(slot => !slot.IsSuccesses)
            .ToDictionary(slot => slot, slot => slot == returned ? slot.Local(kernel, slot.Name) : slot.Declare(kernel));
        var failedTerm = formula.Failures.AreToldApart ? kernel.Out("failedTerm", Sort.Index) : null;
        var access = new ElementAccess(kernel, formula, slot => arguments[slot]);
        if (formula.Ports.Entries.Count > 0)
            access.CheckIndices();

        var hasSoundInputs = kernel.Arithmetic.IsRelaxed ? HasNoNaNInput(kernel, access) : Value.True;
        var steps = new FormulaKernel(kernel, tracer, formula, port => Read(kernel, access.Read(port)), form, failedTerm);
        var mayBeOverwritten = formula.Slots.Any(slot => slot.IsWritten && slot != returned);
        var values = formula.Outputs.ToDictionary(port => port, port => steps.Result(port, mayBeOverwritten));
        var succeeded = formula.CanFail ? Outcome.Both(hasSoundInputs, steps.Judge(values).Succeeded, "succeeded") : Value.True;

        // It is asked before the results are stored, so that a ref keeps its value, and again after the loops that store them.
        var mayBeCutShort = kernel.MayHaveLooped && !tracer.Setting.Target.FinishesLoops;
        Value HasFinished() => HaveLoopsFinished(kernel, values[formula.Outputs[0]][0, 0]);
        if (mayBeCutShort)
            succeeded = Outcome.Both(succeeded, HasFinished(), "succeeded");
        kernel.Unless(succeeded, () =>
        {
            steps.Blame();
            if (formula.Source.IsExported)
                access.MarkFailure(Value.False, _ => true);
            if (!kernel.Arithmetic.IsLockstep)
                kernel.Return(Value.False);
        });

        if (formula.Typed.Expression is null)
            kernel.Note("Store the results.");
        access.CopyStructs();
        var result = formula.Outputs.FirstOrDefault(port => port.Slot == returned && port.IsParameter);
        foreach (var port in formula.Outputs.Where(port => port != result))
            Deliver(kernel, access, port, values[port], succeeded);

        if (result is not null)
            Return(kernel, result.Slot, values[result]);
        else if (returned is not null)
            kernel.Return(arguments[returned].Buffer!);
        else if (mayBeCutShort && !kernel.Unrolls)
            kernel.Return(HasFinished());
        else if (formula.CanFail)
            kernel.Return(kernel.Arithmetic.IsLockstep ? succeeded : Value.True);
    }

    /// <summary>Another compiler may simplify away the arithmetic that would carry a NaN to the results.</summary>
    private Value HasNoNaNInput(Kernel kernel, ElementAccess access)
    {
        kernel.Note("Test the inputs by their bits.");
        var hasNaN = kernel.Variable("hasNaN", Value.False);
        foreach (var port in formula.Typed.LiveInputs.Select(formula.Ports.PortOf).Where(port => port.Sort.IsNumeric))
        {
            var input = access.Read(port);
            Value IsNaN(Value field) => (input.Value ?? kernel.Load(input.Buffer!, field)).IsNaN();
            if (port.Layout is { IsScattered: false })
                kernel.Tuned(unrolls: false, () => kernel.For("i", 0, port.Entries.Count, field => hasNaN.Value |= IsNaN(field)));
            else
                hasNaN.Value = kernel.Let("hasNaN", port.Entries.Select((_, k) => IsNaN(k)).Aggregate(hasNaN.Value, (a, b) => a | b));
        }

        return !hasNaN.Value;
    }

    /// <param name="kernel">The kernel, at its end.</param>
    /// <param name="unknown">Any result, so that no compiler can count the turns beforehand.</param>
    private static Value HaveLoopsFinished(Kernel kernel, Value unknown)
    {
        kernel.Note("Some drivers cut every loop short after 65,535 turns in all. One more loop tells whether they have.");
        var wanted = kernel.Let("wanted", (unknown.Sort == Sort.Condition ? unknown : unknown < 0).Select(2, 3));
        return kernel.Fold("turns", kernel.Constant(0, Sort.Index), 0, wanted, (turns, _) => turns + 1).EqualTo(wanted);
    }

    private void Deliver(Kernel kernel, ElementAccess access, Port port, SymbolicMatrix value, Value succeeded)
    {
        // Lanes go on together, so there the old state is chosen lane by lane.
        if (kernel.Arithmetic.IsLockstep && port.Slot.IsState && formula.CanFail)
            value = kernel.Let("kept", value.Zip(Read(kernel, access.Read(port)), succeeded.Select));
        if (port.Output!.IsAddition)
            access.Deliver(port, field => port.FieldOf(value, field));
        else
            access.Change(port, output => Write(kernel, output, value));
    }

    private void Conclude(Kernel kernel, Routine element)
    {
        var arguments = formula.Slots.ToDictionary(slot => slot, slot =>
            slot == formula.Returned ? slot.Local(kernel, slot.Name) : slot.Declare(kernel));
        Argument[] failedTerm = formula.Failures.AreToldApart ? [kernel.Variable("failedTerm", 0)] : [];
        var succeeded =
            kernel.Let("succeeded", kernel.Call(element, [.. formula.Slots.Select(slot => arguments[slot]), .. failedTerm]));
        new ElementAccess(kernel, formula, slot => arguments[slot]).MarkFailure(succeeded, slot => slot != formula.Returned);
        if (formula.Source.IsTry)
        {
            kernel.Return(succeeded);
            return;
        }

        kernel.Unless(succeeded, () => kernel.Call(formula.Failures.Thrower(tracer), failedTerm));
        if (formula.Returned is not { } returned)
            return;
        if (returned.Layout is null)
            kernel.Return(kernel.Load(arguments[returned].Buffer!, 0));
        else
            kernel.Return(arguments[returned].Buffer!);
    }
}
