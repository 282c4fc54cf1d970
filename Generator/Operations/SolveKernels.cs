using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>The private kernels behind a solve.</summary>
internal sealed class SolveKernels(Subject s, InverseKernels inverse)
{
    private const string RefinedSummary = "The inverse times b, corrected until the residual is that of a stable method.";

    private bool IsDefinite => s.Structure == Structure.PositiveDefinite;

    private bool Refines => s.Arithmetic is { IsFloating: true, IsLockstep: false } && !IsDefinite;

    private Tuning Tuning => (Refines, IsDefinite || s.Arithmetic.IsFloating) switch
    {
        (true, _) => s.Light,
        (_, true) => s.HotDense,
        _ => new Tuning(Unrolls: false),
    };

    public string Summary =>
        IsDefinite ? InverseMethods.Ldl.Summary
        : Refines ? RefinedSummary
        : $"Elimination with {(s.Arithmetic.IsFloating ? "row" : "complete")} pivoting.";

    /// <summary>Solves, or fills the output with NaN and returns false.</summary>
    public Routine Checked => s.Kernel("TrySolveSystem", "Tries the fast method, and leaves the last word to the careful one.", Tuning, k =>
    {
        var (a, b, x) = (k.In("a", s.Own), k.In("b", s.Output), k.Out("x", s.Input));
        if (!s.Arithmetic.IsLockstep)
        {
            InverseKernels.FirstThatAccepts(k, [Attempt, inverse.LastResort("SolveCarefully", s.Input, hasRight: true)], a, b, x);
            return;
        }

        var (matrix, right, verdict) = (k.Read(a), k.Read(b), new Verdict(k));
        var (solution, succeeded) = Rescue.Repair(matrix, right, s.Structure, Eliminate(matrix, right, IsDefinite, verdict), verdict.Holds);
        k.Write(x, solution);
        k.Return(succeeded);
    });

    /// <summary>Takes A, its inverse and b, and writes x unless its residual stays too large.</summary>
    public Routine Refined => s.Kernel("TrySolveWithInverse", RefinedSummary, s.Size > 4 ? s.Vectorised(s.Light) : s.Light, kernel =>
    {
        var (a, known) = (kernel.Read(kernel.In("a", s.Own)), kernel.Read(kernel.In("inverse", inverse.Result)));
        var (b, x, verdict) = (kernel.Read(kernel.In("b", s.Output)), kernel.Out("x", s.Input), new Verdict(kernel));
        var solution = Refinement.Solve(a, known, b, verdict);
        kernel.Guard(verdict.Holds);
        kernel.Succeed(x, solution);
    });

    private Routine Attempt => s.Kernel("TrySolveQuickly", Summary, Tuning, kernel =>
    {
        var (a, b, x) = (kernel.In("a", s.Own), kernel.In("b", s.Output), kernel.Out("x", s.Input));
        if (Refines)
        {
            var method = inverse.Methods[0] == InverseMethods.Blocks ? InverseMethods.Blocks : inverse.Stable;
            var known = kernel.Local("inverse", inverse.Result);
            kernel.Guard(kernel.Call(inverse.Attempt(method), a, known));
            kernel.ReturnCall(Refined, a, known, b, x);
            return;
        }

        var verdict = new Verdict(kernel);
        var solution = Eliminate(kernel.Read(a), kernel.Read(b), IsDefinite, verdict);
        kernel.Guard(verdict.Holds);
        kernel.Succeed(x, solution);
    });

    /// <summary>A⁻¹·B without forming the inverse.</summary>
    public static SymbolicMatrix Eliminate(SymbolicMatrix a, SymbolicMatrix b, bool isDefinite, Verdict verdict)
    {
        var x = isDefinite ? ByLdl(a, b, verdict) : ByPivoting(a, b, verdict);
        verdict.RequireFinite(x);
        return x;
    }

    private static SymbolicMatrix ByLdl(SymbolicMatrix a, SymbolicMatrix b, Verdict verdict)
    {
        var factors = new Ldl(a, verdict);
        factors.RequireWellConditioned(verdict);
        return factors.Solve(b);
    }

    private static SymbolicMatrix ByPivoting(SymbolicMatrix a, SymbolicMatrix b, Verdict verdict)
    {
        var kernel = a.Kernel;
        if (!kernel.Arithmetic.IsFloating)
            return ByCompletePivoting(a, b, verdict);
        var factors = new Elimination(a, b);
        var x = factors.Substitute(verdict);
        verdict.Require(factors.IsSolveSound());
        return x;
    }

    private static SymbolicMatrix ByCompletePivoting(SymbolicMatrix a, SymbolicMatrix b, Verdict verdict)
    {
        var kernel = a.Kernel;

        // A pivot's place is known only at run time, so an unrolled kernel must put both sides in memory.
        if (kernel.Unrolls)
            (a, b) = (kernel.Let("matrix", a), kernel.Let("right", b));
        return kernel.Tuned(unrolls: false, () =>
        {
            var factors = new CompletePivoting(a);
            verdict.Require(factors.Rank.EqualTo(a.Rows));
            return factors.Solve(b);
        });
    }
}
