using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>Traces the steps of a formula into one kernel, each statement under its own comment.</summary>
internal sealed class FormulaKernel
{
    /// <summary>How many operations may be written into one expression before a variable takes their result.</summary>
    private const int DeepestExpression = 8;

    private readonly Dictionary<GraphNode, Traced> traced = [];
    private readonly Kernel kernel;
    private readonly Tracer tracer;
    private readonly LoweredFormula formula;
    private readonly Func<Port, SymbolicMatrix> read;
    private readonly TermMemory memory;
    private readonly StepFunctions functions = new();
    private readonly StepSolves solves;
    private readonly Variable? failedTerm;
    private readonly List<(FormulaStep Step, Value Succeeded)> attempts = [];

    /// <param name="kernel">Where the steps are recorded.</param>
    /// <param name="tracer">What traces the kernels that they call.</param>
    /// <param name="formula">The formula.</param>
    /// <param name="read">Gives the value of an input.</param>
    /// <param name="form">How they are laid out.</param>
    /// <param name="failedTerm">What is to receive the number of the term that failed, if anything.</param>
    public FormulaKernel(
        Kernel kernel,
        Tracer tracer,
        LoweredFormula formula,
        Func<Port, SymbolicMatrix> read,
        FormulaForm form = default,
        Variable? failedTerm = null)
    {
        (this.kernel, this.tracer, this.formula, this.read, this.failedTerm) = (kernel, tracer, formula, read, failedTerm);
        var structs = formula.Outputs.Where(port => port.Layout is { IsDense: true, IsScattered: false })
            .GroupBy(port => port.Output!.Term.Unnamed.Node)
            .ToDictionary(ports => ports.Key, ports => ports.First().Layout!);
        (memory, solves) = (new TermMemory(kernel, structs, form), new StepSolves(formula));

        foreach (var input in formula.Steps.Where(step => step.Kind == NodeKind.Input))
            ReadInput(input.Result.Node);
        var rest = new Queue<FormulaStep>(formula.Steps.Where(step => step.Kind != NodeKind.Input));
        while (rest.Count > 0)
        {
            if (rest.Peek().Statement is { } statement)
                kernel.Section(statement, () => TraceStatement(rest, statement));
            else
                Trace(rest.Dequeue());
        }
    }

    /// <summary>The value of an output. An input is copied if it may be the same memory as something that is written.</summary>
    public SymbolicMatrix Result(Port port, bool mayBeOverwritten)
    {
        var term = port.Output!.Term.Unnamed;
        return term is { Kind: NodeKind.Input, Node.IsCondition: false } && mayBeOverwritten
            ? kernel.Let(port.Name, MatrixOf(term))
            : MatrixOf(term);
    }

    /// <summary>Whether all the results exist, and where the method reports it, whether they are finite.</summary>
    public Outcome Judge(Dictionary<Port, SymbolicMatrix> results)
    {
        var outcome =
            formula.Outputs.Aggregate(Outcome.Sound, (others, port) => others.And(traced[port.Output!.Term.Unnamed.Node].Outcome));

        // An inverse or a solve that succeeds is finite already, unless it drops rows.
        var untested = formula.Outputs.Where(port => port.Sort.IsNumeric)
            .Where(port => formula.Schedule.ProducerOf(port.Output!.Term) is { InvertedTerm: null } or { DropsRows: true });
        if (!formula.Source.IsTry || !kernel.Arithmetic.IsFloating)
            return outcome;
        if (kernel.Arithmetic.IsRelaxed)
            kernel.Note("Test the results by their bits.");
        return untested.Aggregate(outcome, (others, port) => others.And(Outcome.Of(IsFinite(port, results[port]))));
    }

    /// <summary>
    /// After a failure, finds the first term that failed. A scalar that is not floating has returned at that term.
    /// </summary>
    public void Blame()
    {
        foreach (var (step, succeeded) in Enumerable.Reverse(attempts))
        {
            var isBlameless = succeeded | !IsTaken(formula.Schedule.Guards.Around(step));
            kernel.Unless(isBlameless, () => failedTerm!.Value = formula.Failures.NumberOf(step));
        }
    }

