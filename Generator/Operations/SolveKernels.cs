using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>The private kernels behind a solve.</summary>
internal sealed class SolveKernels(Subject s, InverseKernels inverse)
{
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
        : Refines ? "The inverse times b, corrected until the residual is that of a stable method."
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

    private Routine Attempt => s.Kernel("TrySolveQuickly", Summary, Refines && s.Size > 4 ? s.Vectorised(Tuning) : Tuning, k =>
    {
        var (a, b, x, verdict) = (k.In("a", s.Own), k.In("b", s.Output), k.Out("x", s.Input), new Verdict(k));
        var solution = Refines ? Refine(k, a, k.Read(b), verdict) : Eliminate(k.Read(a), k.Read(b), IsDefinite, verdict);
        k.Guard(verdict.Holds);
        k.Succeed(x, solution);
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
        var normSquared = a.NormSquared("normSquared");
        verdict.Require(factors.HasNotGrown(normSquared));
        verdict.Require(factors.IsWellConditioned());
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

    private SymbolicMatrix Refine(Kernel kernel, Buffer a, SymbolicMatrix b, Verdict verdict)
    {
        var x = kernel.Local("inverse", inverse.Result);
        kernel.Guard(kernel.Call(inverse.Attempt(inverse.Methods[0] == InverseMethods.Blocks ? InverseMethods.Blocks : inverse.Stable), a, x));
        x.IsFrozen = true;
        return Refinement.Solve(kernel.Read(a), kernel.Read(x), b, verdict);
    }
}
