using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>Eigenvalues and eigenvectors of a general matrix.</summary>
internal static class EigenKernels
{
    /// <summary>Takes a real A and whether it is symmetric, fills a span, and returns whether A is finite.</summary>
    public static FlatKernel Eigenvalues { get; } = new(
        "TryEigenvalues", "Reflections to Hessenberg form, then the QR iteration.", PackageCopies.SmallSizes, scope =>
    {
        var (kernel, a) = (scope.Kernel, scope.Matrix().Widen());
        var (b, scale) = Balanced(a, kernel.In("isSymmetric", Sort.Condition));
        var values = kernel.Numbers("values", Passing.WriteSpan, Sort.Complex, scope.Rows);
        var roundsToFloat = kernel.Arithmetic.CanWiden ? Value.True : Value.False;
        kernel.Return(kernel.Call(
            Procedure.HessenbergEigenvalues, Sort.Condition, Householder.Hessenberg(b), values, scope.Rows, scale, roundsToFloat));
    });

    /// <summary>Takes A and an eigenvalue, writes a vector, and returns whether it is an eigenvector.</summary>
    public static FlatKernel Eigenvector { get; } = new(
        "TryFindEigenvector",
        "A column of the resolvent adjugate, or where that fails, a vector of the null space.",
        PackageCopies.Loops,
        scope =>
        {
            var (a, eigenvalue, v) = (scope.Matrix(), scope.Kernel.In("eigenvalue", Sort.Number), scope.Out("v", scope.Rows, 1));
            if (scope.Kernel.Arithmetic.IsFloating)
                FindRounded(scope, a.Widen(), eigenvalue, v);
            else
                FindExact(scope, a, eigenvalue, v);
        });

    private static FlatKernel AdjugateColumn { get; } = new(
        "TryAdjugateColumn",
        "The largest column of the adjugate. That is zero when the null space has more than one dimension.",
        PackageCopies.Loops, scope =>
        {
            var (a, v) = (scope.Matrix(), scope.Out("v", scope.Rows, 1));
            var verdict = Rounding.ForPolynomials(a, new Verdict(scope.Kernel));
            var (column, largest) = LargestColumn(AdjugateOf(scope, a));
            verdict.RequireDivisor(largest);
            scope.Kernel.Succeed(v, column);
        });

    /// <summary>xI − A.</summary>
    public static SymbolicMatrix Shifted(SymbolicMatrix a, Value x) => (-a).AddToDiagonal(x);

    /// <summary>A multiple of a similar matrix that is near 1 in size and in sound units, and that multiple.</summary>
    private static (SymbolicMatrix B, Value Scale) Balanced(SymbolicMatrix a, Value isSymmetric)
    {
        var kernel = a.Kernel;
        var scale = kernel.Variable("scale", Scaling.UnitScale(a));
        var b = kernel.Workspace("balanced", a * scale.Value);
        kernel.Unless(new Balance(b).IsSound(isSymmetric), () =>
        {
            b.Set(a);
            scale.Value = CarefulPath.Balance(b, largestExponent: 0);
        });
        return (b, scale.Value);
    }

    private static void FindRounded(FlatScope scope, SymbolicMatrix a, Value eigenvalue, Workspace output)
    {
        var (kernel, eps) = (scope.Kernel, scope.Kernel.Arithmetic.Epsilon);
        var scale = Scaling.UnitScale(a);
        var shifted = kernel.Let("shifted", Shifted(a * scale, eigenvalue * scale));
        var allowed = kernel.Let("allowed", (a * scale).NormSquared("normSquared") * (0.9 * eps));
        void ReturnIfEigenvector(SymbolicMatrix direction, Value limit)
        {
            var unitScale = Scaling.UnitScale(direction);
            var length = kernel.Let("length", (direction * unitScale).NormSquared("lengthSquared").Sqrt());
            var v = kernel.Let("unit", (direction * unitScale).Map(x => x / length).Narrow());
            kernel.If((shifted * v.Widen()).NormSquared("residual") <= limit, () => kernel.Succeed(output, v));
        }

        // A column that only just passes may be rounding noise, and the singular vector would be better.
        ReturnIfEigenvector(LargestColumn(AdjugateOf(scope, shifted.Narrow()).Widen()).Column, allowed * (256 * eps));
        kernel.Note("The last right singular vector is the best there is.");
        var rows = Orthogonalization.Of(scope, shifted.ConjugateTranspose(), eps);
        rows.SortDescending();
        ReturnIfEigenvector(rows.Q.ConjugateTranspose().Column(a.Rows - 1), allowed);
        kernel.Fail(output.Buffer);
    }

    private static void FindExact(FlatScope scope, SymbolicMatrix a, Value eigenvalue, Workspace output)
    {
        var kernel = scope.Kernel;
        var shifted = kernel.Let("shifted", Shifted(a, eigenvalue));
        var factors = new CompletePivoting(shifted);
        kernel.If(factors.Rank.EqualTo(a.Rows), () => kernel.Fail(output.Buffer));
        kernel.If(scope.Call(AdjugateColumn, shifted, output), () => kernel.Return(Value.True));
        kernel.Succeed(output, factors.NullVector());
    }

    private static SymbolicMatrix AdjugateOf(FlatScope scope, SymbolicMatrix a)
    {
        var adjugate = scope.Kernel.Workspace("adjugate", a.Rows, a.Rows, Sort.Number);
        scope.Call(DeterminantKernels.Adjugate, a, adjugate);
        return adjugate.Freeze();
    }

    private static (SymbolicMatrix Column, Value Entry) LargestColumn(SymbolicMatrix a)
    {
        var kernel = a.Kernel;
        kernel.Note("Take the column with the largest entry.");
        var (best, column) = (kernel.Variable("largest", kernel.Constant(0, a.Sort)), kernel.Variable("column", 0));
        kernel.For("i", 0, a.Rows, i => kernel.For("j", 0, a.Columns, j =>
            kernel.If(kernel.IsBetterPivot(a[i, j], best.Value), () => (best.Value, column.Value) = (a[i, j], j))));
        return (a.Column(kernel.Let("chosen", column.Value)), best.Value);
    }
}
