using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>The floating-point kernels that see a matrix through its singular values, and so serve at any rank.</summary>
internal static class SingularKernels
{
    /// <summary>Takes A and the tolerance, writes X, and returns the rank.</summary>
    public static FlatKernel PseudoInvert { get; } = Define("PseudoInvertAnyRank", "The pseudoinverse. Returns the rank.", scope =>
    {
        var (a, tolerance, x) = (scope.Matrix(), Tolerance(scope), scope.Out("x", scope.Columns, scope.Rows));
        var rows = Decompose(scope, a, tolerance);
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
        var rows = Decompose(scope, a, tolerance);
        var counts = rows.Exceeds(tolerance);
        x.Set(rows.Solve(b.Widen(), scope.IsTall, counts, damping));
        scope.Kernel.Return(rows.Rank(counts));
    });

    /// <summary>
    /// Takes A with more rows than columns, b, the tolerance and the rank that A has in its own units. Where it has more once
    /// its columns are of one length, this overwrites x with the solution at that rank, and returns true.
    /// </summary>
    public static FlatKernel Refit { get; } = new("RefitInEvenUnits", "Least squares with columns of one length.", scope =>
    {
        var (kernel, a, b, tolerance) = (scope.Kernel, scope.Matrix().Widen(), scope.In("b", scope.Rows, 1), Tolerance(scope));
        var (ownRank, x) = (kernel.In("ownRank", Sort.Index), scope.Out("x", scope.Columns, 1));
        var scale = Scaling.UnitScale(a);
        var units = Scaling.ColumnUnits(a * scale, tolerance);
        var even = kernel.Matrix(a.Rows, a.Columns, a.Sort, (i, j) => a[i, j] * scale * units[j]);
        var rows = Decompose(scope with { IsTall = true }, even, tolerance).AfterScaling(scale);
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

        var rows = Decompose(scope, a, tolerance);
        var counts = rows.Exceeds(tolerance);
        var rank = rows.Rank(counts);
        x.Set(rows.Project(b.Widen(), scope.IsTall, counts, rank));
        scope.Kernel.Return(rank);
    });

    /// <summary>Takes a square A, its inverse and the tolerance.</summary>
    public static FlatKernel IsPlainlyOfFullRank { get; } = new(
        "IsPlainlyOfFullRank", "Whether all singular values are well above the tolerance.", scope =>
    {
        var (a, x) = (scope.Matrix().Widen(), scope.In("x", scope.Rows, scope.Rows).Widen());
        scope.Kernel.Return(Acceptance.IsPlainlyOfFullRank(a, x, Tolerance(scope).Max(DefaultTolerance(scope))));
    })
    {
        LargestUnrolled = 8,
    };

    /// <summary>Takes A, a vector and the tolerance. It writes the projection and returns the rank, or else −1.</summary>
    private static FlatKernel ProjectAtPlainRank => new("ProjectAtPlainRank", "Gram–Schmidt, where the rank is in no doubt.", scope =>
    {
        var (kernel, a, z) = (scope.Kernel, scope.Matrix().Widen(), scope.In("b", scope.Columns, 1).Widen());
        var (rows, x) = (new RowSpace(a, z, Tolerance(scope)), scope.Out("x", scope.Columns, 1));
        kernel.Unless(rows.IsClear & (rows.Rank < scope.Columns), () => kernel.Return(-1));
        x.Set(rows.Remainder);
        kernel.Return(rows.Rank);
    })
    {
        Sizing = Sizing.Oblong,
        LoopWidths = Widths.All,
    };

    private static FlatKernel Orthogonalize { get; } = new(
        "Orthogonalize",
        "One-sided Jacobi: Q·(scale·A) = W, whose rows are orthogonal. Returns the scale, or NaN unless A is finite.",
        scope =>
        {
            var (kernel, a, tolerance) = (scope.Kernel, scope.Matrix().Widen(), Tolerance(scope));
            var orthogonal = scope.Out("orthogonal", scope.Rows, scope.Columns, scope.Wide);
            var turns = scope.Out("turns", scope.Rows, scope.Rows, scope.Wide);
            var scale = Scaling.UnitScale(a);
            var scaled = kernel.Let("scaled", a * scale);
            var normSquared = scaled.NormSquared("normSquared");
            var (w, q) = OneSidedJacobi.Orthogonalize(scaled, normSquared, tolerance);
            orthogonal.Set(w);
            turns.Set(q);
            var isFinite = kernel.Let("isFinite", normSquared.IsFinite());
            kernel.MarkFailure(isFinite, orthogonal.Buffer, turns.Buffer);
            kernel.Return(isFinite.Select(scale, double.NaN));
        })
    {
        Sizing = Sizing.Oblong,
        LargestUnrolled = ReducedForm.LargestSize,
        LargestUnrolledOnLanes = ReducedForm.LargestSize,
    };

    public static double DefaultTolerance(MatrixType type) => type.Size * type.Arithmetic.Epsilon;

    /// <summary>The same in a kernel for square matrices.</summary>
    public static Value DefaultTolerance(FlatScope scope) =>
        scope.Kernel.Convert(scope.Rows, scope.Wide) * scope.Kernel.Arithmetic.Epsilon;

    /// <summary>The orthogonal rows of a matrix, or of its conjugate transpose if it is tall.</summary>
    public static SingularRows Decompose(FlatScope scope, SymbolicMatrix matrix, Value tolerance)
    {
        var (kernel, a) = (scope.Kernel, scope.IsTall ? matrix.ConjugateTranspose() : matrix);
        var (w, q) = (kernel.Workspace("w", a.Rows, a.Columns, scope.Wide), kernel.Workspace("q", a.Rows, a.Rows, scope.Wide));
        var scale = (scope with { Size = new FlatSize(a.Rows, a.Columns) }).Call(Orthogonalize, a, tolerance, w, q);
        return new SingularRows(w, q, kernel.Let("scale", scale));
    }

    private static Value Tolerance(FlatScope scope) => scope.Kernel.In("tolerance", scope.Wide);

    private static FlatKernel Define(string name, string summary, Action<FlatScope> body) =>
        new(name, summary, body) { Sizing = Sizing.WideOrTall, LargestUnrolled = ReducedForm.LargestSize };
}
