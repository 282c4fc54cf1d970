using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>
/// Sums, products, assemblies and choices. With loops and a real scalar, it calls the kernels that the operators do.
/// </summary>
/// <param name="x">The step and its operands.</param>
/// <param name="isTry">Whether a zero divisor is to be reported, where the scalar would throw.</param>
internal sealed class StepArithmetic(StepContext x, bool isTry)
{
    private readonly Kernel kernel = x.Kernel;
    private readonly Term result = x.Step.Result;

    private bool CallsPackage => Planner.Plan(Job.Entrywise, x.SubjectOf(result.Rows, result.Columns)).First.Plain.IsFlat;

    private bool IsLargeProduct =>
        Planner.Plan(Job.Product, x.SubjectOf(x[0].Rows, x[0].Columns) with { Count = result.Columns }).First.Plain.IsFlat;

    public SymbolicMatrix Run() => result.Kind switch
    {
        NodeKind.Number => kernel.Filled(1, 1, Sort.Number, result.Node.Constant!.Value),
        NodeKind.Diagonal => kernel.Filled(result.Rows, result.Rows, Sort.Number, 0).AddToDiagonal(x[0][0]),
        NodeKind.Assembly => kernel.Unrolls || result.IsScalar ? AssembleEntries() : AssembleInLoops(),
        NodeKind.Negation => Entrywise(EntrywiseOperation.Negate, 1),
        NodeKind.Sum or NodeKind.Difference when CallsPackage && x.Step.Operands[0].Kind == NodeKind.Diagonal => Shift(0),
        NodeKind.Sum or NodeKind.Difference when CallsPackage && x.Step.Operands[1].Kind == NodeKind.Diagonal => Shift(1),
        NodeKind.Sum => Entrywise(EntrywiseOperation.Add, 2),
        NodeKind.Difference => Entrywise(EntrywiseOperation.Subtract, 2),
        NodeKind.Multiple => Entrywise(EntrywiseOperation.Scale, 1, Factor(1, x[1][0])),
        NodeKind.Quotient => Entrywise(EntrywiseOperation.Divide, 1, Factor(1, RequireNonZero(x[1][0]))),
        NodeKind.Hadamard => x[0].Zip(x[1], (a, b) => a * b),
        NodeKind.Ratio => Ratio(x[1][0]),
        NodeKind.Product when IsLargeProduct => CallProduct(),
        NodeKind.Product when x.Memory.KeepsRows && result.Columns == 1 && x[0].Untransposed is { RowRule: not null } rows =>
            Combination(rows, x[1]),
        NodeKind.Product => x[0] * ByRows(x[1]),
        NodeKind.Choice => x[0].Zip(x[1], x[2][0].Select),
        _ => kernel.Single(Condition()),
    };

    private Value Condition() => result.Kind switch
    {
        NodeKind.Less => Rounded(x[0][0]) < Rounded(x[1][0]),
        // A scalar of the user's need have no other comparison than <.
        NodeKind.LessOrEqual => kernel.Arithmetic.IsFloating ? Rounded(x[0][0]) <= Rounded(x[1][0]) : !(x[1][0] < x[0][0]),
        NodeKind.Equal => Rounded(x[0][0]).EqualTo(Rounded(x[1][0])),
        NodeKind.IsFinite when x.Step.Operands[0].IsScalar => x[0][0].IsFinite(),
        NodeKind.IsFinite => x[0].ByEntries().HasOnlyFiniteEntries(),
        NodeKind.Not => !x[0][0],
        NodeKind.And => x[0][0] & x[1][0],
        _ => x[0][0] | x[1][0],
    };

    private SymbolicMatrix Entrywise(EntrywiseOperation operation, int matrices, params Value[] numbers)
    {
        if (CallsPackage)
            return CallEntrywise(operation, [.. x.Operands.Take(matrices)], numbers);
        Value Combine(params Value[] operands) => Rounded(operation.Combine([.. operands, .. numbers]));
        var pairs = x.Memory.KeepsRows ? x.Operands.Take(matrices).Select(RowPairs.Of).OfType<Value[]>().ToList() : null;
        if (pairs?.Count == matrices)
            return RowPairs.MatrixOf([.. pairs[0].Select((_, k) => Combine([.. pairs.Select(vectors => vectors[k])]))]);
        if (matrices == 2)
            return x[0].Zip(x[1], (a, b) => Combine(Rounded(a), Rounded(b)));
        return x[0].Map(entry => Combine(numbers.Length > 0 ? Factor(0, entry) : entry));
    }

    private Workspace CallEntrywise(EntrywiseOperation operation, List<SymbolicMatrix> matrices, Value[] numbers)
    {
        var (inputs, output) = (matrices.ConvertAll(x.Consecutive), x.Reserve());
        var entries = result.Rows * result.Columns;
        x.Call(EntryKernels.Entrywise(operation), new FlatSize(entries, entries), [.. inputs, .. numbers, output]);
        return output;
    }

