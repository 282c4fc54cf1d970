using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>The kernels behind the papers' two inverses. Each method has its own, so that their working memory does not add up.</summary>
/// <param name="subject">A general type.</param>
internal sealed class PaperInverseKernels(Subject subject)
{
    private readonly SingularKernels singular = new(subject);

    private delegate void Attempt(Kernel kernel, Buffer a, Value wantsGroup, Buffer x);

    /// <summary>Takes A and whether Gower's inverse is wanted, writes X, and returns whether it exists.</summary>
    public Routine Either => Define("TryPaperInverse", "Gower's inverse, or López-Bonilla's.", (kernel, a, wantsGroup, x) =>
    {
        var inverse = kernel.Local("inverse", subject.Dense);
        kernel.Unless(kernel.Call(new InverseKernels(subject).Checked, a, inverse), () =>
        {
            Routine[] attempts = subject.Arithmetic.IsFloating ? [Verified] : [ByRecurrence, ByFactors];
            foreach (var attempt in attempts)
                kernel.If(kernel.Call(attempt, a, wantsGroup, x), () => kernel.Return(Value.True));
            kernel.Fail(x);
        });
        kernel.Succeed(x, kernel.Read(inverse));
    });

    private Routine ByRecurrence => Define("TryPaperInverseByRecurrence", "The Faddeev recurrence, stopped at the rank.", (kernel, stored, wantsGroup, x) =>
    {
        var a = kernel.Read(stored);
        var rank = kernel.Let("rank", kernel.Call(new FactorKernels(subject).Rank, a));
        kernel.If(rank.EqualTo(0), () => kernel.Succeed(x, a));
        var (lopezBonilla, gower) = PaperInverses.FromRecurrence(a, rank, Rounding.ForPolynomials(a, new Verdict(kernel)));
        kernel.If(wantsGroup, () => kernel.Succeed(x, gower));
        kernel.Succeed(x, lopezBonilla);
    });

    private Routine ByFactors => Define("TryPaperInverseByFactors", "Where the recurrence lacks range or digits, elimination.", (kernel, stored, wantsGroup, x) =>
    {
        var a = kernel.Read(stored);
        var gower = kernel.Let("gower", new CompletePivoting(a).GroupInverse(new Verdict(kernel)));
        kernel.If(wantsGroup, () => kernel.Succeed(x, gower));
        kernel.Succeed(x, kernel.Let("lopezBonilla", PaperInverses.FromGower(a, gower)));
    });

    private Routine Verified => Define("TryPaperInverseOfSingular", "The same in floating point, tested by the identities.", (kernel, stored, wantsGroup, x) =>
    {
        var (bySvd, g) = (Scratch(kernel, "bySvd"), Scratch(kernel, "g"));
        var found = kernel.Variable("found", 0);
        var scale = kernel.Let("scale", kernel.Call(GowerBySvd, stored, bySvd, found));
        kernel.Guard(scale.IsFinite());
        kernel.If(found.Value.EqualTo(0), () => kernel.Succeed(x, kernel.Read(stored)));
        var a = kernel.Let("scaled", kernel.Read(stored).Widen() * scale);
        kernel.Note("The recurrence's result, unless it fails the identities.");
        kernel.Call(GowerByRecurrence, a, found.Value, g);
        kernel.Unless(kernel.Call(IsGroupInverse, a, g), () =>
        {
            g.Set(bySvd);
            kernel.Guard(kernel.Call(IsGroupInverse, a, g));
        });
        kernel.If(!wantsGroup, () =>
        {
            bySvd.Set(g);
            g.Set(PaperInverses.FromGower(a, bySvd));
        });
        var result = (g * scale).Narrow();
        kernel.Guard(result.IsFinite());
        kernel.Succeed(x, result);
    });

    private Routine GowerBySvd => Define("GowerBySvd", "The group inverse of scale·A from its singular vectors. Returns the scale.", kernel =>
    {
        var (a, g) = (kernel.Read(kernel.In("a", subject.Dense)), Span(kernel, "g", Passing.WriteSpan));
        var rank = kernel.Out("rank", Sort.Index);
        var rows = singular.Decompose(a, singular.DefaultTolerance);
        var counts = rows.Exceeds(singular.DefaultTolerance);
        rank.Value = rows.Rank(counts);
        g.Set(rows.GroupInverse(counts));
        kernel.Return(rows.Scale);
    });

    private Routine GowerByRecurrence => Define("GowerByRecurrence", "The Faddeev recurrence, stopped at the rank.", kernel =>
    {
        var (a, rank) = (Span(kernel, "a", Passing.ReadSpan), kernel.In("rank", Sort.Index));
        Span(kernel, "g", Passing.WriteSpan).Set(PaperInverses.FromRecurrence(a, rank, new Verdict(kernel)).Gower);
    });

    private Routine IsGroupInverse => Define("IsGroupInverse", "Whether G has the three identities.", kernel =>
        kernel.Return(PaperInverses.IsGroupInverse(Span(kernel, "a", Passing.ReadSpan), Span(kernel, "g", Passing.ReadSpan))));

    private Workspace Scratch(Kernel kernel, string name) => kernel.Workspace(name, subject.Size, subject.Size, subject.Arithmetic.Wide);

    private Workspace Span(Kernel kernel, string name, Passing passing) =>
        kernel.View(kernel.Span(name, passing, subject.Arithmetic.Wide, subject.Size * subject.Size), subject.Size, subject.Size);

    private Routine Define(string name, string summary, Attempt body) => Define(name, summary, kernel =>
        body(kernel, kernel.In("a", subject.Dense), kernel.In("wantsGroup", Sort.Condition), kernel.Out("x", subject.Dense)));

    private Routine Define(string name, string summary, Action<Kernel> body) => subject.Kernel(name, summary, new Tuning(Unrolls: false), body);
}
