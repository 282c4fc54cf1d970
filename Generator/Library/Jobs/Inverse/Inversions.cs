using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>The entries of <see cref="InverseTable"/>: each algorithm, with the tests that its result must pass.</summary>
internal static class Inversions
{
    public static SymbolicMatrix ByCofactors(SymbolicMatrix a, InverseRequest request) =>
        Expanded(a, request, divisors => ReducedForm.Inverse(request.InPrecision(a), divisors, request.MayDoubt));

    public static SymbolicMatrix ByRowCofactors(SymbolicMatrix a, InverseRequest request) =>
        Expanded(a, request, divisors => new RowCofactors(request.InPrecision(a)).Inverse(divisors, request.KeepsTriangle));

    public static SymbolicMatrix ByCrossProducts(SymbolicMatrix a, InverseRequest request) =>
        Expanded(a, request, divisors => CrossProducts.Inverse(a, request.InPrecision(a).Sort, divisors));

    public static SymbolicMatrix BySylvester(SymbolicMatrix a, InverseRequest request)
    {
        var cofactors = new RowCofactors(a.Widen());
        var x = cofactors.Inverse(request.Verdict, isSymmetric: true);
        request.Verdict.Require(cofactors.HasPositiveMinors());
        return x;
    }

    public static SymbolicMatrix ByQuadCofactors(SymbolicMatrix a, InverseRequest request) =>
        Expanded(a, request, divisors => new QuadCofactors(a, request.InPrecision(a).Sort).Inverse(divisors));

    public static SymbolicMatrix ByRowRecurrence(SymbolicMatrix a, InverseRequest request) =>
        Verified(a, RowFaddeev.Inverse(a), request.Verdict);

    public static SymbolicMatrix ByRecurrence(SymbolicMatrix a, InverseRequest request)
    {
        // The range is tested first, since the recurrence itself could leave it.
        var divisors = Rounding.ForPolynomials(a, request.Verdict);
        return Verified(a, new Faddeev(a).Inverse(divisors), request.Verdict);
    }

    public static SymbolicMatrix ByProjectors(SymbolicMatrix stored, InverseRequest request)
    {
        var (kernel, a, verdict) = (stored.Kernel, request.InPrecision(stored), request.Verdict);
        Variable? size = null;
        kernel.If(request.WantsTests, () =>
        {
            size = kernel.Variable("normSquared", a.NormSquared("normSquared"));
            if (request.MayLeave && kernel.HasRowVectors && a.RowRule is not null)
                kernel.Guard(!Acceptance.HasNegligibleColumn(a, size.Value));
        });
        var janki = new Janki(a, Rounding.ForPivots(a, verdict));
        kernel.If(kernel.Arithmetic.IsFloating ? request.WantsTests : Value.False, () =>
        {
            verdict.Require(janki.Growth.IsSmall(size!.Value));
            verdict.Require(Acceptance.IsWellConditioned(size.Value, janki.Scrambled));
        });
        return janki.Inverse;
    }

    public static SymbolicMatrix ByRowExchanges(SymbolicMatrix a, InverseRequest request)
    {
        var factors = new Elimination(a, a.Kernel.Identity(a.Rows, a.Sort));
        var x = factors.Substitute(request.Verdict);
        var size = a.NormSquared("normSquared");
        request.Verdict.Require(factors.HasNotGrown(size));
        request.Verdict.Require(Acceptance.IsWellConditioned(size, x));
        return x;
    }

    public static SymbolicMatrix ByCompletePivoting(SymbolicMatrix a, InverseRequest request) =>
        CompletePivoting.Solve(a, a.Kernel.Identity(a.Rows, a.Sort), request.Verdict);

