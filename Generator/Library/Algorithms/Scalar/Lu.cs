using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>P·A = L·U, by partial pivoting. L has ones on the diagonal, and shares its memory with U.</summary>
/// <param name="Entries">L below the diagonal, and U from it on.</param>
/// <param name="Order">For each row of the factors, its row in A.</param>
internal sealed record Lu(SymbolicMatrix Entries, SymbolicMatrix Order)
{
    private Kernel Kernel => Entries.Kernel;

    private Dimension Size => Entries.Rows;

    /// <summary>Factors A, and requires that the pivots stayed small and that A is far from singular.</summary>
    public static Lu Factor(SymbolicMatrix a, Verdict verdict)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        var lu = kernel.Workspace("lu", a);
        var order = kernel.Workspace("order", kernel.Vector(n, Sort.Index, i => i));
        var growth = new Growth(kernel, a.Sort);
        kernel.For("k", 0, n - 1, k =>
        {
            BringUpPivot(lu, order, k);
            ClearColumn(lu, k);
            kernel.For("j", k + 1, n, j => growth.Watch(k + 1, lu[k + 1, j]));
        });

        var factors = new Lu(lu, order);
        var normSquared = a.NormSquared("normSquared");
        verdict.Require(growth.IsSmall(normSquared));
        verdict.Require(factors.IsWellConditioned(normSquared));
        return factors;
    }

    /// <summary>A⁻¹·B. The rows of B are read in an order that is known only at run time.</summary>
    public SymbolicMatrix Solve(SymbolicMatrix b)
    {
        Kernel.Note("Put the rows in the order of the pivots. Substitute forward through L, and back through U.");
        var x = new Substitution(Kernel.Matrix(Size, b.Columns, b.Sort, (i, j) => b[Order[i], j]));
        x.Forward(Entries);
        x.Back(Entries, OverPivot);
        return x.Solution;
    }

    /// <summary>A⁻ᵀ·B.</summary>
    public SymbolicMatrix SolveTransposed(SymbolicMatrix b)
    {
        Kernel.Note("Substitute forward through Uᵀ, and back through Lᵀ. Undo the order of the pivots.");
        var y = new Substitution(b);
        y.Forward(Entries.Transpose(), OverPivot);
        y.Back(Entries.Transpose());
        var x = Kernel.Workspace("solution", Size, b.Columns, b.Sort);
        Kernel.For("i", 0, Size, i => Kernel.For("j", 0, b.Columns, j => x[Order[i], j] = y.Solution[i, j]));
        return x;
    }

    private static void BringUpPivot(Workspace lu, Workspace order, Value k)
    {
        var kernel = lu.Kernel;
        kernel.Note($"Column {k.OrdinalOr("k")}: bring up its largest entry.");
        var (best, largest) = (kernel.Variable("best", k), kernel.Variable("largest", lu[k, k].Abs()));
        kernel.For("i", k + 1, lu.Rows, i =>
        {
            var size = kernel.Let("size", lu[i, k].Abs());
            kernel.If(largest.Value < size, () => (best.Value, largest.Value) = (i, size));
        });
        var row = kernel.Let("pivotRow", best.Value);
        kernel.If(k < row, () =>
        {
            lu.SwapRows(k, row, 0);
            order.SwapRows(k, row, 0);
        });
    }

    private static void ClearColumn(Workspace lu, Value k)
    {
        var kernel = lu.Kernel;
        kernel.Note("Clear the entries below it, and keep the multipliers in their place.");
        var divide = kernel.DivisionBy(lu[k, k], "scale");
        kernel.For("i", k + 1, lu.Rows, i =>
        {
            var factor = lu[i, k] = kernel.Let("factor", divide(lu[i, k]));
            lu.ForColumns(k + 1, j => lu[i, j] -= factor * lu[k, j]);
        });
    }

    private Value OverPivot(Value entry, Value row) => entry / Entries[row, row];

    private Value IsWellConditioned(Value normSquared)
    {
        Kernel.Note("Substituting with magnitudes bounds the rows of the inverse.");
        var magnitudes = Entries.Map(entry => -entry.Abs());
        var bound = new Substitution(Kernel.Filled(Size, 1, Entries.Sort, 1));
        bound.Forward(magnitudes);
        bound.Back(magnitudes, (entry, row) => entry / Entries[row, row].Abs());
        var isClear = Kernel.Variable("isClear", Acceptance.IsWellConditioned(normSquared, bound.Solution));
        Kernel.Unless(isClear.Value, () => Kernel.Tuned(unrolls: false, () =>
        {
            Kernel.Note("That bound can be far too large. The inverse itself decides.");
            isClear.Value = Acceptance.IsWellConditioned(normSquared, Solve(Kernel.Identity(Size, Entries.Sort)));
        }));
        return isClear.Value;
    }
}
