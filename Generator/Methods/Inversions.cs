using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>The entries of <see cref="InverseTable"/>: each algorithm, with the tests that its result must pass.</summary>
internal static class Inversions
{
    public static SymbolicMatrix ByCofactors(SymbolicMatrix a, Demand demand) => ByCofactors(a, demand, x => x);

    /// <summary>One triangle of cofactors, tested as the whole symmetric matrix that it stands for.</summary>
    public static SymbolicMatrix BySymmetricCofactors(SymbolicMatrix a, Demand demand) =>
        ByCofactors(a, demand, x => x.MirrorLower());

    public static SymbolicMatrix ByRecurrence(SymbolicMatrix a, Demand demand)
    {
        if (a.HasRowsAtHand())
            return Verified(a, RowFaddeev.Inverse(a), demand.Verdict);

        // The range is tested first, since the recurrence itself could leave it.
        var divisors = Rounding.ForPolynomials(a, demand.Verdict);
        return Verified(a, new Faddeev(a).Inverse(divisors), demand.Verdict);
    }

    public static SymbolicMatrix ByProjectors(SymbolicMatrix stored, Demand demand)
    {
        var (a, verdict) = (stored.As(Precision(stored, demand)), demand.Verdict);
        var size = a.NormSquared("normSquared");
        if (a.Kernel.HasRowVectors && a.RowRule is not null)
            demand.Decline?.Invoke(Acceptance.HasNegligibleColumn(a, size));
        var janki = new Janki(a, Rounding.ForPivots(a, verdict));
        if (a.Kernel.Arithmetic.IsFloating)
        {
            verdict.Require(janki.Growth.IsSmall(size));
            verdict.Require(Acceptance.IsWellConditioned(size, janki.Scrambled));
        }

        return janki.Inverse;
    }

    public static SymbolicMatrix ByRowExchanges(SymbolicMatrix a, Demand demand)
    {
        var factors = new Elimination(a, a.Kernel.Identity(a.Rows, a.Sort));
        var x = factors.Substitute(demand.Verdict);
        var size = a.NormSquared("normSquared");
        demand.Verdict.Require(factors.HasNotGrown(size));
        demand.Verdict.Require(Acceptance.IsWellConditioned(size, x));
        return x;
    }

    public static SymbolicMatrix ByCompletePivoting(SymbolicMatrix a, Demand demand) =>
        SolveTable.ByCompletePivoting(a, a.Kernel.Identity(a.Rows, a.Sort), demand.Verdict);

    public static SymbolicMatrix ByLdl(SymbolicMatrix a, Demand demand)
    {
        if (a.Rows > ReducedForm.LargestSize && a.Kernel.HasRowVectors)
            return ByRowLdl(a, demand.Verdict);

        var precision = Precision(a, demand);
        var factors = new Ldl(a.As(precision), demand.Verdict, defersDivision: true);
        factors.RequireWellConditioned(demand.Verdict);
        var x = a.Kernel.LetSymmetric("x", factors.Inverse().Narrow());
        if (precision.Kind == SortKind.Wide)
            demand.Verdict.Require(x.Trace().IsFinite());
        return x;
    }

    public static SymbolicMatrix ByRowLdl(SymbolicMatrix a, Verdict verdict)
    {
        var inverse = RowLdl.Inverse(a, verdict);
        Ldl.RequireWellConditioned(a, inverse, verdict);
        return inverse;
    }

    /// <summary>
    /// A double has digits to spare for the growth that pivoting would prevent. Narrower vectors gain nothing by it.
    /// </summary>
    public static SymbolicMatrix ByIndefiniteLdl(SymbolicMatrix a, Demand demand)
    {
        if (!a.Kernel.HasRowVectors)
        {
            demand.Verdict.Require(Value.False);
            return a;
        }

        var wide = a.Kernel.InMemory("m", a.Widen());
        var x = RowLdl.Inverse(wide, verdict: null);
        demand.Verdict.Require(Acceptance.HasResidualWithinRounding(wide, x));
        demand.Verdict.Require(Acceptance.IsWellConditioned(wide.NormSquared("normSquared"), x));
        return x.Narrow();
    }

    public static SymbolicMatrix ByBlocks(SymbolicMatrix a, Demand demand)
    {
        var (kernel, verdict) = (a.Kernel, demand.Verdict);
        var blocks = BlockTriangular.Blocks(a.Rows, (i, j) => a[i, j].Is(0));
        var pivots = kernel.Arithmetic.IsFloating ? null : Rounding.ForPivots(a, verdict);
        var x = BlockTriangular.Inverse(a, block =>
            block.Rows == 1 ? ReducedForm.Inverse(block, pivots) : ByCofactors(block, demand));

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

    /// <summary>The mean of both triangles. One alone would be a worse inverse.</summary>
    public static SymbolicMatrix Symmetrize(SymbolicMatrix x) => x.Kernel.Matrix(x.Rows, x.Rows, x.Sort, (i, j) =>
        x.Kernel.Arithmetic.IsFloating ? i.EqualTo(j).Select(x[i, j], (x[i, j] * 0.5) + (x[j, i] * 0.5)) : x[i, j]);

    private static SymbolicMatrix ByCofactors(SymbolicMatrix stored, Demand demand, Func<SymbolicMatrix, SymbolicMatrix> asStored)
    {
        var a = stored.As(Precision(stored, demand));
        var divisors = demand.IsChecked ? Rounding.ForPolynomials(stored, demand.Verdict) : null;
        var x = asStored(a switch
        {
            _ when PackedCofactors.Serves(stored, a.Sort) => PackedCofactors.Inverse(stored, a.Sort, divisors),
            _ when QuadCofactors.Serves(stored) => new QuadCofactors(stored, a.Sort).Inverse(divisors),
            _ when RowCofactors.Serves(a) => new RowCofactors(a).Inverse(divisors),
            _ => ReducedForm.Inverse(a, divisors, demand.MayDoubt),
        });
        if (demand.IsChecked && a.Sort.Kind != SortKind.Wide)
            RequireSmallResidual(stored, x, demand.Verdict);
        return x;
    }

    private static Sort Precision(SymbolicMatrix a, Demand demand) =>
        demand.IsChecked && a.Rows <= ReducedForm.LargestSize ? a.Kernel.Arithmetic.Wide : Sort.Number;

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
