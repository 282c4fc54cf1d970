using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Composition;

/// <summary>Wraps the steps of a formula in routines that take its parameters, and give its results or report a failure.</summary>
internal sealed class FormulaRoutines(FormulaPlan plan, Tracer tracer)
{
    /// <summary>The statements for one value of each parameter. If they can fail, it returns whether they did not.</summary>
    public Routine Element(FormulaForm form)
    {
        var (name, summary) = plan.CanFail
            ? ("TryCompute", $"{FormulaSummary.Of(plan)} Where it returns false, it leaves the outputs alone.")
            : ("Compute", FormulaSummary.Of(plan));
        return new Routine(name, summary, tracer.Trace(form.Tuning, kernel => Compute(kernel, form)));
    }

    public Routine Entry(Routine element) => plan.CanFail
        ? new Routine("Run", FormulaSummary.WithFailure(plan), tracer.Trace(Tuning.Unrolled, kernel => Conclude(kernel, element)))
        : element;

    private bool IsTriangleInPackage(Kernel kernel, Layout? layout) =>
        layout is { IsTriangle: true } && !kernel.Unrolls && tracer.Scalar.IsReal;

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
        var returned = plan.CanFail ? null : plan.Returned;
        var arguments = plan.Slots.Where(slot => slot != returned && slot.Operand.Direction != Direction.Successes)
            .ToDictionary(slot => slot, slot => slot.Declare(kernel));
        var steps = new FormulaKernel(kernel, tracer, plan, slot => Read(kernel, arguments[slot]), form.IsFrugal);
        var values = plan.Outputs.ToDictionary(slot => slot, slot =>
            steps.Result(slot, mayBeOverwritten: plan.Outputs.Any(other => other != returned)));
        var succeeded = plan.CanFail ? steps.Judge(values).Succeeded : Value.True;
        if (!kernel.Arithmetic.IsLockstep)
            kernel.Guard(succeeded);

        if (plan.Parsed.Expression is null)
            kernel.Note("Store the results.");
        foreach (var slot in plan.Outputs.Where(slot => slot != returned))
        {
            // Lanes go on together, so there the old state is chosen lane by lane.
            var keepsLanes = kernel.Arithmetic.IsLockstep && slot.Output!.IsState && plan.CanFail;
            var value = keepsLanes
                ? kernel.Let("kept", values[slot].Zip(Read(kernel, arguments[slot]), succeeded.Select))
                : values[slot];
            Write(kernel, arguments[slot].Buffer!, value);
        }

        if (returned is not null)
            Return(kernel, returned, values[returned]);
        else if (plan.CanFail)
            kernel.Return(kernel.Arithmetic.IsLockstep ? succeeded : Value.True);
    }

    private void Conclude(Kernel kernel, Routine element)
    {
        var arguments = plan.Slots.ToDictionary(slot => slot, slot =>
            slot == plan.Returned ? slot.Local(kernel, slot.Name) : slot.Declare(kernel));
        var succeeded = kernel.Let("succeeded", kernel.Call(element, [.. plan.Slots.Select(slot => arguments[slot])]));
        var marked = plan.Outputs.Where(slot => slot != plan.Returned && !slot.Output!.IsState);
        kernel.MarkFailure(succeeded, [.. marked.Select(slot => arguments[slot].Buffer!)]);
        if (plan.Formula.IsTry)
        {
            kernel.Return(succeeded);
            return;
        }

        kernel.Unless(succeeded, () => kernel.Call(Refusal(), Sort.Nothing));
        if (plan.Returned is not { } returned)
            return;
        if (returned.Layout is null)
            kernel.Return(kernel.Load(arguments[returned].Buffer!, 0));
        else
            kernel.Return(arguments[returned].Buffer!);
    }

    /// <summary>The throw whose message leads with the likely cause.</summary>
    private Service Refusal()
    {
        if (plan.Steps.Any(step => step.FactoredTerm is not null))
            return Service.ThrowNotDefinite;
        var isDeclared =
            plan.Steps.Any(step => step.InvertedTerm is { } term && plan.StructureOf(term) == Structure.PositiveDefinite);
        return isDeclared ? Service.ThrowIndefinite : Service.ThrowSingular;
    }
}