    public static SymbolicMatrix ByLdl(SymbolicMatrix a, InverseRequest request)
    {
        var factors = new Ldl(request.InPrecision(a), request.Verdict, defersDivision: request.Widens);
        factors.RequireWellConditioned(request.Verdict);
        var x = a.Kernel.LetSymmetric("x", factors.Inverse().Narrow());
        if (request.Widens)
            request.Verdict.Require(x.Trace().IsFinite());
        return x;
    }

    public static SymbolicMatrix ByRowLdl(SymbolicMatrix a, InverseRequest request)
    {
        var inverse = RowLdl.Inverse(a, request.Verdict);
        Ldl.RequireWellConditioned(a, inverse, request.Verdict);
        return inverse;
    }

    public static SymbolicMatrix ByIndefiniteLdl(SymbolicMatrix a, InverseRequest request)
    {
        var wide = a.Kernel.InMemory("m", a.Widen());
        var x = RowLdl.Inverse(wide, verdict: null);
        request.Verdict.Require(Acceptance.HasResidualWithinRounding(wide, x));
        request.Verdict.Require(Acceptance.IsWellConditioned(wide.NormSquared("normSquared"), x));
        return x.Narrow();
    }

    public static SymbolicMatrix ByBlocks(SymbolicMatrix a, InverseRequest request)
    {
        var (kernel, verdict) = (a.Kernel, request.Verdict);
        var blocks = BlockTriangular.Blocks(a.Rows, (i, j) => a[i, j].Is(0));
        var pivots = kernel.Arithmetic.IsFloating ? null : Rounding.ForPivots(a, verdict);
        var x = BlockTriangular.Inverse(a, block =>
            block.Rows == 1 ? ReducedForm.Inverse(block, pivots) : ByCofactors(block, request));

        // Substitution is stable, unless it goes through the inverse of a larger block.
        bool ReachesOut(List<int> block) => block.Exists(i => Enumerable.Range(0, a.Rows).Except(block).Any(j => !a[i, j].Is(0)));
        if (blocks.Exists(ReachesOut) && blocks.Exists(block => block.Count > 1))
            return Verified(a, x, verdict);

        // An infinite pivot leaves a zero, so it is counted in.
        var lone = blocks.Where(block => block.Count == 1).Select(block => block[0]).ToList();
        var withPivots = kernel.Matrix(a.Rows, a.Rows, a.Sort, (i, j) => i.Known == j.Known ? x[i, i] + a[i, i] : x[i, j]);
        if (lone.Count > 0)
            verdict.RequireFinite(kernel.Matrix(a.Rows, a.Rows, a.Sort, (i, j) => lone.Contains(i.Known) ? withPivots[i, j] : 0));
        return x;
    }

    /// <summary>The tests around any form of cofactors. In a wider scalar, that of the determinant is enough.</summary>
    private static SymbolicMatrix Expanded(SymbolicMatrix a, InverseRequest request, Func<Verdict?, SymbolicMatrix> invert)
    {
        var x = invert(request.IsChecked ? Rounding.ForPolynomials(a, request.Verdict) : null);

        // Computed in a wider scalar, the two triangles agree to the last digit or so.
        x = request.KeepsTriangle && !a.Kernel.Arithmetic.CanWiden ? x.MirrorLower() : x;
        if (request is { IsChecked: true, Widens: false })
            RequireSmallResidual(a, x, request.Verdict);
        return x;
    }

    private static SymbolicMatrix Verified(SymbolicMatrix a, SymbolicMatrix x, Verdict verdict)
    {
        RequireSmallResidual(a, x, verdict);
        if (a.Kernel.Arithmetic.IsFloating)
            verdict.Require(Acceptance.IsWellConditioned(a.NormSquared("normSquared"), x));
        return x;
    }

    private static void RequireSmallResidual(SymbolicMatrix a, SymbolicMatrix x, Verdict verdict)
    {
        if (a.Kernel.Arithmetic.IsFloating)
            verdict.Require(Acceptance.HasSmallResidual(a, x));
        else
            Rounding.RequireSmallResidual(a, x, verdict);
    }
}
