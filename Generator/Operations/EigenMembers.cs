using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>Eigenvalues and eigenvectors of a general matrix.</summary>
internal static class EigenMembers
{
    public static void Add(Subject s, MemberList members)
    {
        var vector = s.General.Kernel("TryFindEigenvector", "A column of the resolvent adjugate, or where that fails, a vector of the null space.", new Tuning(Unrolls: false), k =>
        {
            var (a, eigenvalue, v) = (k.Read(k.In("a", s.Dense)), k.In("eigenvalue", Sort.Number), k.Out("v", s.Input));
            if (s.Arithmetic.IsFloating)
                FindRounded(s, a.Widen(), eigenvalue, v);
            else
                FindExact(s, a, eigenvalue, v);
        });
        members.Method("TryEigenvector", "Finds a vector with A·v = λ·v. The eigenvalue may be a repeated one.", s.Light, k => k.ReturnCall(
            vector,
            k.Self(s.Own),
            k.In("eigenvalue", Sort.Number, "The eigenvalue λ."),
            k.Out("v", s.Input, s.Arithmetic.IsFloating ? "The eigenvector, of length 1, or NaN on failure." : "The eigenvector, or zeros on failure.")),
            vector.Summary,
            s.Arithmetic.IsFloating ? "Whether ‖A·v − λ·v‖ ≤ √eps·‖A‖F." : "Whether the value is an eigenvalue.");
        if (!s.Scalar.IsReal)
            return;
        members.Method("TryEigenvalues", "Finds all eigenvalues.", new Tuning(Unrolls: s.Size <= 4), k =>
        {
            var a = k.Read(k.Self(s.Own)).Widen();
            var values = k.AtLeast(k.Span("values", Passing.WriteSpan, Sort.Complex, s.Size, "Receives them, sorted by real part and then by imaginary part."), s.Size);
            var (b, scale) = Balanced(a, s.Own.IsSymmetric);
            var h = Householder.Hessenberg(b);
            k.Return(k.Call(Procedure.HessenbergEigenvalues, Sort.Condition, h, values, s.Size, scale, s.Arithmetic.CanWiden ? Value.True : Value.False));
        }, "Reflections to Hessenberg form, which is what the count covers, then the double-shift QR iteration.", "False only when the matrix holds NaN or infinity.");
    }

    /// <summary>A multiple of a similar matrix that is near 1 in size and in sound units, and that multiple.</summary>
    private static (SymbolicMatrix B, Value Scale) Balanced(SymbolicMatrix a, bool isSymmetric)
    {
        var kernel = a.Kernel;
        var scale = kernel.Variable("scale", Scaling.UnitScale(a));
        var b = kernel.Workspace("balanced", a * scale.Value);
        kernel.Unless(isSymmetric ? Value.True : new Balance(b, b.WithoutDiagonal().NormSquared("offDiagonal")).IsSound(), () =>
        {
            b.Set(a);
            scale.Value = Rescue.Balance(b, largestExponent: 0);
        });
        return (b, scale.Value);
    }

    private static void FindRounded(Subject s, SymbolicMatrix a, Value eigenvalue, Buffer output)
    {
        var (k, n) = (a.Kernel, a.Rows);
        var scale = Scaling.UnitScale(a);
        var shifted = k.Let("shifted", CharacteristicMembers.Shifted(a * scale, eigenvalue * scale));
        var allowed = k.Let("allowed", (a * scale).NormSquared("normSquared") * (0.9 * s.Arithmetic.Epsilon));
        void ReturnIfEigenvector(SymbolicMatrix direction, Value limit)
        {
            var unitScale = Scaling.UnitScale(direction);
            var length = k.Let("length", (direction * unitScale).NormSquared("lengthSquared").Sqrt());
            var v = k.Let("unit", (direction * unitScale).Map(x => x / length).Narrow());
            k.If((shifted * v.Widen()).NormSquared("residual") <= limit, () => k.Succeed(output, v));
        }

        // A column that only just passes may be rounding noise, and the singular vector would be better.
        var stored = k.Pack("stored", s.Dense, shifted);
        var adjugate = k.Read(k.Call("adjugate", DeterminantMembers.GeneralAdjugate(s), stored)).Widen();
        ReturnIfEigenvector(LargestColumn(adjugate).Column, allowed * (256 * s.Arithmetic.Epsilon));
        k.Note("The last right singular vector is the best there is.");
        var rows = new SingularKernels(s).Decompose(shifted.ConjugateTranspose(), s.Arithmetic.Epsilon);
        rows.SortDescending();
        ReturnIfEigenvector(rows.Q.ConjugateTranspose().Column(n - 1), allowed);
        k.Fail(output);
    }

    private static void FindExact(Subject s, SymbolicMatrix a, Value eigenvalue, Buffer output)
    {
        var k = a.Kernel;
        var shifted = k.Pack("shifted", s.Dense, CharacteristicMembers.Shifted(a, eigenvalue));
        var factors = new CompletePivoting(k.Read(shifted));
        k.If(factors.Rank.EqualTo(a.Rows), () => k.Fail(output));
        k.If(k.Call(AdjugateColumn(s), shifted, output), () => k.Return(Value.True));
        k.Succeed(output, factors.NullVector());
    }

    private static Routine AdjugateColumn(Subject s) => s.General.Kernel(
        "TryAdjugateColumn",
        "The largest column of the adjugate. That is zero when the null space has more than one dimension.",
        new Tuning(Unrolls: false),
        kernel =>
        {
            var (a, v) = (kernel.In("a", s.Dense), kernel.Out("v", s.Input));
            var verdict = Rounding.ForPolynomials(kernel.Read(a), new Verdict(kernel));
            var (column, largest) = LargestColumn(kernel.Read(kernel.Call("adjugate", DeterminantMembers.GeneralAdjugate(s), a)));
            verdict.RequireDivisor(largest);
            kernel.Succeed(v, column);
        });

    private static (SymbolicMatrix Column, Value Entry) LargestColumn(SymbolicMatrix a)
    {
        var k = a.Kernel;
        k.Note("Take the column with the largest entry.");
        var (best, column) = (k.Variable("largest", k.Constant(0, a.Sort)), k.Variable("column", 0));
        k.For("i", 0, a.Rows, i => k.For("j", 0, a.Columns, j => k.If(k.IsBetterPivot(a[i, j], best.Value), () => (best.Value, column.Value) = (a[i, j], j))));
        return (a.Column(k.Let("chosen", column.Value)), best.Value);
    }
}
