using FixedMatrix.Generator.Operations;
using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Planning;

/// <summary>Plans the kernel behind a formula.</summary>
internal sealed class FormulaPlanner
{
    /// <summary>Intermediate results live on the stack, which must not overflow.</summary>
    private const long MostWorkingBytes = 512 * 1024;
    private const long MostOperationsUnrolled = 12_000;

    private readonly Formula formula;
    private readonly List<Layout?> inputs;
    private readonly Layout? result;
    private readonly TermStructure structure;

    private FormulaPlanner(Formula formula)
    {
        this.formula = formula;
        (inputs, result) = ([.. formula.Inputs.Select(LayoutOf)], LayoutOf(formula.Result));
        structure = new TermStructure(formula, inputs);
    }

    /// <summary>Throws if the formula cannot be computed, or cannot have the constants of its result.</summary>
    public static void Check(Formula formula)
    {
        var entryBytes = formula.Scalar.Bits > 0 && formula.Scalar.IsReal ? formula.Scalar.Bits / 8 : 32;
        if (TermStructure.Entries(formula.Root) * entryBytes > MostWorkingBytes)
            throw formula.Root.Fault($"The intermediate results would take more than {MostWorkingBytes / 1024} KB of stack: split the formula into several");
        var planner = new FormulaPlanner(formula);
        var found = planner.structure[formula.Root];
        if (planner.result is { } layout && found.FirstMisfit(layout) is var (row, column))
        {
            throw formula.Root.Fault(FormattableString.Invariant(
                $"The result's pattern has {layout[row, column].Constant} in row {row + 1}, column {column + 1}, and the formula does not always give that: return the type's Dense form, or loosen its pattern"));
        }
    }

    public static Routine Plan(Formula formula, string name, PlatformSpec platform) =>
        new FormulaPlanner(formula).Plan(name.TrimStart('@'), new Workshop(formula.Scalar, platform, formula.IsDeterministic));

    /// <summary>What the kernel calls a parameter. The suffix keeps it from being a keyword, or the name of a type.</summary>
    public static string KernelName(Operand operand) =>
        operand.Name.Length == 1 && char.IsLower(operand.Name[0]) ? operand.Name : char.ToLowerInvariant(operand.Name[0]) + operand.Name.Substring(1) + (char.IsUpper(operand.Name[0]) ? "Upper" : "In");

    private static Layout? LayoutOf(Operand operand) =>
        operand.Shape is null ? null : Layouts.Of(operand.Shape, operand.Owner, operand.Owner + ".").All.First(layout => layout.Name == operand.TypeName);

    private Routine Plan(string name, Workshop workshop)
    {
        var (canFail, summary) = (formula.Root.Contains(TermKind.Inverse), $"Computes {formula.Text}.");
        var tuning = TuningFor(workshop, canFail);
        if (!canFail && !formula.IsTry)
            return new Routine($"{name}Kernel", summary, workshop.Trace(tuning, k => Return(k, Trace(k).Evaluate(formula.Root))));
        var attempt = new Routine($"{name}{(formula.IsTry ? "Attempt" : "UnlessSingular")}", summary, workshop.Trace(tuning, k =>
        {
            var trace = Trace(k);
            var x = trace.Evaluate(formula.Root);
            x = x.Storage is { Kind: BufferKind.Scratch } ? x : k.Let("value", x);
            if (!k.Arithmetic.IsLockstep)
                k.Guard(trace.Succeeded);
            var succeeded = k.Convert(k.Arithmetic.IsLockstep ? trace.Succeeded : Value.True, k.Arithmetic.Verdict);
            Write(k, Output(k), k.Arithmetic.IsLockstep ? x.Map(entry => succeeded.Select(entry, double.NaN)) : x);
            k.Return(succeeded);
        }));
        return new Routine($"{name}Kernel", summary, workshop.Trace(new Tuning(Unrolls: true), k => Conclude(k, attempt)));
    }

    private void Conclude(Kernel k, Routine attempt)
    {
        List<Argument> arguments = [.. formula.Inputs.Select((input, position) => inputs[position] is { } layout ? (Argument)k.In(KernelName(input), layout) : k.In(KernelName(input), Sort.Number))];
        var output = formula.IsTry ? Output(k) : result is null ? k.Scratch("result", Sort.Number, 1) : k.Local("result", result);
        var succeeded = k.Let("succeeded", k.Call(attempt, [.. arguments, output]));
        if (!formula.IsTry)
            k.Unless(succeeded, () => k.Call(Service.ThrowSingular, Sort.Nothing));
        else if (!k.Arithmetic.IsLockstep)
            k.Unless(succeeded, () => k.Fail(output));
        if (formula.IsTry)
            k.Return(succeeded);
        else if (result is null)
            k.Return(k.Load(output, 0));
        else
            k.Return(output);
    }

    private Tuning TuningFor(Workshop workshop, bool canFail)
    {
        var matrices = inputs.Append(result).OfType<Layout>().ToList();
        var largest = matrices.Max(layout => Math.Max(layout.Rows, layout.Columns));
        var entries = TermStructure.Entries(formula.Root);
        var unrolls = (largest <= workshop.LargestUnrolled || matrices.Any(layout => layout.HasConstants)) && entries * largest <= MostOperationsUnrolled * (canFail ? 3 : 1);
        var fillsVectors = !canFail && !formula.IsDeterministic && result is { Columns: >= 4 } && matrices.TrueForAll(layout => layout.IsDense);
        return new Tuning(unrolls, fillsVectors ? 256 : 0);
    }

    private FormulaKernel Trace(Kernel k) => new(k, formula, structure, [.. formula.Inputs.Select((input, position) =>
    {
        if (inputs[position] is { } layout)
            return k.Read(k.In(KernelName(input), layout));
        var value = k.In(KernelName(input), Sort.Number);
        return k.Matrix(1, 1, Sort.Number, (_, _) => value);
    })]);

    private Buffer Output(Kernel k) => result is null ? k.Out("result", Sort.Number).Buffer : k.Out("result", result);

    private void Write(Kernel k, Buffer output, SymbolicMatrix x)
    {
        if (result is null)
            k.Store(output, 0, x[0]);
        else
            k.Write(output, x);
    }

    private void Return(Kernel k, SymbolicMatrix x)
    {
        if (result is null)
            k.Return(x[0]);
        else
            k.Return(result, x);
    }
}
