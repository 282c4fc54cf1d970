using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>The generalised inverses that come from stopping the Faddeev recurrence at the rank p.</summary>
internal static class PaperInverses
{
    /// <summary>López-Bonilla's −C(p−1)/ap, and Gower's −(B(p−1) − a(p−1)/ap·Bp)/ap. The rank must not be zero.</summary>
    public static (SymbolicMatrix LopezBonilla, SymbolicMatrix Gower) FromRecurrence(SymbolicMatrix a, Value rank, Verdict verdict)
    {
        var kernel = a.Kernel;
        var zero = kernel.Filled(a.Rows, a.Rows, a.Sort, 0);
        var (c, b, previousB) = (
            kernel.Workspace("lastC", zero), kernel.Workspace("lastB", zero), kernel.Workspace("previousB", zero));
        var (last, previous) = (
            kernel.Variable("last", kernel.Constant(1, a.Sort)), kernel.Variable("previous", kernel.Constant(1, a.Sort)));
        _ = new Faddeev(a, step => kernel.If(!(rank < step.K), () =>
        {
            (previous.Value, last.Value) = (last.Value, step.Coefficient);
            previousB.Set(b);
            b.Set(step.B);
            c.Set(step.C);
        }));
        kernel.Note("a(p) is zero exactly when rank A² < rank A.");
        verdict.RequireDivisor(last.Value);
        var divide = kernel.DivisionBy(last.Value, "scale");
        var ratio = kernel.Let("ratio", divide(previous.Value));
        return ((-c).Map(divide), ((b * ratio) - previousB).Map(divide));
    }

    /// <summary>López-Bonilla's inverse from Gower's: G + tr(G)·(I − A·G).</summary>
    public static SymbolicMatrix FromGower(SymbolicMatrix a, SymbolicMatrix g)
    {
        var trace = a.Kernel.Let("trace", g.Trace());
        return (g - (a * g * trace)).AddToDiagonal(trace);
    }

    /// <summary>
    /// Whether A·G·A = A, G·A·G = G and A·G = G·A hold as well as rounding allows, and that is well enough to mean
    /// something.
    /// </summary>
    public static Value IsGroupInverse(SymbolicMatrix a, SymbolicMatrix g)
    {
        var kernel = a.Kernel;
        kernel.Note("Each identity must hold to 8·eps·‖A‖·‖G‖, and that must be well below 1.");
        var allowed = kernel.Let("allowed", Acceptance.ConditionSquared(a, g) * Math.Pow(8 * kernel.Arithmetic.Epsilon, 2));
        var projector = kernel.Let("projector", a * g);
        Value Agree(SymbolicMatrix found, SymbolicMatrix wanted) =>
            kernel.Let("holds", (found - wanted).NormSquared("error") <= allowed * wanted.NormSquared("size"));
        return (allowed < 1.0 / 64) & Agree(projector * a, a) & Agree(g * projector, g) & Agree(g * a, projector);
    }
}
