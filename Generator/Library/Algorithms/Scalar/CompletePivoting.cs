using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// P·A·Q = L·D·U, for a scalar that divides and is not floating point. L and U have ones on the diagonal and nothing
/// larger, so the scale of A is in D alone, and no step squares it. This decides the rank for every member.
/// </summary>
internal sealed class CompletePivoting
{
    /// <summary>The terms of a difference bring errors of their own from the earlier steps.</summary>
    private const int Margin = 8;

    private readonly Kernel kernel;

    /// <summary>L·D up to the diagonal, and U after it.</summary>
    private readonly Workspace lu;
    private readonly Workspace rows;
    private readonly Workspace columns;

    /// <param name="a">The matrix, in a kernel that keeps its loops.</param>
    public CompletePivoting(SymbolicMatrix a)
    {
        kernel = a.Kernel;
        lu = kernel.Workspace("lu", a);
        rows = kernel.Workspace("rowOrder", kernel.Vector(a.Rows, Sort.Index, i => i));
        columns = kernel.Workspace("columnOrder", kernel.Vector(a.Columns, Sort.Index, j => j));
        var rank = kernel.Variable("rank", 0);
        kernel.For("k", 0, Steps, k => kernel.If(rank.Value.EqualTo(k), () =>
        {
            BringUpPivot(k);
            kernel.If(IsPivot(k), () =>
            {
                Eliminate(k);
                rank.Value = k + 1;
            });
        }));
        Rank = kernel.Let("found", rank.Value);
    }

    public Value Rank { get; }

    private int Steps => Math.Min(lu.Rows, lu.Columns);

    /// <summary>A⁻¹·B, which requires full rank.</summary>
    public static SymbolicMatrix Solve(SymbolicMatrix a, SymbolicMatrix b, Verdict verdict)
    {
        var kernel = a.Kernel;

        // A pivot's place is known only at run time, so an unrolled kernel must put both sides in memory.
        if (kernel.Unrolls)
            (a, b) = (kernel.Let("matrix", a), kernel.Let("right", b));
        return kernel.Tuned(unrolls: false, () =>
        {
            var factors = new CompletePivoting(a);
            verdict.Require(factors.Rank.EqualTo(a.Rows));
            return factors.Solve(b);
        });
    }

    /// <summary>A⁻¹·B, for a square matrix of full rank.</summary>
    public SymbolicMatrix Solve(SymbolicMatrix b)
    {
        var n = lu.Rows;
        var x = kernel.Workspace("x", n, b.Columns, lu.Sort);
        kernel.Note("Substitute forward through L·D, and back through U.");
        kernel.For("j", 0, b.Columns, j =>
        {
            Value Rest(Value seed, Value i, Value from, Value to) =>
                kernel.Fold("rest", seed, from, to, (rest, k) => rest - (lu[i, k] * x[columns[k], j]));
            kernel.For("i", 0, n, i => x[columns[i], j] = Rest(b[rows[i], j], i, 0, i) / lu[i, i]);
            kernel.ForDown("i", 0, n, i => x[columns[i], j] = Rest(x[columns[i], j], i, i + 1, n));
        });
        return x;
    }

    /// <summary>For a singular square matrix, a vector that it sends to zero. The first column without a pivot gets a 1.</summary>
    public SymbolicMatrix NullVector()
    {
        var v = kernel.Workspace("v", kernel.Filled(lu.Columns, 1, lu.Sort, 0));
        v[columns[Rank]] = 1;
        kernel.ForDown("i", 0, Rank, i => v[columns[i]] = -kernel.Sum(lu.Sort, i + 1, Rank + 1, j => lu[i, j] * v[columns[j]]));
        return v;
    }

    /// <summary>Peters and Wilkinson's A⁺ = H⁺·D⁻¹·F⁺, whose normal equations hold only the well-conditioned factors.</summary>
    public SymbolicMatrix PseudoInverse()
    {
        var (f, h) = (Left(), Right());
        kernel.Note("F⁺ = (Fᵀ·F)⁻¹·Fᵀ, and H⁺ = Hᵀ·(H·Hᵀ)⁻¹.");
        var y = new Elimination(Padded(f.Transpose() * f), f.Transpose()).Substitute(verdict: null);
        return h.Transpose() * new Elimination(Padded(h * h.Transpose()), OverPivots(y)).Substitute(verdict: null);
    }

