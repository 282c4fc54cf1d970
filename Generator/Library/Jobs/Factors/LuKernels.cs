using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>
/// Reusable LU factors. They are stored as rows of n numbers: n of L and U, n of A, the order of the rows, and three that
/// only the careful path fills. One more number tells which path made them.
/// </summary>
internal static class LuKernels
{
    private const int RowsOfCarefulPath = 3;

    /// <summary>The last number, where the factors are those of A as it stands.</summary>
    private const int Plain = 1;

    /// <summary>Takes A and whether it must be positive definite, writes the factors, and returns whether they exist.</summary>
    public static FlatKernel Factor { get; } = new("TryFactor", "Elimination with partial pivoting.", PackageCopies.Lu, scope =>
    {
        var (kernel, n) = (scope.Kernel, scope.Rows);
        var a = kernel.Let("matrix", scope.Matrix());
        var (mustBeDefinite, output) = (kernel.In("mustBeDefinite", Sort.Condition), scope.Out("factors", Length(n), 1).Buffer);
        kernel.If(mustBeDefinite, () => RequireDefinite(scope, a, output));

        var verdict = new Verdict(kernel);
        var lu = Lu.Factor(a, verdict);
        kernel.Unless(verdict.Holds, () => kernel.Return(scope.Call(FactorCarefully, a, output)));
        var rows = kernel.View(output, RowCount(n), n);
        kernel.For("i", 0, n, i => kernel.For("j", 0, n, j => (rows[i, j], rows[n + i, j]) = (lu.Entries[i, j], a[i, j])));
        kernel.For("j", 0, n, j => rows[2 * n, j] = lu.Order[j]);
        kernel.For("i", (2 * n) + 1, RowCount(n), i => kernel.For("j", 0, n, j => rows[i, j] = 0));
        kernel.Store(output, Length(n) - 1, Plain);
        kernel.Return(Value.True);
    });

    /// <summary>Takes the factors and the right-hand sides, and writes the solutions.</summary>
    public static FlatKernel Solve { get; } = Substitute("SolveWithFactors", "A⁻¹·B.", isTransposed: false);

    public static FlatKernel SolveTransposed { get; } = Substitute("SolveTransposedWithFactors", "A⁻ᵀ·B.", isTransposed: true);

    private static FlatKernel FactorCarefully => new("FactorCarefully", "The same in balanced units.", PackageCopies.Loops, scope =>
    {
        var (kernel, n) = (scope.Kernel, scope.Rows);
        var (a, factors) = (kernel.Let("matrix", scope.Matrix()), kernel.Workspace("careful", Length(n), 1, Sort.Number));
        var succeeded = kernel.Let("succeeded", kernel.Call(Procedure.TryFactor, Sort.Condition, a, factors, n));
        scope.Out("factors", Length(n), 1).Set(factors);
        kernel.Return(succeeded);
    });

    private static FlatKernel SolveCarefully =>
        new("SolveWithCarefulFactors", "The same in balanced units, with corrections.", PackageCopies.Loops, scope =>
        {
            var (kernel, n, count) = (scope.Kernel, scope.Rows, scope.Size.Count);
            var (factors, x) =
                (kernel.Let("stored", scope.In("factors", Length(n), 1)), kernel.Workspace("careful", scope.In("b", n, count)));
            kernel.Call(Procedure.SolveFactored, Sort.Nothing, factors, x, n, kernel.In("isTransposed", Sort.Condition));
            scope.Out("x", n, count).Set(x);
        })
        {
            Sizing = Sizing.System,
        };

    private static Dimension RowCount(Dimension n) => (2 * n) + 1 + RowsOfCarefulPath;

    private static Dimension Length(Dimension n) => (RowCount(n) * n) + 1;

    /// <summary>Cholesky's own test of singularity is stricter than that of an inverse, which follows.</summary>
    private static void RequireDefinite(FlatScope scope, SymbolicMatrix a, Buffer output)
    {
        var kernel = scope.Kernel;
        kernel.Unless(scope.Call(CholeskyKernels.OfSquare, a, Value.False, kernel.Workspace("lower", a.Rows, a.Rows, a.Sort)), () =>
            kernel.Unless(scope.Call(CholeskyKernels.HasPositivePivots, a), () => kernel.Fail(output)));
    }

    private static FlatKernel Substitute(string name, string summary, bool isTransposed) =>
        new(name, summary, PackageCopies.LuSolve, scope =>
        {
            var (kernel, n, count) = (scope.Kernel, scope.Rows, scope.Size.Count);
            var (factors, b, x) = (scope.In("factors", Length(n), 1), scope.In("b", n, count), scope.Out("x", n, count));
            var isPlain = factors[Length(n) - 1].EqualTo(Plain) & NumberRange.HasModerateColumns(b.Widen());
            kernel.Unless(isPlain, () => scope.HandOver(SolveCarefully, factors, b, Value.Of(isTransposed), x));

            // The order goes into memory of our own, whose bounds are checked.
            var rows = kernel.View(factors.Buffer, RowCount(n), n);
            var order = kernel.Let("order", kernel.Vector(n, Sort.Index, i => rows[2 * n, i]));
            var (lu, right) = (new Lu(rows.Block(0, 0, n, n).Widen(), order), kernel.Let("right", b.Widen()));
            x.Set(isTransposed ? lu.SolveTransposed(right) : lu.Solve(right));
        })
        {
            Sizing = Sizing.System,
        };
}
