using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>A way to invert. The flag asks for the precision that the promises need; the verdict receives the tests.</summary>
internal sealed record Inversion(string Name, string Summary, Func<SymbolicMatrix, bool, Verdict, SymbolicMatrix> Invert);

/// <summary>Each algorithm for the inverse, joined to the test that makes its floating-point result trustworthy.</summary>
internal static class InverseMethods
{
    public static Inversion Cofactors { get; } = ByCofactors(x => x);

    /// <summary>One triangle of cofactors, tested as the whole symmetric matrix that it stands for.</summary>
    public static Inversion SymmetricCofactors { get; } = ByCofactors(x => x.MirrorLower());

    public static Inversion Recurrence { get; } = new("Recurrence", "−C(n−1)/a(n) of the Faddeev recurrence.", (a, _, verdict) =>
    {
        var divisors = Rounding.ForPolynomials(a, verdict);
        return Verified(a, new Faddeev(a).Inverse(divisors), verdict);
    });

    public static Inversion Projectors { get; } = new("Projectors", "Jánki's projector method, taking the largest pivot.", (stored, isChecked, verdict) =>
    {
        var a = stored.As(Precision(stored, isChecked));
        var size = a.NormSquared("normSquared");
        var janki = new Janki(a, Rounding.ForPivots(a, verdict));
        if (a.Kernel.Arithmetic.IsFloating)
        {
            verdict.Require(janki.Growth.IsSmall(size));
            verdict.Require(Acceptance.IsWellConditioned(size, janki.Scrambled));
        }

        return janki.Inverse;
    });

    /// <summary>Jánki's pivot is an index, which lanes cannot each have. They exchange rows instead.</summary>
    public static Inversion RowExchanges { get; } = new("Elimination", "Elimination with row pivoting, lane by lane.", (a, _, verdict) =>
    {
        var factors = new Elimination(a, a.Kernel.Identity(a.Rows, a.Sort));
        var x = factors.Substitute(verdict);
        var size = a.NormSquared("normSquared");
        verdict.Require(factors.HasNotGrown(size));
        verdict.Require(Acceptance.IsWellConditioned(size, x));
        return x;
    });

    public static Inversion CompletePivots { get; } = new("CompletePivoting", "Elimination with complete pivoting.", (a, _, verdict) =>
        SolveKernels.Eliminate(a, a.Kernel.Identity(a.Rows, a.Sort), isDefinite: false, verdict));

    public static Inversion Ldl { get; } = new("Ldl", "L·D·Lᵀ, which fails unless the matrix is positive definite.", (a, isChecked, verdict) =>
    {
        if (a.Kernel.LanesFor(a.Sort, a.Rows) > 1)
            return RowLdl.Inverse(a, verdict);
        var factors = new Ldl(a.As(Precision(a, isChecked)), verdict, defersDivision: true);
        factors.RequireWellConditioned(verdict);
        var x = a.Kernel.LetSymmetric("x", factors.Inverse().Narrow());
        if (Precision(a, isChecked).Kind == SortKind.Wide)
            verdict.Require(x.Trace().IsFinite());
        return x;
    });

    public static Inversion Blocks { get; } = new("Blocks", "Each diagonal block by cofactors, and the rest by substitution.", (a, isChecked, verdict) =>
    {
        var blocks = BlockTriangular.Blocks(a.Rows, (i, j) => a[i, j].Is(0));
        var pivots = a.Kernel.Arithmetic.IsFloating ? null : Rounding.ForPivots(a, verdict);
        var x = BlockTriangular.Inverse(a, block => block.Rows == 1
            ? ReducedForm.Inverse(block, block.Sort, pivots)
            : Cofactors.Invert(block, isChecked, verdict));

        // Substitution is stable, unless it goes through the inverse of a larger block.
        var isCoupled = blocks.Any(block => block.Any(i => Enumerable.Range(0, a.Rows).Except(block).Any(j => !a[i, j].Is(0))));
        if (isCoupled && blocks.Any(block => block.Count > 1))
            return Verified(a, x, verdict);
        var lone = blocks.Where(block => block.Count == 1).Select(block => block[0]).ToList();
        if (lone.Count > 0)
        {
            // An infinite pivot leaves a zero, so it is counted in.
            verdict.RequireFinite(a.Kernel.Matrix(a.Rows, a.Rows, a.Sort, (i, j) => !lone.Contains(i.Known) ? 0 : i.Known == j.Known ? x[i, i] + a[i, i] : x[i, j]));
        }

        return x;
    });

    /// <summary>The methods for a matrix, in the order in which they are tried. The last is stable.</summary>
    public static IReadOnlyList<Inversion> For(int size, Structure structure, InverseMethod declared, Arithmetic arithmetic)
    {
        var isSmall = size <= ReducedForm.LargestSize;

        // Computed in a wider scalar, the two triangles agree to the last digit or so.
        var cofactors = structure == Structure.Symmetric && !arithmetic.CanWiden ? SymmetricCofactors : Cofactors;
        var pivoted = arithmetic.IsLockstep ? RowExchanges : Projectors;
        return structure == Structure.PositiveDefinite ? [Ldl] : declared switch
        {
            InverseMethod.Faddeev when isSmall => [cofactors],
            InverseMethod.Faddeev => arithmetic.IsFloating ? [Recurrence, pivoted] : [Recurrence],

            // A product of four fixed-point numbers soon leaves their range, which a pivot does not.
            InverseMethod.Fastest when isSmall && arithmetic.IsFloating => [cofactors],
            _ => [pivoted],
        };
    }

    /// <summary>Whether known zeros split a larger matrix into blocks that are all small.</summary>
    public static bool HasSmallBlocks(Layout layout) =>
        layout.Rows > ReducedForm.LargestSize
        && BlockTriangular.Blocks(layout.Rows, (i, j) => layout[i, j] is { IsConstant: true, Constant: 0 }).All(block => block.Count <= ReducedForm.LargestSize);

    /// <summary>The mean of both triangles. One alone would be a worse inverse.</summary>
    public static SymbolicMatrix Symmetrize(SymbolicMatrix x) =>
        x.Kernel.Matrix(x.Rows, x.Rows, x.Sort, (i, j) => x.Kernel.Arithmetic.IsFloating ? i.EqualTo(j).Select(x[i, j], (x[i, j] * 0.5) + (x[j, i] * 0.5)) : x[i, j]);

    private static Inversion ByCofactors(Func<SymbolicMatrix, SymbolicMatrix> asStored) =>
        new("Cofactors", "Cofactors over the determinant: the reduced form of the Faddeev recurrence.", (a, isChecked, verdict) =>
        {
            var precision = Precision(a, isChecked);
            var x = asStored(ReducedForm.Inverse(a, precision, isChecked ? Rounding.ForPolynomials(a, verdict) : null));
            if (isChecked && precision.Kind != SortKind.Wide)
                RequireSmallResidual(a, x, verdict);
            return x;
        });

    private static Sort Precision(SymbolicMatrix a, bool isChecked) =>
        isChecked && a.Rows <= ReducedForm.LargestSize ? a.Kernel.Arithmetic.Wide : Sort.Number;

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
