using FixedMatrix.Generator.Formulas;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Members;

/// <summary>Traces the steps of a formula into one kernel.</summary>
internal sealed class FormulaKernel
{
    private const int MostSumsInOneLoop = 8;

    private readonly Dictionary<GraphNode, (SymbolicMatrix Matrix, StepLabel Label)> computed = [];
    private readonly Kernel kernel;
    private readonly Formula formula;
    private readonly FormulaSchedule schedule;
    private readonly bool recycles;
    private readonly InlineSolver inversions;
    private readonly TermMemory memory;

    /// <summary>The steps that still hold their operands' memory, because their entries are yet to be computed.</summary>
    private readonly List<FormulaStep> pending = [];

    /// <param name="kernel">Where the steps are recorded.</param>
    /// <param name="formula">The formula.</param>
    /// <param name="schedule">Its steps.</param>
    /// <param name="inputs">Each input, with the name that it has in the kernel.</param>
    /// <param name="recycles">
    /// Whether inverses and solves share their working memory, which costs a copy and its telling names.
    /// </param>
    public FormulaKernel(
        Kernel kernel,
        Formula formula,
        FormulaSchedule schedule,
        IReadOnlyList<(SymbolicMatrix Matrix, string Name)> inputs,
        bool recycles)
    {
        (this.kernel, this.formula, this.schedule, this.recycles) = (kernel, formula, schedule, recycles);
        inversions = new InlineSolver(kernel, recycles);
        memory = new TermMemory(kernel);
        foreach (var step in schedule.Steps)
        {
            var node = step.Result.Node;
            if (node.Kind != NodeKind.Input)
            {
                Trace(step);
                continue;
            }

            var (matrix, name) = inputs[node.Position];
            computed[node] = (matrix, new StepLabel(name, formula.Inputs[node.Position].Name));
        }
    }

    /// <summary>Whether every inverse exists.</summary>
    public Value Succeeded => inversions.Succeeded;

    /// <summary>The value of an output. Other terms may have given up their memory.</summary>
    public SymbolicMatrix this[Output output] => MatrixOf(output.Term);

    public static Structure StructureOf(Formula formula, Term term)
    {
        if (term.Kind == NodeKind.Input && formula.Inputs[term.Node.Position].Structure == Structure.PositiveDefinite)
            return Structure.PositiveDefinite;
        return term.Node.IsSymmetric ? Structure.Symmetric : Structure.General;
    }

    private bool NeedsTransposing(Term term) => term.IsTransposed != schedule.ProducerOf(term).Result.IsTransposed;

    private SymbolicMatrix MatrixOf(Term term) =>
        NeedsTransposing(term) ? computed[term.Node].Matrix.Transpose() : computed[term.Node].Matrix;

    private StepLabel LabelOf(Term term) =>
        NeedsTransposing(term) ? computed[term.Node].Label.Transpose() : computed[term.Node].Label;

    private void Trace(FormulaStep step)
    {
        var label = StepLabel.Of(step, [.. step.Operands.Select(LabelOf)]);
        List<SymbolicMatrix> operands = [.. step.Operands.Select(MatrixOf)];
        pending.Add(step);
        if (!kernel.Unrolls && pending.Count < MostSumsInOneLoop && schedule.IsPartialSum(step))
        {
            computed[step.Result.Node] = (Compute(step.Result.Kind, operands), label);
            return;
        }

        computed[step.Result.Node] = (Run(step, operands, label), label);
        foreach (var spent in pending.SelectMany(schedule.LastReadBy))
            memory.Release(spent);
        pending.Clear();
    }

    private SymbolicMatrix Run(FormulaStep step, List<SymbolicMatrix> operands, StepLabel label)
    {
        var node = step.Result.Node;
        if (node.Kind == NodeKind.Number)
            return kernel.Filled(1, 1, Sort.Number, node.Number);
        if (node.Kind == NodeKind.Diagonal)
            return kernel.Filled(node.Rows, node.Rows, Sort.Number, 0).AddToDiagonal(operands[0][0]);
        kernel.Note(label.Text);
        if (step.InvertedTerm is not { } inverted)
            return memory.Store(node, label.Name, Compute(node.Kind, operands));
        SymbolicMatrix Solution() => SolveOrInvert(step.Inverted, operands, StructureOf(formula, inverted));
        return node.IsSymmetric || recycles ? inversions.Stage(() => memory.Store(node, label.Name, Solution())) : Solution();
    }

    private SymbolicMatrix Compute(NodeKind kind, List<SymbolicMatrix> operands) => kind switch
    {
        NodeKind.Negation => -operands[0],
        NodeKind.Sum => operands[0].Zip(operands[1], (x, y) => Rounded(Rounded(x) + Rounded(y))),
        NodeKind.Difference => operands[0].Zip(operands[1], (x, y) => Rounded(Rounded(x) - Rounded(y))),
        NodeKind.Multiple => Scale(operands[0], operands[1][0], (x, factor) => x * factor),
        NodeKind.Quotient => Scale(operands[0], RequireNonZero(operands[1][0]), (x, divisor) => x / divisor),
        _ => operands[0] * ByRows(operands[1]),
    };

    private SymbolicMatrix SolveOrInvert(InvertedSide side, List<SymbolicMatrix> operands, Structure structure) => side switch
    {
        InvertedSide.Left => Solve(operands[0], operands[1], structure),
        InvertedSide.Right => Solve(operands[1].Transpose(), operands[0].Transpose(), structure).Transpose(),
        _ => inversions.Invert(operands[0], structure),
    };

    private SymbolicMatrix Solve(SymbolicMatrix a, SymbolicMatrix b, Structure structure) =>
        inversions.Solve(a, b, structure, isLikelyDefinite: structure == Structure.Symmetric);

    private SymbolicMatrix Scale(SymbolicMatrix matrix, Value scalar, Func<Value, Value, Value> scale)
    {
        var factor = KeepingZero(Rounded(scalar));
        var isScalar = matrix.Rows == 1 && matrix.Columns == 1;
        return matrix.Map(entry => Rounded(scale(isScalar ? KeepingZero(Rounded(entry)) : Rounded(entry), factor)));
    }

    /// <summary>A scalar that is not floating throws on a division by zero, which the form that returns false must not.</summary>
    private Value RequireNonZero(Value divisor)
    {
        if (formula.IsTry && !kernel.Arithmetic.IsFloating)
            kernel.Guard(!divisor.EqualTo(0));
        return divisor;
    }

    /// <summary>Folding drops whatever meets a known zero. A scalar zero is hidden from it, so that 0·∞ and 0/0 stay NaN.</summary>
    private Value KeepingZero(Value scalar) => kernel.Apply(Op.KeepZero, scalar.Sort, scalar);

    /// <summary>Constants are folded as doubles. Rounding at each operation gives what floats would at run time.</summary>
    private Value Rounded(Value value) => kernel.Apply(Op.Round, value.Sort, value);

    /// <summary>A product takes its right factor by rows, so a transposed one is laid out that way first.</summary>
    private SymbolicMatrix ByRows(SymbolicMatrix factor) =>
        kernel.LanesFor(factor.Sort, factor.Columns) > 1 && factor.RowRule is null ? memory.LayOut(factor) : factor;
}
