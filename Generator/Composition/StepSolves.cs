using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Formulas;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Composition;

/// <summary>The steps that can fail: inverses, solves, and whatever else needs the factor of an spd( ).</summary>
internal sealed class StepSolves(FormulaPlan plan)
{
    private readonly Dictionary<GraphNode, (Cholesky Factor, Value Exists)> factors = [];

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
        var result = x.Step.Kind == NodeKind.Cholesky ? factor.Whole : x.Kernel.Single(factor.LogDeterminant());
        return new Attempted(result.Narrow(), Outcome.Of(exists));
    }

    private static Attempted InOwnKernel(StepContext x, SymbolicMatrix a, SymbolicMatrix? b, Structure structure)
    {
        var (tracer, size) = (x.Tracer, new FlatSize(a.Rows, a.Rows) { Count = b?.Columns ?? 1 });
        Argument[] inputs = b is null ? [x.Consecutive(a)] : [x.Consecutive(a), x.Consecutive(b)];
        var result = x.Reserve(a.Rows, b?.Columns ?? a.Rows);

        // A row in vectors has room for the number of one of 32 columns.
        var hasRowVectors = !tracer.IsDeterministic && a.Rows <= ShapeSpec.LargestDimension;
        var tuning = new Tuning(a.Rows <= tracer.LargestUnrolled && size.Count == 1, hasRowVectors ? Widths.Usual : Widths.None);
        var flat = b is null ? InlineSolver.Inverting(structure) : InlineSolver.Solving("TrySolve", structure);
        var named = flat with { Name = flat.Name + (structure == Structure.General ? "" : $"{structure}") };
        var succeeded = x.Kernel.Let("succeeded", size.Count > 1 && tracer.Scalar.IsReal
            ? x.Call(
                structure == Structure.PositiveDefinite ? SolveKernels.SeveralDefinite : SolveKernels.Several,
                size,
                [.. inputs, result])
            : x.Kernel.Call(FlatCalls.Private(tracer, named, size, tuning), [.. inputs, result]));
        if (x.Kernel.Arithmetic.IsFloating)
            return new Attempted(result, Outcome.Of(succeeded));
        x.Kernel.Guard(succeeded);
        return result;
    }

    private static (Cholesky Factor, Value Exists) InPlace(SymbolicMatrix a)
    {
        var verdict = new Verdict(a.Kernel);
        var factor = Cholesky.Factor(a, share: null, verdict);
        return (factor, factor.IsClearlyDefinite(a.Diagonal(), a.Kernel.Let("hasFactor", verdict.Holds)));
    }

    private static (Cholesky Factor, Value Exists) InPackage(StepContext x, SymbolicMatrix a)
    {
        var lower = x.Kernel.Workspace("lower", a.Rows, a.Rows, Sort.Number);
        var exists = x.Call(CholeskyKernels.OfSquare, new FlatSize(a.Rows, a.Rows), x.Consecutive(a), Value.False, lower);
        return (new Cholesky(lower.Freeze().Widen()), x.Kernel.Let("isDefinite", exists));
    }

    /// <summary>A⁻¹·B, or A⁻¹ without B. A symmetric A may also be taken as it was given, without its transpose.</summary>
    private Attempted Solve(StepContext x, SymbolicMatrix turned, SymbolicMatrix? b, SymbolicMatrix given)
    {
        var structure = plan.StructureOf(x.Step.InvertedTerm!.Value);
        var a = structure == Structure.General ? turned : given;
        if (x.Step.FactoredTerm is not null && x.Kernel.Arithmetic.IsFloating)
            return WithFactor(x, a, b ?? x.Kernel.Identity(a.Rows, Sort.Number));
        if (!x.Kernel.Unrolls)
            return InOwnKernel(x, a, b, structure);

        // The tables may read an entry at a place that is known only at run time.
        SymbolicMatrix InMemory(SymbolicMatrix matrix) => matrix.Storage is null ? x.Kernel.Let("term", matrix) : matrix;
        return b is null ? InlineSolver.Invert(InMemory(a), structure) : InlineSolver.Solve(InMemory(a), b, structure);
    }

    private Attempted WithFactor(StepContext x, SymbolicMatrix a, SymbolicMatrix b)
    {
        var (kernel, (factor, exists)) = (x.Kernel, FactorOf(x, a));
        if (kernel.Unrolls)
        {
            var solution = kernel.Let(x.Label.Name, factor.Solve(b.Widen()).Narrow());
            return new Attempted(solution, Outcome.Of(kernel.Let("succeeded", exists & solution.IsFinite())));
        }

        var (right, result) = (x.Consecutive(b), x.Reserve(b.Rows, b.Columns));
        x.Call(CholeskyKernels.Solve, new FlatSize(a.Rows, a.Rows) { Count = b.Columns }, factor.Lower.Origin!, right, result);
        var isFinite = EntryKernels.Call(x.Tracer, kernel, EntryKernels.IsFinite, b.Rows * b.Columns, result);
        return new Attempted(result, Outcome.Of(kernel.Let("succeeded", exists & isFinite)));
    }

    private (Cholesky Factor, Value Exists) FactorOf(StepContext x, SymbolicMatrix stored)
    {
        var node = x.Step.FactoredTerm!.Value.Node;
        if (factors.TryGetValue(node, out var known))
            return known;
        return factors[node] = x.Kernel.Unrolls ? InPlace(stored.ByEntries().Widen()) : InPackage(x, stored);
    }
}
