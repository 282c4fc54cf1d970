using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>One step while it is traced.</summary>
/// <param name="Step">The step.</param>
/// <param name="Label">What its result is called.</param>
/// <param name="Operands">The matrices that it works on.</param>
/// <param name="Kernel">Where it is recorded.</param>
/// <param name="Tracer">What traces the kernels that it calls.</param>
/// <param name="Memory">Where its result goes.</param>
internal sealed record StepContext(
    FormulaStep Step, StepLabel Label, IReadOnlyList<SymbolicMatrix> Operands, Kernel Kernel, Tracer Tracer, TermMemory Memory)
{
    public SymbolicMatrix this[int position] => Operands[position];

    public static Subject SubjectIn(Tracer tracer, Kernel kernel, Dimension rows, Dimension columns) =>
        new(tracer.Setting, rows, columns) { Caller = Caller.Of(kernel) with { IsFormula = true } };

    /// <summary>Whether the package moves the entries of a matrix for a formula's kernel.</summary>
    public static bool RearrangesInPackage(Tracer tracer, Kernel kernel, Dimension rows, Dimension columns) =>
        Planner.Plan(Job.Rearrange, SubjectIn(tracer, kernel, rows, columns)).First.Plain.IsFlat;

    /// <summary>The transpose, which is the matrix in memory again where that was transposed before.</summary>
    public static SymbolicMatrix Flip(SymbolicMatrix matrix) => matrix.Untransposed ?? matrix.Transpose();

    /// <summary>What the planner knows of a matrix of this size here.</summary>
    public Subject SubjectOf(Dimension rows, Dimension columns) => SubjectIn(Tracer, Kernel, rows, columns);

    /// <summary>The attempt at a job on the first operand.</summary>
    public Attempt Plan(Job job) => Planner.Plan(job, SubjectOf(this[0].Rows, this[0].Columns)).First;

    /// <summary>Room for the result.</summary>
    public Workspace Reserve() => Reserve(Step.Result.Rows, Step.Result.Columns);

    public Workspace Reserve(int rows, int columns) => Memory.Reserve(Step, Label, rows, columns);

    /// <summary>A matrix in consecutive numbers, as a flat kernel takes it.</summary>
    public Argument Consecutive(SymbolicMatrix matrix)
    {
        if (Kernel.Unrolls || matrix.Storage is not null)
            return matrix;
        var isVector = Math.Min(matrix.Rows, matrix.Columns) == 1;
        if (matrix.Untransposed is { Storage: not null } vector && isVector)
            return vector;
        var copy = Memory.Borrow("argument", matrix.Rows, matrix.Columns);
        if (matrix.Untransposed is { Storage: not null } stored && RearrangesInPackage(Tracer, Kernel, stored.Rows, stored.Columns))
            Call(EntryKernels.Transpose, new FlatSize(stored.Rows, stored.Columns), stored, copy);
        else
            copy.Set(matrix);
        return copy;
    }

    public Value Call(FlatKernel flat, FlatSize size, params Argument[] arguments) =>
        FlatCalls.Call(Tracer, Kernel, flat, size, arguments);

    /// <summary>Calls a flat kernel whose first parameter is the first operand.</summary>
    public Value CallOnOperand(FlatKernel flat, params Argument[] others) =>
        Call(flat, new FlatSize(this[0].Rows, this[0].Columns), [Consecutive(this[0]), .. others]);
}
