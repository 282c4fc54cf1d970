using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Algorithms;

/// <summary>Gaussian elimination with row pivoting: M·[A, B] = [U, Y], with U upper triangular and det M = 1.</summary>
internal sealed class Elimination
{
    private readonly Kernel kernel;
    private readonly int n;
    private readonly Workspace u;
    private readonly Workspace y;
    private readonly Workspace reach;

    public Elimination(SymbolicMatrix a, SymbolicMatrix b)
    {
        (kernel, n) = (a.Kernel, a.Rows);
        u = kernel.Workspace("u", a);
        y = kernel.Workspace("y", b);
        reach = kernel.Workspace("reach", kernel.Vector(n, a.Sort, i => kernel.Arithmetic.IsFloating ? u.RowSum(i) : 0));
        kernel.For("k", 0, n - 1, k =>
        {
            kernel.Note($"Column {(k.IsConstant ? k.Ordinal : "k")}: bring up the best pivot, turning one sign to keep the determinant.");
            kernel.For("i", k + 1, n, i => kernel.If(kernel.Let("isBetter", kernel.IsBetterPivot(u[i, k], u[k, k])), () =>
            {
                u.SwapRows(k, i, k, keepsHandedness: true);
                y.SwapRows(k, i, 0, keepsHandedness: true);
                reach.SwapRows(k, i, 0);
            }));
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
        });
    }

    public static Value Determinant(SymbolicMatrix a)
    {
        var u = new Elimination(a, a.Kernel.Filled(a.Rows, 1, a.Sort, 0)).u;
        a.Kernel.Note("The determinant is the product of the pivots.");
        return a.Kernel.Fold("determinant", a.Kernel.Constant(1, a.Sort), 0, a.Rows, (product, k) => product * u[k, k]);
    }

    /// <summary>adj A = adj U·M. Back substitution with the pivots multiplied through needs no division, so A may be singular.</summary>
    public static SymbolicMatrix Adjugate(SymbolicMatrix a)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        var factors = new Elimination(a, kernel.Identity(n, a.Sort));
        var (u, y) = (factors.u, factors.y);
        kernel.Note("Substitute back, multiplying by the pivots where a solve would divide.");
        kernel.ForDown("i", 0, n, i => kernel.ForDown("k", i + 1, n, k => kernel.For("j", 0, n, j => y[i, j] = (y[i, j] * u[k, k]) - (u[i, k] * y[k, j]))));
        var leading = kernel.Variable("leadingPivots", kernel.Constant(1, a.Sort));
        kernel.For("i", 1, n, i =>
        {
            leading.Value *= u[i - 1, i - 1];
            kernel.For("j", 0, n, j => y[i, j] *= leading.Value);
        });
        return y;
    }

    /// <summary>Overwrites Y with U⁻¹·Y, reading the upper triangle of U.</summary>
    private static Workspace SubstituteBack(SymbolicMatrix u, Workspace y, Verdict verdict)
    {
        var kernel = u.Kernel;
        kernel.Note("Substitute back.");
        kernel.ForDown("i", 0, y.Rows, i =>
        {
            verdict.RequireDivisor(u[i, i]);
            var divide = kernel.DivisionBy(u[i, i], $"scale{i.Ordinal}");
            kernel.For("j", 0, y.Columns, j => y[i, j] = divide(kernel.Fold("rest", y[i, j], i + 1, y.Rows, (rest, k) => rest - (u[i, k] * y[k, j]))));
        });
        return y;
    }

    /// <summary>A⁻¹·B, for any A whose pivots are not zero.</summary>
    public SymbolicMatrix Substitute(Verdict verdict) => SubstituteBack(u, y, verdict);

    /// <summary>A⁻¹·B, for an A that is far from singular.</summary>
    public SymbolicMatrix Solve(Verdict verdict)
    {
        var x = Substitute(verdict);
        if (!kernel.Arithmetic.IsFloating)
            return x;
        kernel.Note("The same steps on magnitudes bound |A⁻¹|·|A|. Accept when eps times that is below 1/16.");
        var bound = SubstituteBack(kernel.Matrix(n, n, u.Sort, (i, j) => i.EqualTo(j).Select(u[i, j].Abs(), -u[i, j].Abs())), reach, verdict);
        verdict.Require(bound.Total("condition", size => size) < 1 / (16 * kernel.Arithmetic.Epsilon));
        return x;
    }
}
