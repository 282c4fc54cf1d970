using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>
/// The steps that can fail: inverses, solves, and whatever else needs the factor of an spd( ) or a semidefinite( ).
/// </summary>
internal sealed class StepSolves(LoweredFormula formula)
{
    private readonly Dictionary<GraphNode, (Cholesky Factor, Outcome Outcome)> factors = [];

    public Attempted Run(StepContext x)
    {
        if (x.Step.Inverted == InvertedSide.Right)
        {
            var (transposed, outcome) = Solve(x, StepContext.Flip(x[1]), StepContext.Flip(x[0]), x[1]);
            return new Attempted(transposed.Transpose(), outcome);
        }

        if (x.Step.InvertedTerm is not null)
            return Solve(x, x[0], x.Step.Inverted == InvertedSide.Left ? x[1] : null, x[0]);
        var (factor, exists) = FactorOf(x, x[0]);
        var result = x.Step.Kind switch
        {
            NodeKind.Cholesky => factor.Whole,
            NodeKind.Whitening => factor.Whiten(x.Kernel.Identity(x[0].Rows, factor.Lower.Sort)),
            _ => x.Kernel.Single(factor.LogDeterminant()),
        };
        return new Attempted(result.Narrow(), exists);
    }

    private static Attempted InKernel(StepContext x, Attempt attempt, SymbolicMatrix a, SymbolicMatrix? b, Structure structure)
    {
        var size = new FlatSize(a.Rows, a.Rows) { Count = b?.Columns ?? 1 };
        Argument[] inputs = b is null ? [x.Consecutive(a)] : [x.Consecutive(a), x.Consecutive(b)];
        var result = x.Reserve(a.Rows, b?.Columns ?? a.Rows);
        var name = (b is null ? "TryInvert" : "TrySolve") + (structure == Structure.General ? "" : $"{structure}");
        var flat = attempt.Plain.IsFlat
            ? InlineSolver.Several(structure)
            : InlineSolver.AsKernel(name, structure, solves: b is not null);
        var succeeded = x.Kernel.Let("succeeded", FlatCalls.Call(x.Tracer, x.Kernel, attempt, flat, size, [.. inputs, result]));
        if (x.Kernel.Arithmetic.IsFloating)
            return new Attempted(result, Outcome.Of(succeeded));
        x.Kernel.Guard(succeeded);
        return result;
    }

    private static bool FactorsInPackage(StepContext x, SymbolicMatrix a) =>
        Planner.Plan(Job.Cholesky, x.SubjectOf(a.Rows, a.Rows)).First.Plain.IsFlat;

    private static (Cholesky Factor, Outcome Outcome) InPlace(SymbolicMatrix a)
    {
        var verdict = new Verdict(a.Kernel);
        var factor = Cholesky.Factor(a, share: null, verdict);
        if (a.Kernel.Arithmetic.IsRelaxed)
            verdict.Require(Cholesky.IsInRange(a));
        return (factor, Outcome.Of(factor.IsClearlyDefinite(a.Diagonal(), a.Kernel.Let("hasFactor", verdict.Holds))));
    }

    /// <summary>For a group. An extreme diagonal, or what is not finite, is left to the package.</summary>
    private static (Cholesky Factor, Outcome Outcome) DroppingInPlace(SymbolicMatrix a)
    {
        var factor = Cholesky.Factor(a, Cholesky.DroppedShare(a.Kernel, a.Rows), new Verdict(a.Kernel));
        var isFinite = factor.Whole.IsFinite() & factor.Reciprocals!.IsFinite();
        return (factor, new Outcome(Value.True, a.Kernel.Let("isFactored", Cholesky.IsInRange(a) & isFinite)));
    }

    private static (Cholesky Factor, Outcome Outcome) InPackage(StepContext x, SymbolicMatrix a)
    {
        var lower = x.Kernel.CompactWorkspace("lower", a.Rows, a.Rows, Sort.Number);
        var isDefinite =
            x.Call(CholeskyKernels.OfSquare, new FlatSize(a.Rows, a.Rows), x.Consecutive(a), Value.Of(x.Step.DropsRows), lower);
        var exists = x.Step.DropsRows ? x.Kernel.Let("isFinite", lower[0, 0].IsFinite()) : x.Kernel.Let("isDefinite", isDefinite);
        var stored = lower.Freeze();
        return (new Cholesky((x.Kernel.Unrolls ? stored.ByEntries() : stored).Widen()), Outcome.Of(exists));
    }

    /// <summary>A⁻¹·B, or A⁻¹ without B. A symmetric A may also be taken as it was given, without its transpose.</summary>
    private Attempted Solve(StepContext x, SymbolicMatrix turned, SymbolicMatrix? b, SymbolicMatrix given)
    {
        var structure = formula.StructureOf(x.Step.InvertedTerm!.Value);
        var a = structure == Structure.General ? turned : given;
        var subject = x.SubjectOf(a.Rows, a.Rows) with { Structure = structure, Count = b?.Columns ?? 1 };
        var attempt = Planner.Plan(b is null ? Job.Inverse : Job.Solve, subject).First;
        if (attempt.Method == Method.Cholesky || (x.Step.FactoredTerm is not null && x.Kernel.Arithmetic.IsFloating))
            return WithFactor(x, a, b ?? x.Kernel.Identity(a.Rows, Sort.Number));
        if (attempt.Plain.Placement != Placement.Inline)
            return InKernel(x, attempt, a, b, structure);

        // A method may read an entry at a place that is known only at run time.
        return InlineSolver.Solve(subject, a.Storage is null ? x.Kernel.Let("term", a) : a, b);
    }

    private Attempted WithFactor(StepContext x, SymbolicMatrix a, SymbolicMatrix b)
    {
        var (kernel, (factor, exists)) = (x.Kernel, FactorOf(x, a));

        // With rows dropped, only input that is not finite is a failure.
        Outcome OutcomeWith(Func<Value> solutionIsFinite) => exists.And(
            Outcome.Of(x.Step.DropsRows ? kernel.Let("isFinite", b.ByEntries().HasOnlyFiniteEntries()) : solutionIsFinite()));
        if (!FactorsInPackage(x, a))
        {
            var solution = kernel.Let(x.Label.Name, factor.Solve(b.Widen()).Narrow());
            return new Attempted(solution, OutcomeWith(solution.IsFinite));
        }

        var (right, result) = (x.Consecutive(b), x.Reserve(b.Rows, b.Columns));
        x.Call(CholeskyKernels.Solve, new FlatSize(a.Rows, a.Rows) { Count = b.Columns }, factor.Lower.Origin!, right, result);
        return new Attempted(
            result, OutcomeWith(() => EntryKernels.Call(x.Tracer, kernel, EntryKernels.IsFinite, b.Rows * b.Columns, result)));
    }

    private (Cholesky Factor, Outcome Outcome) FactorOf(StepContext x, SymbolicMatrix stored)
    {
        var node = (x.Step.FactoredTerm ?? x.Step.InvertedTerm)!.Value.Node;
        if (factors.TryGetValue(node, out var known))
            return known;
        return factors[node] = (x.Step.DropsRows, x.Kernel.HoldsGroup) switch
        {
            (true, true) => DroppingInPlace(stored),
            (false, _) when !FactorsInPackage(x, stored) => InPlace(stored.ByEntries().Widen()),
            _ => InPackage(x, stored),
        };
    }
}