    /// <summary>A sum or a difference with a multiple of I, which changes only the diagonal.</summary>
    private Workspace Shift(int diagonal)
    {
        var isSubtracted = result.Kind == NodeKind.Difference;
        var output = CallEntrywise(EntrywiseOperation.Scale, [x[1 - diagonal]], [isSubtracted && diagonal == 0 ? -1 : 1]);
        var amount = isSubtracted && diagonal == 1 ? -x[diagonal][0, 0] : x[diagonal][0, 0];
        kernel.For("i", 0, result.Rows, i => output[i, i] += amount);
        return output;
    }

    private SymbolicMatrix Ratio(Value divisor)
    {
        if (kernel.Arithmetic.IsFloating && (kernel.Unrolls || result.IsScalar))
            return x[0].Map(entry => kernel.Apply(Op.Ratio, entry.Sort, entry, divisor));
        return x[0].Map(kernel.DivisionBy(RequireNonZero(divisor), "reciprocal"));
    }

    private Workspace CallProduct()
    {
        // Aᵀ·b is the row bᵀ·A.
        var isByRow = result.Columns == 1 && x[0].Untransposed is not null;
        var (a, b) = isByRow ? (StepContext.Flip(x[1]), StepContext.Flip(x[0])) : (x[0], x[1]);
        var (size, transpose) = (new FlatSize(a.Rows, a.Columns) { Count = b.Columns }, b.Columns > 1 ? a.Untransposed : null);
        var (left, right, product) = (x.Consecutive(transpose ?? a), x.Consecutive(b), x.Reserve());
        if (b.Columns == 1)
            x.Call(ProductKernels.TimesColumn, size, left, right, product);
        else
            x.Call(ProductKernels.Tiled, size, left, Value.Of(transpose is not null), right, product);
        return product;
    }

    /// <summary>Aᵀ·b, as a weighted sum of the rows of A.</summary>
    private SymbolicMatrix Combination(SymbolicMatrix a, SymbolicMatrix b)
    {
        var row = (b.Transpose() * a).Row(0);
        return kernel.Vector(a.Columns, a.Sort, i => row[i.Known]);
    }

    /// <summary>A product takes its right factor by rows, so a transposed one is laid out that way first.</summary>
    private SymbolicMatrix ByRows(SymbolicMatrix factor) =>
        kernel.LanesFor(factor.Sort, factor.Columns) > 1 && factor.RowRule is null ? kernel.Let("factor", factor) : factor;

    private SymbolicMatrix AssembleEntries()
    {
        var entries = new Value?[result.Rows, result.Columns];
        foreach (var (piece, source) in result.Pieces.Zip(x.Operands, (piece, source) => (piece, source)))
        {
            foreach (var (row, column, top, left) in piece.Cells())
            {
                var entry = piece.IsNegated ? -source[row, column] : source[row, column];
                entries[top, left] = entries[top, left] is { } earlier ? earlier + entry : entry;
            }
        }

        return kernel.Matrix(result.Rows, result.Columns, Sort.Number, (i, j) => entries[i.Known, j.Known] ?? 0);
    }

    private Workspace AssembleInLoops()
    {
        var target = x.Reserve();
        var cells = result.Pieces.SelectMany(piece => piece.Cells()).Select(cell => (cell.Top, cell.Left)).ToList();
        var overlaps = cells.Distinct().Count() < cells.Count;
        if (overlaps || cells.Count < result.Rows * result.Columns)
            target.Set(kernel.Filled(result.Rows, result.Columns, Sort.Number, 0));
        foreach (var (piece, source) in result.Pieces.Zip(x.Operands, (piece, source) => (piece, source)))
        {
            var block = source.Block(piece.Rows.Start, piece.Columns.Start, piece.Rows.Length, piece.Columns.Length);
            var signed = piece.IsNegated ? -block : block;
            var value = overlaps ? target.Block(piece.Top, piece.Left, block.Rows, block.Columns) + signed : signed;
            kernel.For("i", 0, block.Rows, i =>
                kernel.For("j", 0, block.Columns, j => target[piece.Top + i, piece.Left + j] = value[i, j]));
        }

        return target;
    }

    /// <summary>A scalar that is not floating throws on a division by zero, which the form that returns false must not.</summary>
    private Value RequireNonZero(Value divisor)
    {
        if (isTry && !kernel.Arithmetic.IsFloating)
            kernel.Guard(!divisor.EqualTo(0));
        return divisor;
    }

    /// <summary>
    /// Folding drops whatever meets a known zero. A written zero is hidden from it, so that 0·∞ and 0/0 stay NaN.
    /// </summary>
    private Value Factor(int position, Value value) => result.Operands[position].Node.Constant is not null
        ? kernel.Apply(Op.KeepZero, value.Sort, Rounded(value))
        : Rounded(value);

    /// <summary>Constants are folded as doubles. Rounding at each operation gives what floats would at run time.</summary>
    private Value Rounded(Value value) => kernel.Apply(Op.Round, value.Sort, value);
}
