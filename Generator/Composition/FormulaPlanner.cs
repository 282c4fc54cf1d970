using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Formulas;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Composition;

/// <summary>One way to trace a formula.</summary>
/// <param name="Tuning">Whether its loops are written out, and for which vectors.</param>
/// <param name="IsFrugal">Whether variables share their memory too, which costs their telling names.</param>
internal readonly record struct FormulaForm(Tuning Tuning, bool IsFrugal = false);

/// <summary>Chooses the routines behind a formula: the fastest form of it that fits the stack.</summary>
internal sealed class FormulaPlanner(FormulaPlan plan, Tracer tracer)
{
    private const long MostStackBytes = 512 * 1024;
    private const long MostWorkUnrolled = 12_000;

    /// <summary>The work of an inverse is overstated, and most of that of a derivative folds away.</summary>
    private const long MostWorkThatShrinks = 36_000;

    private readonly StackUse stack = new(plan.Formula.Scalar, plan.Formula.ScalarBytes);

    /// <summary>Throws if the formula is wrong, cannot have the constants of its result, or fits the stack in no form.</summary>
    public static void Check(Formula formula, Session session)
    {
        // This runs at every edit, so it starts with the form that is quickest to trace.
        var planner = new FormulaPlanner(new FormulaPlan(formula), TracerFor(formula, hasIntrinsics: false, session));
        planner.FirstThatFits(planner.Forms().Reverse());
    }

    /// <summary>The routine that the method calls, and the one that holds the statements.</summary>
    public static (Routine Entry, Routine Element) Plan(Formula formula, PlatformSpec platform, Session session)
    {
        var tracer = TracerFor(formula, platform.HasIntrinsics, session);
        var planner = new FormulaPlanner(new FormulaPlan(formula), tracer);
        var element = planner.FirstThatFits(planner.Forms());
        if (planner.OtherMode(element) is var (other, cheaper))
            (planner, element) = (other, cheaper);
        return (planner.Entry(element), element);
    }

    private static Tracer TracerFor(Formula formula, bool hasIntrinsics, Session session) =>
        new(formula.Scalar, hasIntrinsics, formula.IsDeterministic, session);

    /// <summary>
    /// The formula with its derivatives in the other mode, if that has fewer operations once its zeros are folded.
    /// </summary>
    private (FormulaPlanner Planner, Routine Element)? OtherMode(Routine element)
    {
        if (!plan.Parsed.HasCloseCall)
            return null;
        try
        {
            var other = new FormulaPlanner(new FormulaPlan(plan.Formula, takesMorePasses: true), tracer);
            var rival = other.FirstThatFits(other.Forms());
            return OperationCount.Of(rival.Scalar).Total < OperationCount.Of(element.Scalar).Total ? (other, rival) : null;
        }
        catch (TextException)
        {
            // With more passes it is too large.
            return null;
        }
    }

    private Routine Entry(Routine element)
    {
        if (!plan.Formula.HasSpans)
            return new FormulaRoutines(plan, tracer).Entry(element);
        var routines = new SpanRoutines(plan, tracer, element);
        var inGroups = SpanGroups.Serve(plan, tracer) ? routines.Entry(new SpanGroups(plan, tracer).Trace()) : null;
        return inGroups is not null && stack.Of(inGroups) <= MostStackBytes ? inGroups : routines.Entry(groups: null);
    }

    private Routine FirstThatFits(IEnumerable<FormulaForm> forms)
    {
        // The routines around it may hold a copy of each result, and over spans of each parameter.
        var copied = plan.Slots.Where(slot => plan.Formula.HasSpans || (slot == plan.Returned && plan.CanFail));
        var room = MostStackBytes - copied.Sum(slot => (long)slot.Entries.Count * plan.Formula.ScalarBytes);
        var candidates = forms.Select(new FormulaRoutines(plan, tracer).Element);
        return candidates.FirstOrDefault(routine => stack.Of(routine) <= room) ?? throw plan.Parsed.Spot.Fault(
            $"The intermediate results would take more than {MostStackBytes / 1024} KB of stack: split the formula into several");
    }

    /// <summary>The forms that suit the formula, fastest first.</summary>
    private IEnumerable<FormulaForm> Forms()
    {
        var matrices = plan.Slots.Select(slot => slot.Layout).OfType<Layout>().ToList();
        var isSmall =
            plan.Steps.All(step => step.Result.Rows * step.Result.Columns <= tracer.LargestUnrolled * tracer.LargestUnrolled);
        var hasKnownZeros = plan.Parsed.HasDerivative
            || matrices.Exists(layout => layout.HasConstants)
            || plan.Steps.Any(step => step is { Kind: NodeKind.Assembly, Operands.Count: not 1, Result.IsScalar: false });
        var isShort = plan.Work <= (plan.Inverts || plan.Parsed.HasDerivative ? MostWorkThatShrinks : MostWorkUnrolled);
        var mayUnroll = isShort && (isSmall || hasKnownZeros);

        // Known zeros save more than vectors do. With loops, the vectors are in the kernels that it calls.
        if (mayUnroll && !hasKnownZeros && GainsFromVectors(matrices))
            yield return new FormulaForm(new Tuning(Unrolls: true, Widths.Usual));
        if (mayUnroll)
            yield return new FormulaForm(Tuning.Unrolled);
        yield return new FormulaForm(Tuning.Loops);
        yield return new FormulaForm(Tuning.Loops, IsFrugal: true);
    }

    /// <summary>Up to 4×4, a triangle that stays in registers is faster.</summary>
    private bool GainsFromVectors(List<Layout> matrices)
    {
        if (!tracer.HasVectors || tracer.IsDeterministic)
            return false;
        var widest = matrices.Select(layout => layout.Columns).DefaultIfEmpty().Max();
        var hasWideRows = plan.Inverts ? widest >= 4 : plan.Outputs.Any(slot => slot.Layout is { Columns: >= 4 });
        return (hasWideRows && matrices.TrueForAll(layout => layout is { IsDense: true, IsScattered: false }))
            || widest > ReducedForm.LargestSize;
    }
}