    private Value IsFinite(Port port, SymbolicMatrix result)
    {
        int entries = result.Rows * result.Columns;
        if (entries == 1)
            return result[0].IsFinite();
        if (!kernel.Unrolls && (result.Storage ?? result.Untransposed?.Storage) is { } storage)
            return kernel.Let("isFinite", EntryKernels.Call(tracer, kernel, EntryKernels.IsFinite, entries, storage));

        // Written-out code computes only the entries that the result has fields for, and the test must not ask for more.
        var stored = new HashSet<(int, int)>(port.Entries);
        var part = stored.Count == entries || !kernel.Unrolls
            ? result
            : kernel.Matrix(result.Rows, result.Columns, Sort.Number, (i, j) =>
                stored.Contains((i.Known, j.Known)) ? result[i, j] : 0);
        if (kernel.Arithmetic.IsRelaxed)
            return part.IsFinite();
        var isFinite = kernel.Variable("isFinite", part.IsFinite());
        kernel.Unless(isFinite.Value, () =>
        {
            kernel.Note("The sum alone may have overflowed.");
            isFinite.Value = part.HasOnlyFiniteEntries();
        });
        return isFinite.Value;
    }

    private bool NeedsTransposing(Term term) => term.IsTransposed != formula.Schedule.ProducerOf(term).Result.IsTransposed;

    private SymbolicMatrix MatrixOf(Term term) =>
        NeedsTransposing(term) ? StepContext.Flip(traced[term.Node].Matrix) : traced[term.Node].Matrix;

    private StepLabel LabelOf(Term term) => NeedsTransposing(term) ? traced[term.Node].Label.Transpose() : traced[term.Node].Label;

    private void ReadInput(GraphNode node)
    {
        var port = formula.Ports.Inputs[node.Position];
        traced[node] = new Traced(read(port), Outcome.Sound, new StepLabel(port.Name, $"{port.Place}"), Depth: 0);
    }

    private void TraceStatement(Queue<FormulaStep> steps, string statement)
    {
        while (steps.Count > 0 && steps.Peek().Statement == statement)
            Trace(steps.Dequeue());
    }

    private void Trace(FormulaStep step)
    {
        var label = formula.Schedule.VariableOf(step) is { } name
            ? new StepLabel(LocalNames.Of(name), name) { IsVariable = true }
            : StepLabel.Of(step, [.. step.Operands.Select(LabelOf)]);
        var context = new StepContext(step, label, [.. step.Operands.Select(MatrixOf)], kernel, tracer, memory);
        var depth = DepthOf(step, label);
        if (depth == 0 && step.Kind.Family() != NodeFamily.Given && step.Kind != NodeKind.Diagonal)
            kernel.Note(label.Text);

        // Lanes cannot skip a step.
        var sides = kernel.Arithmetic.IsLockstep ? [] : formula.Schedule.Guards.Of(step);
        var isBlamed = failedTerm is not null && step.CanFail;
        if (isBlamed && !kernel.Arithmetic.IsFloating)
            failedTerm!.Value = formula.Failures.NumberOf(step);
        var (matrix, own) = sides.Count == 0 ? Run(context, depth) : RunOn(sides, context);
        if (isBlamed)
            attempts.Add((step, own.Succeeded));
        traced[step.Result.Node] = new Traced(matrix, OutcomeOfOperands(context).And(own), label, depth);
        memory.Release(formula.Schedule.LastReadBy(step));
    }

    /// <summary>The operations that stand in one expression with this one, or zero where it is shown by itself.</summary>
    private int DepthOf(FormulaStep step, StepLabel label)
    {
        // A term of a total goes straight into its accumulator.
        var isTotal = formula.Outputs.Any(port => port.Output!.IsTotal && port.Output.Term.Unnamed.Node == step.Result.Node);
        var isSlight = step.Result.IsScalar
            || (kernel.Unrolls && !kernel.HasRowVectors && (step.Kind == NodeKind.Assembly || step.Statement is not null));
        var isPlainPartial = step is { Kind: NodeKind.Product, CanFail: false, Result.Node.Passage.IsDerived: true };
        var isOwnStep = !step.Result.IsScalar
            && !step.Kind.Mirrors()
            && !isPlainPartial
            && step.Kind.Family() is NodeFamily.Algebra or NodeFamily.Choice or NodeFamily.Function;
        if (!isSlight || ((label.IsVariable || isOwnStep) && !(isTotal && kernel.HoldsGroup)))
            return 0;
        var deepest = step.Operands.Select(operand => traced[operand.Node].Depth).DefaultIfEmpty().Max();
        var isOnlyMoved = step.Kind == NodeKind.Negation || (step.Kind == NodeKind.Assembly && !step.Result.IsScalar);
        var depth = isOnlyMoved ? Math.Max(deepest, 1) : deepest + 1;
        return depth > DeepestExpression ? 0 : depth;
    }

