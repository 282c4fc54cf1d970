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
            return new("Elimination with row pivoting.", subject.HotDense, Careful, (a, verdict) => DeterminantByElimination(subject, a, verdict));
        return new("The last coefficient of the Faddeev recurrence.", subject.Cold, Careful, (a, _) => AsMatrix(new Faddeev(a).Determinant));
    }

    private static PolynomialMethod AdjugateMethod(Subject subject)
    {
        const Procedure Careful = Procedure.Adjugate;
        if (subject.Size <= ReducedForm.LargestSize)
            return new("Cofactors: the reduced form of the Faddeev recurrence.", subject.Hot, Careful, AdjugateByMinors);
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
            return AsMatrix(Elimination.Of(a).Determinant());
        var balance = new Balance(a);
        var factors = Elimination.Of(a);
        var tiny = kernel.Arithmetic.TinyOf(a.Sort);
        var floor = kernel.Let("floor", (balance.NormSquared + 1) * tiny);
        var determinant = factors.Determinant(check: step => verdict.Require(floor < step.Abs()));
        verdict.Require(determinant.IsFinite() & (balance.NormSquared > tiny) & factors.HasNotGrown(balance.NormSquared));
        if (!subject.Own.IsSymmetric)
            verdict.Require((factors.IsInOrder & balance.IsDiagonalHeavy) | balance.IsSound());
        return AsMatrix(determinant);
    }

    private static SymbolicMatrix AdjugateByMinors(SymbolicMatrix a, Verdict? verdict)
    {
        var adjugate = ReducedForm.Cofactors(a).Adjugate;
        verdict?.Require(IsUnspoilt(adjugate, a.NormSquared("normSquared")));
        return adjugate;
    }

    private static SymbolicMatrix AdjugateByElimination(SymbolicMatrix a, Verdict? verdict)
    {
        var factors = new Elimination(a, a.Kernel.Identity(a.Rows, a.Sort));
        var adjugate = factors.Adjugate();
        var normSquared = a.NormSquared("normSquared");
        verdict?.Require(factors.HasNotGrown(normSquared) & IsUnspoilt(adjugate, normSquared));
        return adjugate;
    }

    private static Value IsUnspoilt(SymbolicMatrix adjugate, Value normSquared) =>
        NumberRange.IsUnspoilt(adjugate.Total("size", entry => entry.Abs()), adjugate.Rows - 1, normSquared);

    private static SymbolicMatrix AsMatrix(Value number) => number.Kernel!.Matrix(1, 1, number.Sort, (_, _) => number);
}
