using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>Inverses and solves inside a larger kernel, with their careful path. Each result is in memory of its own.</summary>
/// <param name="kernel">Where they are recorded.</param>
/// <param name="recycles">Whether each stage gives up its working memory to the next.</param>
internal sealed class InlineSolver(Kernel kernel, bool recycles)
{
    /// <summary>
    /// Whether all so far exist. With a scalar that is not floating, the kernel has returned false if one does not.
    /// </summary>
    public Value Succeeded { get; private set; } = Value.True;

    /// <summary>A⁻¹·B.</summary>
    public SymbolicMatrix Solve(SymbolicMatrix a, SymbolicMatrix b, Structure structure, bool isLikelyDefinite = false)
    {
        var job = new Job(a.Rows, structure, kernel.Arithmetic)
        {
            IsLikelyDefinite = isLikelyDefinite,
            HasManyRightSides = b.Columns > 1,
        };
        var verdict = new Verdict(kernel);
        var system = new LinearSystem(a, b, verdict, () => Attempt(a, job, verdict));
        return Stage(() => Repaired(a, b, structure, Stage(() => Stored(SolveTable.For(job).Solve(system))), verdict));
    }

    public SymbolicMatrix Invert(SymbolicMatrix a, Structure structure)
    {
        var verdict = new Verdict(kernel);
        return Stage(() =>
            Repaired(a, null, structure, Attempt(a, new Job(a.Rows, structure, kernel.Arithmetic), verdict), verdict));
    }

    /// <summary>Traces a stage of which only the matrix that it gives is read afterwards.</summary>
    public SymbolicMatrix Stage(Func<SymbolicMatrix> trace)
    {
        var mark = kernel.ScratchMark;
        var result = trace();
        if (recycles)
            kernel.RecycleSince(mark, result);
        return result;
    }

    /// <summary>One kernel holds one attempt, so it is that of the stable method.</summary>
    private SymbolicMatrix Attempt(SymbolicMatrix a, Job job, Verdict verdict)
    {
        var methods = InverseTable.For(job);
        var method = methods[methods.Count - 1];
        var x = kernel.Tuned(kernel.Unrolls || job.IsSmall, () => Stage(() => Stored(method.Invert(a, new Demand(verdict)))));
        return job.Structure == Structure.Symmetric && !method.KeepsSymmetry ? Inversions.Symmetrize(x) : x;
    }

    private Workspace Stored(SymbolicMatrix x) => x is Workspace { Sort.Kind: SortKind.Number } stored ? stored : Copy(x);

    private Workspace Copy(SymbolicMatrix x)
    {
        var copy = kernel.Workspace("x", x.Rows, x.Columns, Sort.Number);
        copy.Set(x);
        return copy;
    }

    private SymbolicMatrix Repaired(
        SymbolicMatrix a, SymbolicMatrix? b, Structure structure, SymbolicMatrix attempt, Verdict verdict)
    {
        if (!kernel.Arithmetic.IsFloating)
            return Stored(attempt);
        var (x, succeeded) = Rescue.Repair(a, b, structure, attempt, verdict.Holds);
        Succeeded = kernel.Let("succeeded", Succeeded & succeeded);
        return x;
    }
}
