using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>
/// Inverses and solves inside a larger kernel, with their fallbacks. Each result is in memory of its own. With a scalar
/// that is not floating, the kernel returns false where there is none.
/// </summary>
internal static class InlineSolver
{
    /// <summary>A⁻¹·B, or A⁻¹ without B.</summary>
    public static Attempted Solve(Subject subject, SymbolicMatrix a, SymbolicMatrix? b)
    {
        var (plan, verdict) = (Planner.Plan(b is null ? Job.Inverse : Job.Solve, subject), new Verdict(a.Kernel));
        SymbolicMatrix Inverse() => Invert(subject, a, verdict);
        var x = b is null ? Inverse() : Stored(SolveTable.Of(plan.First.Plain.Method).Solve(new(a, b, verdict, Inverse)));
        if (!a.Kernel.Arithmetic.IsFloating)
            return Stored(x);
        return plan.Fallbacks switch
        {
            Fallbacks.Careful => CarefulPath.Repair(a, b, subject.Structure, x, verdict.Holds),
            Fallbacks.Alone => new Attempted(x, Deferred(a, subject.Structure, a.Kernel.Let("accepted", verdict.Holds))),
            _ => new Attempted(x, Outcome.Of(a.Kernel.Let("accepted", verdict.Holds))),
        };
    }

    /// <summary>The same as a kernel, which takes A and B if it solves. It writes X, and returns whether that exists.</summary>
    public static FlatKernel AsKernel(string name, Structure structure, bool solves) =>
        new(name, solves ? "Solves for each column." : "Inverts, or says that it cannot.", PackageCopies.Systems, scope =>
        {
            var (a, b) = (scope.Matrix(), solves ? scope.In("b", scope.Rows, scope.Size.Count) : null);
            var x = scope.Out("x", a.Rows, b?.Columns ?? a.Rows);
            var result = Solve(scope.Subject with { Structure = structure }, a, b);
            x.Set(result.Matrix);
            scope.Kernel.Return(result.Outcome.Succeeded);
        })
        {
            Sizing = solves ? Sizing.System : Sizing.Square,
        };

    /// <summary>The package's kernel for several right sides.</summary>
    public static FlatKernel Several(Structure structure) => structure == Structure.PositiveDefinite
        ? AsKernel("TrySolveSeveralDefinite", structure, solves: true)
        : AsKernel("TrySolveSeveral", Structure.General, solves: true);

    private static SymbolicMatrix Invert(Subject subject, SymbolicMatrix a, Verdict verdict)
    {
        var (attempt, isSymmetric) = (Planner.Plan(Job.Inverse, subject).First, subject.Structure == Structure.Symmetric);
        var request = new InverseRequest(verdict, attempt.Widens) { KeepsTriangle = isSymmetric };
        var x = a.Kernel.Tuned(attempt.Tuning.Unrolls, () => Stored(InverseTable.Invert(attempt, a, request)));
        return isSymmetric && !InverseTable.Of(attempt.Method).KeepsSymmetry ? x.MeanOfTriangles() : x;
    }

    private static Workspace Stored(SymbolicMatrix x)
    {
        if (x is Workspace { Sort.Kind: SortKind.Number } stored)
            return stored;
        var copy = x.Kernel.Workspace("x", x.Rows, x.Columns, Sort.Number);
        copy.Set(x);
        return copy;
    }

    private static Outcome Deferred(SymbolicMatrix a, Structure structure, Value accepted)
    {
        var isSure = a.Kernel.Variable("isSure", accepted);
        a.Kernel.Unless(accepted, () => isSure.Value = accepted | CarefulPath.IsHopeless(a, structure));
        return new Outcome(accepted, isSure.Value);
    }
}
