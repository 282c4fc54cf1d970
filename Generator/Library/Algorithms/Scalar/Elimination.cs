using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>Gaussian elimination with row pivoting: M·[A, B] = [U, Y], with U upper triangular and det M = 1.</summary>
internal sealed class Elimination : IPivots
{
    private readonly Kernel kernel;
    private readonly Dimension n;
    private readonly Workspace u;
    private readonly Workspace y;

    /// <summary>The same steps on the magnitudes of each row of A, for a bound on the condition number.</summary>
    private readonly Workspace reach;
    private readonly Value rowSumsSquared;
    private readonly Variable isInOrder;

    public Elimination(SymbolicMatrix a, SymbolicMatrix b)
    {
        (kernel, n) = (a.Kernel, a.Rows);
        u = kernel.Workspace("u", a);
        y = kernel.Workspace("y", b);
        reach = kernel.Workspace(
            "reach", kernel.Vector(n, a.Sort, i => kernel.Arithmetic.IsFloating ? u.RowSum(i).AsScalar() : 0));
        rowSumsSquared = reach.NormSquared("rowSumsSquared");
        isInOrder = kernel.Variable("isInOrder", Value.True);
        kernel.For("k", 0, n - 1, k =>
        {
            BringUpPivot(k);
            ClearColumn(k);
        });
    }

    public Value IsInOrder => isInOrder.Value;

    public Value Sign => kernel.Constant(1, u.Sort);

    public SymbolicMatrix Pivots => kernel.Vector(n, u.Sort, k => u[k, k]);

    /// <summary>For a matrix without a right-hand side.</summary>
    public static Elimination Of(SymbolicMatrix a) => new(a, a.Kernel.Filled(a.Rows, 1, a.Sort, 0));

    public Value HasNotGrown(Value normSquared)
    {
        var growth = new Growth(kernel, u.Sort);
        kernel.For("i", 0, n, i => kernel.For("j", i + 1, n, j => growth.Watch(i, u[i, j])));
        return growth.IsSmall(normSquared);
    }

    /// <summary>
    /// adj U·Y, which is adj A·B. The pivots are multiplied through and nothing is divided, so A may be singular.
    /// </summary>
    public SymbolicMatrix Adjugate()
    {
        kernel.Note("Substitute back, multiplying by the pivots where a solve would divide.");
        kernel.ForDown("i", 0, n, i => kernel.ForDown("k", i + 1, n, k =>
            kernel.For("j", 0, y.Columns, j => y[i, j] = (y[i, j] * u[k, k]) - (u[i, k] * y[k, j]))));
        var leading = kernel.Variable("leadingPivots", kernel.Constant(1, u.Sort));
        kernel.For("i", 1, n, i =>
        {
            leading.Value *= u[i - 1, i - 1];
            kernel.For("j", 0, y.Columns, j => y[i, j] *= leading.Value);
        });
        return y;
    }

    /// <summary>A⁻¹·B. Without a verdict, the caller knows that no pivot is zero.</summary>
    public SymbolicMatrix Substitute(Verdict? verdict) => SubstituteBack(u, y, verdict);

    /// <summary>In floating point, whether the pivots stayed small, and A is far from singular in any units of its rows.</summary>
    public Value IsSolveSound()
    {
        var hasNotGrown = HasNotGrown(rowSumsSquared);
        kernel.Note("The same steps on magnitudes bound |A⁻¹|·|A|. Accept when eps times that is below 1/16.");
        var comparison = kernel.Matrix(n, n, u.Sort, (i, j) => i.EqualTo(j).Select(u[i, j].Abs(), -u[i, j].Abs()));
        var bound = SubstituteBack(comparison, reach, verdict: null);
        return hasNotGrown
            & (bound.Total("condition", size => size) < Value.Named("maxCondition", 1 / (16 * kernel.Arithmetic.Epsilon)));
    }

    /// <summary>Overwrites Y with U⁻¹·Y, reading the upper triangle of U.</summary>
    private static Workspace SubstituteBack(SymbolicMatrix u, Workspace y, Verdict? verdict)
    {
        var kernel = u.Kernel;
        kernel.Note("Substitute back.");
        kernel.ForDown("i", 0, y.Rows, i =>
        {
            verdict?.RequireDivisor(u[i, i]);
            var divide = kernel.DivisionBy(u[i, i], $"scale{i.Ordinal}");
            kernel.For("j", 0, y.Columns, j =>
                y[i, j] = divide(kernel.Fold("rest", y[i, j], i + 1, y.Rows, (rest, k) => rest - (u[i, k] * y[k, j]))));
        });
        return y;
    }

    private void BringUpPivot(Value k)
    {
        kernel.Note($"Column {k.OrdinalOr("k")}: bring up the best pivot, turning one sign to keep the determinant.");
        kernel.For("i", k + 1, n, i => kernel.If(kernel.Let("isBetter", kernel.IsBetterPivot(u[i, k], u[k, k])), () =>
        {
            u.SwapRows(k, i, k, keepsHandedness: true);
            y.SwapRows(k, i, 0, keepsHandedness: true);
            reach.SwapRows(k, i, 0);
            isInOrder.Value = Value.False;
        }));
    }

    private void ClearColumn(Value k)
    {
        kernel.Note("Clear the entries below it. Under a zero pivot they are zero already.");
        var divide = kernel.DivisionBy(kernel.Let("pivot", u[k, k].EqualTo(0).Select(1, u[k, k])), "scale");
        kernel.For("i", k + 1, n, i =>
        {
            var factor = kernel.Let("factor", divide(u[i, k]));
            kernel.For("j", k + 1, n, j => u[i, j] -= factor * u[k, j]);
            kernel.For("j", 0, y.Columns, j => y[i, j] -= factor * y[k, j]);
            if (kernel.Arithmetic.IsFloating)
                reach[i] += factor.Abs() * reach[k];
        });
    }
}
