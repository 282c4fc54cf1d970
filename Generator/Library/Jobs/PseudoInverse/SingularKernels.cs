using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>The floating-point kernels that see a matrix through its singular values, and so serve at any rank.</summary>
internal static class SingularKernels
{
    /// <summary>Takes A and the tolerance, writes X, and returns the rank.</summary>
    public static FlatKernel PseudoInvert { get; } = Define("PseudoInvertAnyRank", "The pseudoinverse. Returns the rank.", scope =>
    {
        var (a, tolerance, x) = (scope.Matrix(), Tolerance(scope), scope.Out("x", scope.Columns, scope.Rows));
        var rows = Orthogonalization.Of(scope, a, tolerance);
        var counts = rows.Exceeds(tolerance);
        var inverse = rows.PseudoInverse(counts);
        x.Set(scope.IsTall ? inverse.ConjugateTranspose() : inverse);
        scope.Kernel.Return(rows.Rank(counts));
    });

    /// <summary>Takes A, b, the tolerance and the damping, writes x, and returns the rank.</summary>
    public static FlatKernel Solve { get; } = Define("SolveAnyRank", "Damped least squares. Returns the rank.", scope =>
    {
        var (a, b, tolerance) = (scope.Matrix(), scope.In("b", scope.Rows, 1), Tolerance(scope));
        var (damping, x) = (scope.Kernel.In("damping", scope.Wide), scope.Out("x", scope.Columns, 1));
        var rows = Orthogonalization.Of(scope, a, tolerance);
        var counts = rows.Exceeds(tolerance);
        x.Set(rows.Solve(b.Widen(), scope.IsTall, counts, damping));
        scope.Kernel.Return(rows.Rank(counts));
    });

    /// <summary>
    /// Takes A with more rows than columns, b, the tolerance and the rank that A has in its own units. Where it has more once
    /// its columns are of one length, this overwrites x with the solution at that rank, and returns true.
    /// </summary>
    public static FlatKernel Refit { get; } =
        new("RefitInEvenUnits", "Least squares with columns of one length.", PackageCopies.Loops, scope =>
        {
            var (kernel, a, b, tolerance) = (scope.Kernel, scope.Matrix().Widen(), scope.In("b", scope.Rows, 1), Tolerance(scope));
            var (ownRank, x) = (kernel.In("ownRank", Sort.Index), scope.Out("x", scope.Columns, 1));
            var scale = Scaling.UnitScale(a);
            var units = Scaling.ColumnUnits(a * scale, tolerance);
            var even = kernel.Matrix(a.Rows, a.Columns, a.Sort, (i, j) => a[i, j] * scale * units[j]);
            var rows = Orthogonalization.Of(scope with { IsTall = true }, even, tolerance).AfterScaling(scale);
            var counts = rows.Exceeds(tolerance);
            kernel.Guard(ownRank < rows.Rank(counts));
            var y = rows.Solve(b.Widen(), isTransposed: true, counts, damping: kernel.Constant(0, a.Sort));
            kernel.Succeed(x, y.Zip(units, (entry, unit) => entry * unit));
        })
        {
            Sizing = Sizing.Oblong,
        };

    /// <summary>Takes A, a vector and the tolerance, writes the projection, and returns the rank.</summary>
    public static FlatKernel Project { get; } = Define(
        "ProjectAnyRank", "The part of a vector that A sends to zero. Returns the rank.", scope =>
    {
        var (a, b, tolerance) = (scope.Matrix(), scope.In("b", scope.Columns, 1), Tolerance(scope));
        var x = scope.Out("x", scope.Columns, 1);
        if (!scope.Rows.IsKnown)
        {
            var plainRank = scope.Kernel.Let("plainRank", scope.Call(ProjectAtPlainRank, a, b, tolerance, x));
            scope.Kernel.If(plainRank >= 0, () => scope.Kernel.Return(plainRank));
        }

        var rows = Orthogonalization.Of(scope, a, tolerance);
        var counts = rows.Exceeds(tolerance);
        var rank = rows.Rank(counts);
        x.Set(rows.Project(b.Widen(), scope.IsTall, counts, rank));
        scope.Kernel.Return(rank);
    });

    /// <summary>Takes a square A, its inverse and the tolerance.</summary>
    public static FlatKernel IsPlainlyOfFullRank { get; } = new(
        "IsPlainlyOfFullRank", "Whether all singular values are well above the tolerance.", PackageCopies.SizesInRegisters, scope =>
    {
        var (a, x) = (scope.Matrix().Widen(), scope.In("x", scope.Rows, scope.Rows).Widen());
        scope.Kernel.Return(Acceptance.IsPlainlyOfFullRank(a, x, Tolerance(scope).Max(DefaultTolerance(scope))));
    });

    /// <summary>Takes A, a vector and the tolerance. It writes the projection and returns the rank, or else −1.</summary>
    private static FlatKernel ProjectAtPlainRank =>
        new("ProjectAtPlainRank", "Gram–Schmidt, where the rank is in no doubt.", PackageCopies.VectorLoops, scope =>
        {
            var (kernel, a, z) = (scope.Kernel, scope.Matrix().Widen(), scope.In("b", scope.Columns, 1).Widen());
            var (rows, x) = (new RowSpace(a, z, Tolerance(scope)), scope.Out("x", scope.Columns, 1));
            kernel.Unless(rows.IsClear & (rows.Rank < scope.Columns), () => kernel.Return(-1));
            x.Set(rows.Remainder);
            kernel.Return(rows.Rank);
        })
        {
            Sizing = Sizing.Oblong,
        };

    public static double DefaultTolerance(MatrixType type) => type.Size * type.Arithmetic.Epsilon;

    /// <summary>The same in a kernel for square matrices.</summary>
    public static Value DefaultTolerance(FlatScope scope) =>
        scope.Kernel.Convert(scope.Rows, scope.Wide) * scope.Kernel.Arithmetic.Epsilon;

    private static Value Tolerance(FlatScope scope) => scope.Kernel.In("tolerance", scope.Wide);

    private static FlatKernel Define(string name, string summary, Action<FlatScope> body) =>
        new(name, summary, PackageCopies.SmallSizes, body) { Sizing = Sizing.WideOrTall };
}
