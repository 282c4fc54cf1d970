using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>
/// Inverses and solves inside a larger kernel, with their careful path. Each result is in memory of its own. With a scalar
/// that is not floating, the kernel returns false where there is none.
/// </summary>
internal static class InlineSolver
{
    /// <summary>A⁻¹·B.</summary>
    public static Attempted Solve(SymbolicMatrix a, SymbolicMatrix b, Structure structure)
    {
        var job = new Job(a.Rows, structure, a.Kernel.Arithmetic)
        {
            IsLikelyDefinite = structure == Structure.Symmetric,
            HasManyRightSides = b.Columns > 1,
        };
        var verdict = new Verdict(a.Kernel);
        var system = new LinearSystem(a, b, verdict, () => Attempt(a, job, verdict));
        return Repaired(a, b, structure, Stored(SolveTable.For(job).Solve(system)), verdict);
    }

    public static Attempted Invert(SymbolicMatrix a, Structure structure)
    {
        var verdict = new Verdict(a.Kernel);
        return Repaired(a, null, structure, Attempt(a, new Job(a.Rows, structure, a.Kernel.Arithmetic), verdict), verdict);
    }

    /// <summary>The same as a kernel, which takes A and B, writes X, and returns whether it exists.</summary>
    public static FlatKernel Solving(string name, Structure structure) => new(name, "Solves for each column.", scope =>
    {
        var (a, b) = (scope.Matrix(), scope.In("b", scope.Rows, scope.Size.Count));
        Finish(scope.Out("x", b.Rows, b.Columns), Solve(a, b, structure));
    })
    {
        Sizing = Sizing.System,
        LoopWidths = Widths.Usual,
    };

    public static FlatKernel Inverting(Structure structure) => new("TryInvert", "Inverts, or says that it cannot.", scope =>
    {
        var a = scope.Matrix();
        Finish(scope.Out("x", a.Rows, a.Rows), Invert(a, structure));
    });

    private static void Finish(Workspace x, Attempted result)
    {
        x.Set(result.Matrix);
        x.Kernel.Return(result.Outcome.Succeeded);
    }

    /// <summary>One kernel holds one attempt, so it is that of the stable method.</summary>
    private static SymbolicMatrix Attempt(SymbolicMatrix a, Job job, Verdict verdict)
    {
        var methods = InverseTable.For(job);
        var method = methods[methods.Count - 1];
        var x = a.Kernel.Tuned(a.Kernel.Unrolls || job.IsSmall, () => Stored(method.Invert(a, new Demand(verdict))));
        return job.Structure == Structure.Symmetric && !method.KeepsSymmetry ? Inversions.Symmetrize(x) : x;
    }

    private static Workspace Stored(SymbolicMatrix x)
    {
        if (x is Workspace { Sort.Kind: SortKind.Number } stored)
            return stored;
        var copy = x.Kernel.Workspace("x", x.Rows, x.Columns, Sort.Number);
        copy.Set(x);
        return copy;
    }

    private static Attempted Repaired(
        SymbolicMatrix a, SymbolicMatrix? b, Structure structure, SymbolicMatrix attempt, Verdict verdict)
    {
        if (!a.Kernel.Arithmetic.IsFloating)
            return Stored(attempt);
        if (a.Kernel.HoldsGroup)
            return new Attempted(attempt, Deferred(a, structure, a.Kernel.Let("accepted", verdict.Holds)));
        var (x, succeeded) = Rescue.Repair(a, b, structure, attempt, verdict.Holds);
        return new Attempted(x, Outcome.Of(succeeded));
    }

    private static Outcome Deferred(SymbolicMatrix a, Structure structure, Value accepted)
    {
        var isSure = a.Kernel.Variable("isSure", accepted);
        a.Kernel.Unless(accepted, () => isSure.Value = accepted | Rescue.IsHopeless(a, structure));
        return new Outcome(accepted, isSure.Value);
    }
}
