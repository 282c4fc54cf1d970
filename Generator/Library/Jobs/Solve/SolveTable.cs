using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>A·X = B, to be solved.</summary>
/// <param name="A">The matrix.</param>
/// <param name="B">The right-hand sides.</param>
/// <param name="Verdict">Receives the tests.</param>
/// <param name="Invert">Gives the tested inverse, to a method that wants it.</param>
internal sealed record LinearSystem(SymbolicMatrix A, SymbolicMatrix B, Verdict Verdict, Func<SymbolicMatrix>? Invert = null);

/// <summary>A way to solve, joined to the tests that make its result trustworthy.</summary>
internal sealed record Solver(string Summary, Func<LinearSystem, SymbolicMatrix> Solve);

/// <summary>The code of each method for a solve.</summary>
internal static class SolveTable
{
    private const string Refined = "The inverse times b, corrected until the residual is that of a stable method.";
    private const string Cramer = "Cramer's rule, in double.";

    private static readonly Dictionary<Method, Solver> Methods = new()
    {
        [Method.Cramer] = new(Cramer, system => ReducedForm.Solve(system.A.Widen(), system.B.Widen(), system.Verdict)),
        [Method.RowCramer] = new(Cramer, ByRowCramer),
        [Method.TestedCramer] = new("Cramer's rule, tested by its residual.", system =>
            SymbolicMatrix.ColumnOf(system.A.Kernel, new RowCofactors(system.A).SolveAndTest(system.B, system.Verdict))),
        [Method.CrossProducts] = new(Cramer, system =>
            SymbolicMatrix.ColumnOf(system.A.Kernel, CrossProducts.Solve(system.A, system.B, system.Verdict))),
        [Method.Refinement] = new(Refined, system => Refinement.Solve(system.A, system.Invert!(), system.B, system.Verdict)),
        [Method.RowRefinement] = new(Refined, ByRowRefinement),
        [Method.RowElimination] =
            new("Elimination with column pivoting, and a row in vectors.", system => RowSolve.Of(system.A, system.B, system.Verdict)),
        [Method.RowBareiss] = new(
            "Elimination in double, which pivots only where it must.",
            system => new RowBareiss(system.A.Widen(), system.B.Widen()).Solve(system.Verdict)),
        [Method.LdlSubstitution] = new("L·D·Lᵀ, which fails unless the matrix is positive definite.", ByLdl),
        [Method.Lu] = new("L·U with row pivoting, and substitution on several columns at once.", ByLu),
        [Method.Elimination] = new("Elimination with row pivoting.", ByRowExchanges),
        [Method.InEvenUnits] =
            new("Elimination or reflections, in even units.", system => new EvenUnits(system.A).Solve(system.B, system.Verdict)),
        [Method.CompletePivoting] =
            new("Elimination with complete pivoting.", system => CompletePivoting.Solve(system.A, system.B, system.Verdict)),
    };

    public static Solver Of(Method method) => Methods[method];

    private static SymbolicMatrix ByRowRefinement(LinearSystem system)
    {
        var (a, inverse) = (system.A, system.Invert!());
        var x = SymbolicMatrix.ColumnOf(a.Kernel, RowRefinement.Solve(a, inverse, system.B.AsRow(), system.Verdict));

        // A loop cannot ask for a lane of a vector.
        return a.Kernel.Unrolls ? x : a.Kernel.Let("solution", x);
    }

    private static SymbolicMatrix ByRowCramer(LinearSystem system) =>
        SymbolicMatrix.ColumnOf(system.A.Kernel, new RowCofactors(system.A.Widen()).Solve(system.B.Widen(), system.Verdict));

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
