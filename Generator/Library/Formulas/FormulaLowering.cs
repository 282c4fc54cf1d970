using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>Traces the routines behind a formula, in the first of its planned forms that fits the stack.</summary>
internal sealed class FormulaLowering(LoweredFormula formula, Tracer tracer)
{
    private const long MostStackBytes = 512 * 1024;

    private readonly StackUse stack = new(formula.Source.Scalar, formula.Source.ScalarBytes);

    /// <summary>The routine that the method calls, and the one that holds the statements.</summary>
    /// <exception cref="TextException">The formula is wrong, cannot have the pattern of its result, or fits no stack.</exception>
    public static (Routine Entry, Routine Element) Trace(Formula source, Tracer tracer)
    {
        var lowering = new FormulaLowering(Lower(source), tracer);
        var element = lowering.Element();
        if (lowering.OtherMode(element) is var (other, cheaper))
            (lowering, element) = (other, cheaper);
        return (lowering.Entry(element), element);
    }

    /// <summary>A fault that a callee has by itself is reported once, in its own text.</summary>
    private static LoweredFormula Lower(Formula source)
    {
        try
        {
            return new LoweredFormula(source);
        }
        catch (TextException fault) when (IsCalleesOwn(fault, source))
        {
            throw new TextException(fault.Spot, fault.Message) { IsReportedElsewhere = true };
        }
    }

    /// <summary>Follows the blame from callee to callee. Where it comes back, each would leave the report to the next.</summary>
    private static bool IsCalleesOwn(TextException fault, Formula source)
    {
        var blamed = new HashSet<int>();
        for (var next = fault; next.Callee is { } number && !blamed.Contains(number);)
        {
            if (number == source.Number)
                return false;
            if (FaultOf(source.Callee(number)) is not { } own)
                break;
            blamed.Add(number);
            next = own;
        }

        return blamed.Count > 0;
    }

    private static TextException? FaultOf(Formula formula)
    {
        try
        {
            _ = new LoweredFormula(formula);
            return null;
        }
        catch (TextException fault)
        {
            return fault;
        }
    }

    /// <summary>
    /// The formula with its derivatives in the other mode, if that has fewer operations once its zeros are folded.
    /// </summary>
    private (FormulaLowering Lowering, Routine Element)? OtherMode(Routine element)
    {
        if (!formula.Typed.HasCloseCall)
            return null;
        try
        {
            var other = new FormulaLowering(new LoweredFormula(formula.Source, takesMorePasses: true), tracer);
            var rival = other.Element();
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
        if (!formula.Source.HasSpans)
            return new FormulaRoutines(formula, tracer).Entry(element);
        var routines = new SpanRoutines(formula, tracer, element);
        var widens = element.Scalar.Body.Nodes().Any(node => node.Sort.Kind == SortKind.Wide);
        var plan = Planner.Plan(tracer.Setting, formula.Traits with { Widens = widens });
        var inGroups = plan.Lanes == Widths.None ? null : routines.Entry(new SpanGroups(formula, tracer).Trace(plan));
        return inGroups is not null && stack.Of(inGroups) <= MostStackBytes ? inGroups : routines.Entry(groups: null);
    }

    private Routine Element()
    {
        // The routines around it may hold a copy of each result, and over spans of each parameter.
        var copied = formula.Slots.Where(slot => formula.Source.HasSpans || (slot == formula.Returned && formula.CanFail));
        var room = MostStackBytes - copied.Sum(slot => (long)(slot.Layout?.Fields.Count ?? 1) * formula.Source.ScalarBytes);
        var candidates = Planner.Plan(tracer.Setting, formula.Traits).Forms.Select(new FormulaRoutines(formula, tracer).Element);
        return candidates.FirstOrDefault(routine => stack.Of(routine) <= room) ?? throw formula.Typed.Spot.Fault(
            $"The intermediate results would take more than {MostStackBytes / 1024} KB of stack: split the formula into several");
    }
}
