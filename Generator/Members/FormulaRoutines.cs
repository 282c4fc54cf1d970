using FixedMatrix.Generator.Formulas;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Members;

/// <summary>
/// One way to trace a formula. Recycling the working memory of its inverses is the last resort for a lack of stack.
/// </summary>
internal readonly record struct FormulaForm(Tuning Tuning, bool Recycles = false);

/// <summary>Wraps the steps of a formula in routines that take its parameters, and give its result or report a failure.</summary>
/// <param name="formula">The formula.</param>
/// <param name="schedule">Its steps.</param>
/// <param name="output">Its result.</param>
/// <param name="inputs">The struct of each input, or null for a scalar.</param>
/// <param name="result">The same for the result.</param>
internal sealed class FormulaRoutines(
    Formula formula,
    FormulaSchedule schedule,
    Output output,
    IReadOnlyList<Layout?> inputs,
    Layout? result)
{
    private readonly List<string> names = ParameterNames(formula.Inputs);

    public bool Inverts { get; } = schedule.Steps.Any(step => step.InvertedTerm is not null);

    public Routine Trace(string name, string summary, Tracer tracer, FormulaForm form)
    {
        if (!Inverts && !formula.IsTry)
            return new Routine(name, summary, tracer.Trace(form.Tuning, kernel => Compute(kernel, form)));
        var variants = tracer.Trace(form.Tuning, kernel => Attempt(kernel, form));
        var attempt = new Routine(name + MethodSpec.AttemptSuffix, summary, variants);
        Action<Kernel, Routine> conclude = formula.IsTry ? ReportFailure : ThrowOnFailure;
        return new Routine(name, summary, tracer.Trace(Tuning.Unrolled, kernel => conclude(kernel, attempt)));
    }

    /// <summary>What the kernels call the inputs. The suffix keeps a name from being a keyword, or that of a type.</summary>
    private static List<string> ParameterNames(IEnumerable<Operand> operands)
    {
        var names = new List<string>();
        foreach (var written in operands.Select(operand => operand.Name))
        {
            var suffix = char.IsUpper(written[0]) ? "Upper" : "In";
            var isPlain = written.Length == 1 && char.IsLower(written[0]);
            var name = isPlain ? written : char.ToLowerInvariant(written[0]) + written.Substring(1) + suffix;

            // Two capitals can have one lower case, as K and the kelvin sign do.
            names.Add(names.Contains(name) ? $"{name}{names.Count}" : name);
        }

        return names;
    }

    private void Compute(Kernel kernel, FormulaForm form)
    {
        var value = TraceSteps(kernel, form)[output];
        if (result is null)
            kernel.Return(value[0]);
        else
            kernel.Return(result, value);
    }

    private void Attempt(Kernel kernel, FormulaForm form)
    {
        var steps = TraceSteps(kernel, form);

        // The output may be the same variable as an input.
        var value = output.Term.Kind == NodeKind.Input ? kernel.Let("value", steps[output]) : steps[output];
        var target = DeclareOutput(kernel);
        if (result is null)
            kernel.Store(target, 0, value[0]);
        else
            kernel.Write(target, value);

        // An inverse or a solve that succeeds is finite already.
        var needsTest = formula.IsTry && kernel.Arithmetic.IsFloating && schedule.ProducerOf(output.Term).InvertedTerm is null;
        var isFinite = needsTest ? FormulaOutcome.IsFinite(kernel, value, target) : Value.True;
        kernel.Return(steps.Succeeded & isFinite);
    }

    private void ReportFailure(Kernel kernel, Routine attempt)
    {
        var arguments = DeclareInputs(kernel);
        var target = DeclareOutput(kernel);
        var succeeded = kernel.Let("succeeded", kernel.Call(attempt, [.. arguments, target]));
        kernel.MarkFailure(succeeded, target);
        kernel.Return(succeeded);
    }

    private void ThrowOnFailure(Kernel kernel, Routine attempt)
    {
        var arguments = DeclareInputs(kernel);
        var target = result is null ? kernel.Scratch("result", Sort.Number, 1) : kernel.Local("result", result);
        var succeeded = kernel.Let("succeeded", kernel.Call(attempt, [.. arguments, target]));
        var needsDefinite = schedule.Steps.Any(step =>
            step.InvertedTerm is { } term && FormulaKernel.StructureOf(formula, term) == Structure.PositiveDefinite);
        var refusal = InverseMembers.Refusal(needsDefinite ? Structure.PositiveDefinite : Structure.General);
        kernel.Unless(succeeded, () => kernel.Call(refusal, Sort.Nothing));
        if (result is null)
            kernel.Return(kernel.Load(target, 0));
        else
            kernel.Return(target);
    }

    private FormulaKernel TraceSteps(Kernel kernel, FormulaForm form)
    {
        SymbolicMatrix Read(Argument input) =>
            input.Buffer is { } buffer ? kernel.Read(buffer) : kernel.Single(input.Value!);
        var matrices = DeclareInputs(kernel).Zip(names, (input, name) => (Read(input), name));
        return new FormulaKernel(kernel, formula, schedule, [.. matrices], form.Recycles);
    }

    private List<Argument> DeclareInputs(Kernel kernel) =>
        [.. inputs.Zip(names, (layout, name) => layout is null ? (Argument)kernel.In(name, Sort.Number) : kernel.In(name, layout))];

    private Buffer DeclareOutput(Kernel kernel) =>
        result is null ? kernel.Out("result", Sort.Number).Buffer : kernel.Out("result", result);
}
