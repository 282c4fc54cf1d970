using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>The determinant and the adjugate, which exist for singular matrices and for integers too.</summary>
internal static class DeterminantMembers
{
    public static void AddDeterminant(Subject s, MemberList members)
    {
        var (method, tuning, determinant) = IsSmall(s) ? ("Expansion by minors.", s.Vectorised(s.Hot), ReducedForm.Determinant)
            : s.Scalar.CanDivide ? ("Elimination with row pivoting.", s.HotDense, Elimination.Determinant)
            : ("The last coefficient of the Faddeev recurrence.", s.Cold, (Func<SymbolicMatrix, Value>)(a => new Faddeev(a).Determinant));
        members.Method("Determinant", "The determinant. Its size depends on the units, so it is no test for singularity.", tuning, k =>
            k.Return(k.Narrow(determinant(k.Read(k.Self(s.Own)).Widen()))), method);
    }

    public static void AddAdjugate(Subject s, MemberList members)
    {
        var layout = s.LayoutOf((a, _) => a.Invert() is var (inverse, determinant) ? inverse * determinant : null);
        var adjugate = Adjugate(s, layout);
        members.Method("Adjugate", "The transposed matrix of cofactors, so that A·adj A = det A·I. A may be singular.", s.Light, k => k.ReturnCall(adjugate, k.Self(s.Own)), adjugate.Summary);
    }

    /// <summary>The adjugate of any matrix of this size.</summary>
    public static Routine GeneralAdjugate(Subject s) => Adjugate(s.General, s.Dense);

    private static Routine Adjugate(Subject s, Layout result)
    {
        var (method, tuning, adjugate) = IsSmall(s) ? ("Cofactors: the reduced form of the Faddeev recurrence.", s.Hot, a => ReducedForm.Cofactors(a).Adjugate)
            : s.Arithmetic.IsFloating ? ("Elimination with row pivoting, and substitution without division.", s.Cold, Elimination.Adjugate)
            : ("The last matrix of the Faddeev recurrence.", s.Cold, (Func<SymbolicMatrix, SymbolicMatrix>)(a => new Faddeev(a).Adjugate));
        return s.Kernel("AdjugateOf", method, tuning, k => k.Return(result, adjugate(k.Read(k.In("a", s.Own)).Widen())));
    }

    private static bool IsSmall(Subject s) => s.Size <= ReducedForm.LargestSize;
}
