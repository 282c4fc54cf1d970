using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>The determinant and the adjugate, which exist for singular matrices and for integers too.</summary>
internal static class DeterminantMembers
{
    public static void AddDeterminant(Subject subject, MemberList members)
    {
        var method = DeterminantMethod(subject);
        members.Method("Determinant", "The determinant. Its size depends on the units, so it is no test for singularity.", method.Tuning,
            kernel => method.Return(kernel, subject, kernel.Self(subject.Own), result: null), method.Summary);
    }

    public static void AddAdjugate(Subject subject, MemberList members)
    {
        var layout = subject.LayoutOf((a, _) => a.Invert() is var (inverse, determinant) ? inverse * determinant : null);
        var adjugate = Adjugate(subject, layout);
        members.Method("Adjugate", "The transposed matrix of cofactors, so that A·adj A = det A·I. A may be singular.", subject.Light,
            kernel => kernel.ReturnCall(adjugate, kernel.Self(subject.Own)), adjugate.Summary);
    }

    /// <summary>The adjugate of any matrix of this size.</summary>
    public static Routine GeneralAdjugate(Subject subject) => Adjugate(subject.General, subject.Dense);

    private static Routine Adjugate(Subject subject, Layout result)
    {
        var method = AdjugateMethod(subject);
        return subject.Kernel("AdjugateOf", method.Summary, method.Tuning,
            kernel => method.Return(kernel, subject, kernel.In("a", subject.Own), result));
    }

    private static PolynomialMethod DeterminantMethod(Subject subject)
    {
        const Procedure Careful = Procedure.Determinant;
        if (subject.Size <= ReducedForm.LargestSize)
            return new("Expansion by minors.", subject.Vectorised(subject.Hot), Careful, DeterminantByMinors);
        if (subject.Scalar.CanDivide)
        {
            // Rows in vectors wait for each pivot, which only a larger matrix has the work to hide.
            var tuning = subject.HotDense.Unrolls ? subject.HotDense : subject.Vectorised(subject.HotDense) with { SkipsNarrow = true };
            return new("Elimination with partial pivoting.", tuning, Careful, (a, verdict) => DeterminantByElimination(subject, a, verdict));
        }

        return new("The last coefficient of the Faddeev recurrence.", subject.Cold, Careful, (a, _) => AsMatrix(new Faddeev(a).Determinant));
    }

    private static PolynomialMethod AdjugateMethod(Subject subject)
    {
        const Procedure Careful = Procedure.Adjugate;
        if (subject.Size <= ReducedForm.LargestSize)
            return new("Cofactors: the reduced form of the Faddeev recurrence.", subject.Hot, Careful, (a, verdict) => AdjugateByMinors(subject, a, verdict));
        if (subject.Arithmetic.IsFloating)
            return new("Elimination with row pivoting, and substitution without division.", subject.Cold, Careful, AdjugateByElimination);
        return new("The last matrix of the Faddeev recurrence.", subject.Cold, Careful, (a, _) => new Faddeev(a).Adjugate);
    }

    private static SymbolicMatrix DeterminantByMinors(SymbolicMatrix a, Verdict? verdict)
    {
        var determinant = ReducedForm.Determinant(a);

        // The expansion starts from the minors of the last two rows.
        verdict?.Require(NumberRange.IsUnspoilt(determinant, a.Rows, a.TopRows(Math.Max(a.Rows - 2, 1)).NormSquared("leadingSquares")));
        return AsMatrix(determinant);
    }

    private static SymbolicMatrix DeterminantByElimination(Subject subject, SymbolicMatrix a, Verdict? verdict)
    {
        var kernel = a.Kernel;
        if (verdict is null)
            return AsMatrix(Product(Elimination.Of(a), check: _ => { }));
        var balance = NormKernels.BalanceOf(subject, a);
        var isSound = kernel.Let("isSound", subject.Own.IsSymmetric ? Value.True : balance.IsSound());
        IPivots factors = kernel.LanesFor(a.Sort, a.Rows) > 1 ? new RowElimination(a) : Elimination.Of(a);
        var tiny = kernel.Arithmetic.TinyOf(a.Sort);
        var floor = kernel.Let("floor", (balance.NormSquared + 1) * tiny);
        var determinant = Product(factors, check: step => verdict.Require(floor < step.Abs()));
        verdict.Require(determinant.IsFinite() & (balance.NormSquared > tiny) & factors.HasNotGrown(balance.NormSquared));
        verdict.Require(isSound | (factors.IsInOrder & balance.IsDiagonalHeavy));
        return AsMatrix(determinant);
    }

    /// <summary>The check sees each pivot and each partial product.</summary>
    private static Value Product(IPivots factors, Action<Value> check)
    {
        var (kernel, pivots) = (factors.Pivots.Kernel, factors.Pivots);
        kernel.Note("The determinant is the product of the pivots.");
        return kernel.Fold("determinant", factors.Sign, 0, pivots.Rows, (product, k) =>
        {
            var next = kernel.Let("product", product * pivots[k]);
            check(pivots[k]);
            check(next);
            return next;
        });
    }

    private static SymbolicMatrix AdjugateByMinors(Subject subject, SymbolicMatrix a, Verdict? verdict)
    {
        // Only a third factor can magnify an underflow, and an overflow shows.
        if (a.Rows > 3 && verdict is not null && !a.Kernel.Arithmetic.CanWiden)
            verdict.Require(NumberRange.IsModerate(NormKernels.NormSquared(subject, a), degree: 2));
        return ReducedForm.Cofactors(a).Adjugate;
    }

    private static SymbolicMatrix AdjugateByElimination(SymbolicMatrix a, Verdict? verdict)
    {
        var factors = new Elimination(a, a.Kernel.Identity(a.Rows, a.Sort));
        var adjugate = factors.Adjugate();
        var normSquared = a.NormSquared("normSquared");
        var size = adjugate.Total("size", entry => entry.Abs());
        verdict?.Require(factors.HasNotGrown(normSquared) & NumberRange.IsUnspoilt(size, a.Rows - 1, normSquared));
        return adjugate;
    }

    private static SymbolicMatrix AsMatrix(Value number) => number.Kernel!.Matrix(1, 1, number.Sort, (_, _) => number);
}
