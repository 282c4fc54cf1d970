using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>
/// The papers' two inverses of a singular matrix. Each method has its own kernel, so that their memory does not add up.
/// </summary>
internal static class PaperInverseKernels
{
    private delegate void Body(FlatScope scope, SymbolicMatrix a, Value wantsGroup, Workspace x);

    /// <summary>Takes A and whether Gower's inverse is wanted, writes X, and returns whether it exists.</summary>
    public static FlatKernel OfSingular { get; } = Define(
        "TryPaperInverseOfSingular", "Gower's inverse, or López-Bonilla's.", (scope, a, wantsGroup, x) =>
    {
        FlatKernel[] attempts = scope.Kernel.Arithmetic.IsFloating ? [Verified] : [ByRecurrence, ByFactors];
        foreach (var attempt in attempts)
            scope.Kernel.If(scope.Call(attempt, a, wantsGroup, x), () => scope.Kernel.Return(Value.True));
        scope.Kernel.Fail(x.Buffer);
    });

    private static FlatKernel ByRecurrence =>
        Define("TryPaperInverseByRecurrence", "The recurrence, stopped at the rank.", (scope, a, wantsGroup, x) =>
    {
        var kernel = scope.Kernel;
        var rank = kernel.Let("rank", scope.Call(ExactRankKernels.Rank, a));
        kernel.If(rank.EqualTo(0), () => kernel.Succeed(x, a));
        var (lopezBonilla, gower) = PaperInverses.FromRecurrence(a, rank, Rounding.ForPolynomials(a, new Verdict(kernel)));
        kernel.If(wantsGroup, () => kernel.Succeed(x, gower));
        kernel.Succeed(x, lopezBonilla);
    });

    private static FlatKernel ByFactors =>
        Define("TryPaperInverseByFactors", "Elimination, for a lack of range or digits.", (scope, a, wantsGroup, x) =>
    {
        var kernel = scope.Kernel;
        var gower = kernel.Let("gower", new CompletePivoting(a).GroupInverse(new Verdict(kernel)));
        kernel.If(wantsGroup, () => kernel.Succeed(x, gower));
        kernel.Succeed(x, kernel.Let("lopezBonilla", PaperInverses.FromGower(a, gower)));
    });

    private static FlatKernel Verified =>
        Define("TryVerifiedPaperInverse", "The same, tested by the identities.", (scope, stored, wantsGroup, x) =>
    {
        var (kernel, n) = (scope.Kernel, scope.Rows);
        var (bySvd, g) = (kernel.Workspace("bySvd", n, n, scope.Wide), kernel.Workspace("g", n, n, scope.Wide));
        var found = kernel.Variable("found", 0);
        var scale = kernel.Let("scale", scope.Call(GowerBySvd, stored, bySvd, found));
        kernel.Guard(scale.IsFinite());
        kernel.If(found.Value.EqualTo(0), () => kernel.Succeed(x, stored));
        var a = kernel.Let("scaled", stored.Widen() * scale);

        kernel.Note("The recurrence's result, unless it fails the identities.");
        scope.Call(GowerByRecurrence, a, found.Value, g);
        kernel.Unless(scope.Call(IsGroupInverse, a, g), () =>
        {
            g.Set(bySvd);
            kernel.Guard(scope.Call(IsGroupInverse, a, g));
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

    private static FlatKernel GowerBySvd =>
        new("GowerBySvd", "The group inverse of scale·A from its singular vectors. Returns the scale.", PackageCopies.Loops, scope =>
    {
        var (a, g) = (scope.Matrix(), scope.Out("g", scope.Rows, scope.Rows, scope.Wide));
        var (rank, tolerance) = (scope.Kernel.Out("rank", Sort.Index), SingularKernels.DefaultTolerance(scope));
        var rows = Orthogonalization.Of(scope, a, tolerance);
        var counts = rows.Exceeds(tolerance);
        rank.Value = rows.Rank(counts);
        g.Set(rows.GroupInverse(counts));
        scope.Kernel.Return(rows.Scale);
    });

    private static FlatKernel GowerByRecurrence =>
        new("GowerByRecurrence", "The Faddeev recurrence, stopped at the rank.", PackageCopies.Loops, scope =>
        {
            var (a, rank) = (WideInput(scope, "scaled"), scope.Kernel.In("rank", Sort.Index));
            scope.Out("g", a.Rows, a.Rows, a.Sort).Set(PaperInverses.FromRecurrence(a, rank, new Verdict(scope.Kernel)).Gower);
        });

    private static FlatKernel IsGroupInverse =>
        new("IsGroupInverse", "Whether G has the three identities.", PackageCopies.Loops, scope =>
            scope.Kernel.Return(PaperInverses.IsGroupInverse(WideInput(scope, "a"), WideInput(scope, "g"))));

    private static Workspace WideInput(FlatScope scope, string name) => scope.In(name, scope.Rows, scope.Rows, scope.Wide);

    private static FlatKernel Define(string name, string summary, Body body) => new(name, summary, PackageCopies.Loops, scope =>
        body(scope, scope.Matrix(), scope.Kernel.In("wantsGroup", Sort.Condition), scope.Out("x", scope.Rows, scope.Rows)));
}
