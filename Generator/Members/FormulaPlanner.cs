using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Formulas;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Members;

/// <summary>Plans the kernel behind a formula: the fastest form of it that fits the stack.</summary>
internal sealed class FormulaPlanner
{
    private const long MostStackBytes = 512 * 1024;
    private const long MostWorkUnrolled = 12_000;
    private const long MostWorkUnrolledWithInverse = 36_000;

    private readonly Formula formula;
    private readonly string spelling;
    private readonly Output output;
    private readonly List<Layout?> inputs;
    private readonly Layout? result;
    private readonly TermStructure structure;
    private readonly FormulaSchedule schedule;
    private readonly FormulaRoutines routines;

    private FormulaPlanner(Formula formula)
    {
        this.formula = formula;
        (var graph, spelling) = FormulaParser.Parse(formula);
        output = graph.Outputs.Single();
        inputs = [.. formula.Inputs.Select(LayoutOf)];
        result = LayoutOf(formula.Result);
        structure = new TermStructure(graph, inputs, formula.Scalar);
        schedule = new FormulaSchedule(graph, structure);
        routines = new FormulaRoutines(formula, schedule, output, inputs, result);
    }

    /// <summary>Throws if the formula is wrong, cannot have the constants of its result, or fits the stack in no form.</summary>
    public static void Check(Formula formula, Session session)
    {
        var planner = new FormulaPlanner(formula);
        planner.RequirePattern();

        // This runs at every edit, so it starts with the form that is quickest to trace.
        var tracer = new Tracer(formula.Scalar, hasIntrinsics: false, formula.IsDeterministic, session);
        planner.FirstThatFits("Kernel", tracer, planner.Forms(tracer).Reverse());
    }

    public static Routine Plan(Formula formula, string kernelName, PlatformSpec platform, Session session)
    {
        var planner = new FormulaPlanner(formula);
        var tracer = new Tracer(formula.Scalar, platform.HasIntrinsics, formula.IsDeterministic, session);
        return planner.FirstThatFits(kernelName, tracer, planner.Forms(tracer));
    }

    private static Layout? LayoutOf(Operand operand) => operand.Shape is null
        ? null
        : Layouts.Of(operand.Shape, operand.Owner, operand.Owner + ".").All.First(layout => layout.Name == operand.TypeName);

    private void RequirePattern()
    {
        if (result is null || structure[output.Term].FirstMisfit(result) is not var (row, column))
            return;
        var constant = FormattableString.Invariant($"{result[row, column].Constant} in row {row + 1}, column {column + 1}");
        throw output.Spot.Fault(
            $"The result's pattern has {constant}, and the formula does not always give that: "
            + "return the type's Dense form, or loosen its pattern");
    }

    private Routine FirstThatFits(string name, Tracer tracer, IEnumerable<FormulaForm> forms)
    {
        var stack = new StackUse(formula.Scalar, formula.ScalarBytes);
        var candidates = forms.Select(form => routines.Trace(name, Summary(), tracer, form));
        return candidates.FirstOrDefault(routine => stack.Of(routine) <= MostStackBytes) ?? throw output.Spot.Fault(
            $"The intermediate results would take more than {MostStackBytes / 1024} KB of stack: split the formula into several");
    }

    /// <summary>The forms that suit the formula, fastest first.</summary>
    private IEnumerable<FormulaForm> Forms(Tracer tracer)
    {
        var matrices = inputs.Append(result).OfType<Layout>().ToList();
        var isSmall = matrices.TrueForAll(layout => Math.Max(layout.Rows, layout.Columns) <= tracer.LargestUnrolled);
        var isShort = schedule.Steps.Sum(step => step.Work) <= (routines.Inverts ? MostWorkUnrolledWithInverse : MostWorkUnrolled);
        var mayUnroll = isShort && (isSmall || matrices.Exists(layout => layout.HasConstants));
        var widths = tracer.HasVectors && !formula.IsDeterministic && GainsFromVectors(matrices) ? Widths.Usual : Widths.None;
        Tuning[] tunings = [new(mayUnroll, widths), new(mayUnroll), new(Unrolls: false, widths), Tuning.Loops];
        var leanest = new FormulaForm(Tuning.Loops, Recycles: routines.Inverts);
        return tunings.Select(tuning => new FormulaForm(tuning)).Append(leanest).Distinct();
    }

    /// <summary>Known zeros save more than vectors do. Up to 4×4, so does a triangle that stays in registers.</summary>
    private bool GainsFromVectors(List<Layout> matrices)
    {
        if (matrices.Exists(layout => layout.HasConstants))
            return false;
        var widest = matrices.Select(layout => layout.Columns).DefaultIfEmpty().Max();
        var isPlain = (routines.Inverts ? widest >= 4 : result is { Columns: >= 4 })
            && matrices.TrueForAll(layout => layout.IsDense);
        return isPlain || widest > ReducedForm.LargestSize;
    }

    private string Summary()
    {
        var computes = $"Computes {spelling}.";
        if (!formula.IsTry)
            return routines.Inverts ? $"{computes} Throws SingularMatrixException where an inverse does not exist." : computes;
        var (marker, cause) = formula.Scalar.Bits > 0 ? ("NaN", "the result is not finite") : ("zeros", "a divisor is zero");
        return $"{computes} Fails, with {marker} as its result, where {(routines.Inverts ? "an inverse does not exist or " : "")}{cause}.";
    }
}
