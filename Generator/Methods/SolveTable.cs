using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>A·X = B, to be solved.</summary>
/// <param name="A">The matrix.</param>
/// <param name="B">The right-hand sides.</param>
/// <param name="Verdict">Receives the tests.</param>
/// <param name="Invert">Gives the tested inverse, to a method that wants it.</param>
internal sealed record LinearSystem(SymbolicMatrix A, SymbolicMatrix B, Verdict Verdict, Func<SymbolicMatrix>? Invert = null);

/// <summary>
/// A way to solve, joined to the tests that make its result trustworthy. The careful path follows when it declines.
/// </summary>
internal sealed record Solver(
    string Summary, Func<Job, bool> When, Func<MatrixType, Tuning> Tuning, Func<LinearSystem, SymbolicMatrix> Solve);

/// <summary>The methods for a solve. The first that applies is used.</summary>
internal static class SolveTable
{
    public static Solver Refined { get; } = new(
        "The inverse times b, corrected until the residual is that of a stable method.",
        // With many right sides it pays only where whole rows go into vectors.
        When: job => job is { IsFloating: true, IsLockstep: false }
            && (!job.HasManyRightSides || (job.Size >= 4 && !job.Arithmetic.IsComplex)),
        Tuning: type =>
            type.Size > ReducedForm.LargestSize ? type.InVectorsIfDense(type.PerEntry).WithoutNarrowVectors : type.PerEntry,
        ByRefinement);

    public static Solver Cramer { get; } = new(
        "Cramer's rule, in double.",
        When: job => job is { FillsVectors: true, IsSmall: true, Arithmetic.CanWiden: true, HasManyRightSides: false },
        Tuning: type => type.Size > 2 ? type.InVectors(Tuning.Unrolled).WithoutNarrowVectors : Tuning.Unrolled,
        ByCramer);

    private static Solver[] Methods { get; } =
    [
        new(
            "L·D·Lᵀ, which fails unless the matrix is positive definite.",
            When: job => job.IsDefinite || job is { IsLikelyDefinite: true, Arithmetic: { IsFloating: true, IsComplex: false } },
            Tuning: type => type.Cubic,
            ByLdl),
        new(
            "L·U with row pivoting, and substitution on several columns at once.",
            When: job => job is { HasManyRightSides: true, Size.IsKnown: false },
            Tuning: _ => Tuning.Loops,
            ByLu),
        Cramer,
        Refined,
        new("Elimination with row pivoting.", When: job => job.IsFloating, Tuning: type => type.Cubic, ByRowExchanges),
        new(
            "Elimination with complete pivoting.",
            When: _ => true,
            Tuning: _ => Tuning.Loops,
            system => ByCompletePivoting(system.A, system.B, system.Verdict)),
    ];

    public static Solver For(Job job) => Methods.First(method => method.When(job));

    public static SymbolicMatrix ByCompletePivoting(SymbolicMatrix a, SymbolicMatrix b, Verdict verdict)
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

    private static SymbolicMatrix ByRefinement(LinearSystem system)
    {
        var (a, inverse) = (system.A, system.Invert!());
        if (system.B.Columns != 1 || !a.Kernel.HasRowVectors || a.RowRule is null || inverse.RowRule is null)
            return Refinement.Solve(a, inverse, system.B, system.Verdict);
        var x = SymbolicMatrix.ColumnOf(a.Kernel, RowRefinement.Solve(a, inverse, system.B.AsRow(), system.Verdict));

        // A loop cannot ask for a lane of a vector.
        return a.Kernel.Unrolls ? x : a.Kernel.Let("solution", x);
    }

    private static SymbolicMatrix ByCramer(LinearSystem system)
    {
        var (a, b) = (system.A.Widen(), system.B.Widen());
        return RowCofactors.Serves(a)
            ? SymbolicMatrix.ColumnOf(a.Kernel, new RowCofactors(a).Solve(b, system.Verdict))
            : ReducedForm.Solve(a, b, system.Verdict);
    }

    private static SymbolicMatrix ByLdl(LinearSystem system)
    {
        var factors = new Ldl(system.A, system.Verdict);
        factors.RequireWellConditioned(system.Verdict);
        var x = factors.Solve(system.B);
        system.Verdict.RequireFinite(x);
        return x;
    }

    private static SymbolicMatrix ByLu(LinearSystem system)
    {
        var b = system.B.Widen();
        var x = Lu.Factor(system.A, system.Verdict).Solve(b).Narrow();
        system.Verdict.Require(NumberRange.HasModerateColumns(b));
        system.Verdict.RequireFinite(x);
        return x;
    }

    private static SymbolicMatrix ByRowExchanges(LinearSystem system)
    {
        var factors = new Elimination(system.A, system.B);
        var x = factors.Substitute(system.Verdict);
        system.Verdict.Require(factors.IsSolveSound());
        system.Verdict.RequireFinite(x);
        return x;
    }
}
