using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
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
        var (name, summary) = formula.CanFail
            ? ("TryCompute", $"{FormulaSummary.Of(formula)} Where it returns false, it leaves the outputs alone.")
            : ("Compute", FormulaSummary.Of(formula));
        return new Routine(name, summary, tracer.Trace(form.Tuning, kernel => Compute(kernel, form)));
    }

    public Routine Entry(Routine element) => formula.CanFail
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
        var arguments = formula.Slots.Where(slot => slot != returned && slot.Operand.Direction != Direction.Successes)
            .ToDictionary(slot => slot, slot => slot.Declare(kernel));
        var steps = new FormulaKernel(kernel, tracer, formula, slot => Read(kernel, arguments[slot]), form.IsFrugal);
        var values = formula.Outputs.ToDictionary(slot => slot, slot =>
            steps.Result(slot, mayBeOverwritten: formula.Outputs.Any(other => other != returned)));
        var succeeded = formula.CanFail ? steps.Judge(values).Succeeded : Value.True;
        if (!kernel.Arithmetic.IsLockstep)
            kernel.Guard(succeeded);

        if (formula.Typed.Expression is null)
            kernel.Note("Store the results.");
        foreach (var slot in formula.Outputs.Where(slot => slot != returned))
        {
            // Lanes go on together, so there the old state is chosen lane by lane.
            var keepsLanes = kernel.Arithmetic.IsLockstep && slot.Output!.IsState && formula.CanFail;
            var value = keepsLanes
                ? kernel.Let("kept", values[slot].Zip(Read(kernel, arguments[slot]), succeeded.Select))
                : values[slot];
            Write(kernel, arguments[slot].Buffer!, value);
        }

        if (returned is not null)
            Return(kernel, returned, values[returned]);
        else if (formula.CanFail)
            kernel.Return(kernel.Arithmetic.IsLockstep ? succeeded : Value.True);
    }

    private void Conclude(Kernel kernel, Routine element)
    {
        var arguments = formula.Slots.ToDictionary(slot => slot, slot =>
            slot == formula.Returned ? slot.Local(kernel, slot.Name) : slot.Declare(kernel));
        var succeeded = kernel.Let("succeeded", kernel.Call(element, [.. formula.Slots.Select(slot => arguments[slot])]));
        var throws = !formula.Source.IsTry && tracer.Setting.Target.HasExceptions;
        var marked = formula.Outputs.Where(slot => !slot.Output!.IsState && !(slot == formula.Returned && throws));
        kernel.MarkFailure(succeeded, [.. marked.Select(slot => arguments[slot].Buffer!)]);
        if (formula.Source.IsTry)
        {
            kernel.Return(succeeded);
            return;
        }

        if (throws)
            kernel.Unless(succeeded, () => kernel.Call(Refusal(), Sort.Nothing));
        if (formula.Returned is not { } returned)
            return;
        if (returned.Layout is null)
            kernel.Return(kernel.Load(arguments[returned].Buffer!, 0));
        else
            kernel.Return(arguments[returned].Buffer!);
    }

    /// <summary>The throw whose message leads with the likely cause.</summary>
    private Service Refusal()
    {
        if (formula.Steps.Any(step => step.FactoredTerm is not null))
            return Service.ThrowNotDefinite;
        var isDeclared =
            formula.Steps.Any(step => step.InvertedTerm is { } term && formula.StructureOf(term) == Structure.PositiveDefinite);
        return isDeclared ? Service.ThrowIndefinite : Service.ThrowSingular;
    }
}