    /// <summary>F·K⁻¹·D⁻¹·K⁻¹·H, with K = H·F, which is singular exactly when rank A² &lt; rank A.</summary>
    public SymbolicMatrix GroupInverse(Verdict verdict)
    {
        var (f, h) = (Left(), Right());
        var core = kernel.Let("core", Padded(h * f));
        var pivots = Rounding.ForPivots(core, verdict);
        var y = new Elimination(core, h).Substitute(pivots);
        return f * new Elimination(core, OverPivots(y)).Substitute(pivots);
    }

    /// <summary>F of A = F·D·H: L in the order of A's rows, with zeros past the rank.</summary>
    private Workspace Left()
    {
        var f = kernel.Workspace("f", kernel.Filled(lu.Rows, Steps, lu.Sort, 0));
        kernel.For("k", 0, Rank, k => kernel.For("i", k, lu.Rows, i => f[rows[i], k] = lu[i, k] / lu[k, k]));
        return f;
    }

    /// <summary>H of A = F·D·H: U in the order of A's columns, with zeros past the rank.</summary>
    private Workspace Right()
    {
        var h = kernel.Workspace("h", kernel.Filled(Steps, lu.Columns, lu.Sort, 0));
        kernel.For("k", 0, Rank, k =>
        {
            h[k, columns[k]] = 1;
            kernel.For("j", k + 1, lu.Columns, j => h[k, columns[j]] = lu[k, j]);
        });
        return h;
    }

    /// <summary>With the identity in the place of the rows past the rank.</summary>
    private SymbolicMatrix Padded(SymbolicMatrix core) =>
        kernel.Matrix(Steps, Steps, lu.Sort, (i, j) => (i.EqualTo(j) & (Rank <= i)).Select(1, core[i, j]));

    private SymbolicMatrix OverPivots(SymbolicMatrix y) =>
        kernel.Matrix(y.Rows, y.Columns, lu.Sort, (i, j) => y[i, j] / (i < Rank).Select(lu[i, i], 1));

    private void BringUpPivot(Value k)
    {
        kernel.Note("Bring up the best entry that is left.");
        var (row, column) = (kernel.Variable("row", k), kernel.Variable("column", k));
        var best = kernel.Variable("best", lu[k, k]);
        kernel.For("i", k, lu.Rows, i => kernel.For("j", k, lu.Columns, j =>
        {
            var entry = kernel.Let("entry", lu[i, j]);
            kernel.If(kernel.IsBetterPivot(entry, best.Value), () => (row.Value, column.Value, best.Value) = (i, j, entry));
        }));
        var (bestRow, bestColumn) = (kernel.Let("pivotRow", row.Value), kernel.Let("pivotColumn", column.Value));
        lu.SwapRows(k, bestRow, 0);
        rows.SwapRows(k, bestRow, 0);
        lu.SwapColumns(k, bestColumn);
        columns.SwapRows(k, bestColumn, 0);
    }

    private Value IsPivot(Value k)
    {
        if (!kernel.Arithmetic.MayRound)
            return !lu[k, k].EqualTo(0);
        kernel.Note("A difference that is no larger than the rounding of its terms is zero.");
        var isDifference = kernel.Fold("isDifference", Value.False, 0, k, (any, m) =>
            any | !(lu[k, m].EqualTo(0) | lu[m, k].EqualTo(0)));
        var inRow = kernel.Let("inRow", kernel.Sum(lu.Sort, 0, k, m => lu[k, m].Abs()));
        var inColumn = kernel.Let("inColumn", kernel.Sum(lu.Sort, 0, k, m => (lu[m, m] * lu[m, k]).Abs()));
        var terms = Rounding.HasFixedPoint(kernel).Select(inRow + k, (inRow < inColumn).Select(inRow, inColumn));
        return isDifference.Select(Rounding.Spacing(kernel) * Margin * terms, 0) < lu[k, k].Abs();
    }

    private void Eliminate(Value k)
    {
        kernel.For("j", k + 1, lu.Columns, j => lu[k, j] /= lu[k, k]);
        kernel.For("i", k + 1, lu.Rows, i => kernel.For("j", k + 1, lu.Columns, j => lu[i, j] -= lu[i, k] * lu[k, j]));
    }
}
