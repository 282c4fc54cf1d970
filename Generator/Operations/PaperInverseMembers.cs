using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>López-Bonilla's pseudoinverse and Gower's, which is the group inverse.</summary>
internal static class PaperInverseMembers
{
    public static void Add(Subject s, MemberList members)
    {
        var both = s.General.Kernel("TryPaperInverse", "Gower's inverse, or López-Bonilla's, from the Faddeev recurrence stopped at the rank.", s.Cold, k =>
        {
            var (a, wantsGroup, x) = (k.In("a", s.Dense), k.In("wantsGroup", Sort.Condition), k.Out("x", s.Dense));
            var inverse = k.Local("inverse", s.Dense);
            k.If(k.Call(new InverseKernels(s.General).Checked, a, inverse), () => k.Succeed(x, k.Read(inverse)));
            k.Unless(k.Call(Singular(s), a, wantsGroup, x), () => k.Fail(x));
            k.Return(Value.True);
        });
        Add("TryFaddeevPseudoInverse", "López-Bonilla's −C(p−1)/a(p), with p the rank: A·X·A = A and A·X = X·A. It is not Moore–Penrose.", Value.False);
        Add("TryGroupInverse", "Gower's inverse, which is the group inverse: A·X·A = A, A·X = X·A and X·A·X = X.", Value.True);

        void Add(string name, string summary, Value wantsGroup) => members.Method(name, summary, s.Light, k =>
        {
            var (a, x) = (k.Self(s.Own), k.Out("x", s.PolynomialLayout(), "The result, which is the inverse if there is one."));
            var full = x.Layout!.IsDense ? x : k.Local("full", s.Dense);
            var succeeded = k.Let("succeeded", k.Call(both, a, wantsGroup, full));
            if (full != x)
                k.Write(x, x.Layout.IsSymmetric ? InverseMethods.Symmetrize(k.Read(full)) : k.Read(full));
            k.Return(succeeded);
        }, "The inverse, which is what the count covers, or else the Faddeev recurrence stopped at the rank.", $"False when rank A² < rank A{(s.Arithmetic.IsFloating ? ", or the identities do not hold to working precision" : "")}.");
    }

    private static Routine Singular(Subject s) => s.General.Kernel("TryPaperInverseOfSingular", "The same for a matrix that has no inverse.", new Tuning(Unrolls: false), k =>
    {
        var (a, wantsGroup, x) = (k.In("a", s.Dense), k.In("wantsGroup", Sort.Condition), k.Out("x", s.Dense));
        if (s.Arithmetic.IsFloating)
        {
            Rounded(s, k.Read(a), wantsGroup, x);
            return;
        }

        InverseKernels.FirstThatAccepts(k, [ByRecurrence(s), ByFactors(s)], a, wantsGroup, x);
    });

    private static Routine ByRecurrence(Subject s) => Attempt(s, "Recurrence", "The Faddeev recurrence, stopped at the rank.", (a, wantsGroup, x) =>
    {
        var kernel = a.Kernel;
        var rank = kernel.Let("rank", kernel.Call(new FactorKernels(s).Rank, a));
        kernel.If(rank.EqualTo(0), () => kernel.Succeed(x, a));
        var (lopezBonilla, gower) = PaperInverses.FromRecurrence(a, rank, Rounding.ForPolynomials(a, new Verdict(kernel)));
        kernel.If(wantsGroup, () => kernel.Succeed(x, gower));
        kernel.Succeed(x, lopezBonilla);
    });

    private static Routine ByFactors(Subject s) => Attempt(s, "Factors", "Where the recurrence lacks range or digits, elimination.", (a, wantsGroup, x) =>
    {
        var kernel = a.Kernel;
        var gower = kernel.Let("gower", new CompletePivoting(a).GroupInverse(new Verdict(kernel)));
        kernel.If(wantsGroup, () => kernel.Succeed(x, gower));
        kernel.Succeed(x, kernel.Let("lopezBonilla", PaperInverses.FromGower(a, gower)));
    });

    private static Routine Attempt(Subject s, string method, string summary, Action<SymbolicMatrix, Value, Buffer> body) =>
        s.General.Kernel($"TryPaperInverseBy{method}", summary, new Tuning(Unrolls: false), kernel =>
            body(kernel.Read(kernel.In("a", s.Dense)), kernel.In("wantsGroup", Sort.Condition), kernel.Out("x", s.Dense)));

    private static void Rounded(Subject s, SymbolicMatrix stored, Value wantsGroup, Buffer x)
    {
        var (k, singular) = (stored.Kernel, new SingularKernels(s));
        var rows = singular.Decompose(stored, singular.DefaultTolerance);
        k.Guard(rows.Scale.IsFinite());
        var counts = rows.Exceeds(singular.DefaultTolerance);
        var rank = rows.Rank(counts);
        k.If(rank.EqualTo(0), () => k.Succeed(x, stored));
        var a = k.Let("scaled", stored.Widen() * rows.Scale);
        var g = k.Workspace("g", a.Rows, a.Rows, a.Sort);
        var holds = k.Variable("holds", Value.False);
        k.Note("The recurrence first, and where its result fails the identities, the singular value decomposition.");
        k.For("attempt", 0, 2, attempt => k.If(!holds.Value, () =>
        {
            k.If(attempt.EqualTo(0), () => g.Set(PaperInverses.FromRecurrence(a, rank, new Verdict(k)).Gower));
            k.If(attempt.EqualTo(1), () => g.Set(rows.GroupInverse(counts)));
            holds.Value = PaperInverses.IsGroupInverse(a, g);
        }));
        k.If(!wantsGroup, () => g.Set(k.Let("lopezBonilla", PaperInverses.FromGower(a, g))));
        var (result, verdict) = (k.Let("result", (g * rows.Scale).Narrow()), new Verdict(k));
        verdict.RequireFinite(result);
        k.Guard(holds.Value & verdict.Holds);
        k.Succeed(x, result);
    }
}