    private Attempted Run(StepContext context, int depth)
    {
        var step = context.Step;
        var (matrix, outcome) = step switch
        {
            { CanFail: true } => solves.Run(context),
            _ when step.Kind.Family() == NodeFamily.Function => functions.Run(context),
            _ => new StepArithmetic(context, formula.Source.IsTry).Run(),
        };
        if (tracer.Setting.IsDeterministic && !outcome.IsSure.Is(1))
            matrix = AsIfRedone(context.Label.Name, matrix, outcome.IsSure);
        return new Attempted(Keep(context, matrix, depth), outcome);
    }

    /// <summary>
    /// One element may redo a result, which hides its known zeros from the later steps. A group must not see them either, or
    /// its own zeros would have other signs.
    /// </summary>
    private Workspace AsIfRedone(string name, SymbolicMatrix matrix, Value isSure)
    {
        var held = kernel.Workspace(name, matrix);
        kernel.Unless(isSure, () => held.Set(held.Map(entry => isSure.Select(entry, double.NaN))));
        return held;
    }

    private SymbolicMatrix Keep(StepContext context, SymbolicMatrix matrix, int depth)
    {
        var (step, name) = (context.Step, context.Label.Name);
        if (step.Result.IsScalar)
            return kernel.Single(depth == 0 ? kernel.Let(name, matrix[0]) : kernel.Hint(name, matrix[0]));
        if (step.Kind == NodeKind.Diagonal)
            return matrix;
        if (memory.KeepsRows && step.Kind.Family() == NodeFamily.Entrywise && matrix.RowRule is not null)
            return memory.InRegisters(name, matrix);
        return depth == 0
            ? memory.Store(step, context.Label, matrix)
            : TermMemory.Evaluate(name, matrix, step.Result.Node.IsSymmetric);
    }

    private Value IsTaken(IEnumerable<Side> sides) => sides
        .Select(side => side.Holds ? MatrixOf(side.Condition)[0] : !MatrixOf(side.Condition)[0])
        .Aggregate(Value.True, (others, holds) => Outcome.Both(others, holds, "isTaken"));

    private Attempted RunOn(IReadOnlyList<Side> sides, StepContext context)
    {
        var result = kernel.Workspace(context.Label.Name, context.Step.Result.Rows, context.Step.Result.Columns, Sort.Number);
        var succeeded = kernel.Variable("succeeded", Value.True);
        kernel.If(IsTaken(sides), () =>
        {
            var (matrix, outcome) = Run(context, depth: 0);
            result.Set(matrix);
            succeeded.Value = outcome.Succeeded;
        });
        return new Attempted(result.Freeze(), kernel.Arithmetic.IsFloating ? Outcome.Of(succeeded.Value) : Outcome.Sound);
    }

    /// <summary>A failure counts only in an operand whose value matters.</summary>
    private Outcome OutcomeOfOperands(StepContext context)
    {
        var outcomes = context.Step.Operands.Select(operand => traced[operand.Node].Outcome).ToList();
        return context.Step.Kind switch
        {
            NodeKind.Choice => outcomes[2].And(outcomes[0].Where(context[2][0], outcomes[1])),
            NodeKind.And => outcomes[0].And(outcomes[1].Where(context[0][0], Outcome.Sound)),
            NodeKind.Or => outcomes[0].And(Outcome.Sound.Where(context[0][0], outcomes[1])),
            _ => outcomes.Aggregate(Outcome.Sound, (others, outcome) => others.And(outcome)),
        };
    }

    private sealed record Traced(SymbolicMatrix Matrix, Outcome Outcome, StepLabel Label, int Depth);
}
