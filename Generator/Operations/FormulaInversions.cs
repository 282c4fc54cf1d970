using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>The inverses and solves of one formula, by the methods of the members. Each result is in memory of its own.</summary>
/// <param name="kernel">Where they are recorded.</param>
/// <param name="recycles">Whether each stage gives up its working memory to the next.</param>
internal sealed class FormulaInversions(Kernel kernel, bool recycles)
{
    /// <summary>Whether all so far exist. With a scalar that is not floating, the kernel has returned false if one does not.</summary>
    public Value Succeeded { get; private set; } = Value.True;

    /// <summary>A⁻¹·B.</summary>
    public SymbolicMatrix Solve(SymbolicMatrix a, SymbolicMatrix b, Structure structure)
    {
        // A symmetric matrix in a formula is nearly always definite, so LDLᵀ goes first, and the careful path takes the rest.
        var isRepairable = kernel.Arithmetic is { IsFloating: true, IsComplex: false };
        var triesLdl = structure == Structure.PositiveDefinite || (structure == Structure.Symmetric && isRepairable);
        var verdict = new Verdict(kernel);
        return Stage(() =>
        {
            var attempt = Stage(() => Stored(SolveKernels.Eliminate(a, b, triesLdl, verdict)));
            return Repaired(a, b, structure, attempt, verdict);
        });
    }

    public SymbolicMatrix Invert(SymbolicMatrix a, Structure structure)
    {
        // Only floating point has a careful path to follow a fast method, so another scalar starts with its last word.
        var method = kernel.Arithmetic.IsFloating || structure == Structure.PositiveDefinite
            ? InverseMethods.For(a.Rows, structure, InverseMethod.Fastest, kernel.Arithmetic)[0]
            : InverseMethods.CompletePivots;
        var verdict = new Verdict(kernel);
        var unrolls = kernel.Unrolls || a.Rows <= ReducedForm.LargestSize;
        return Stage(() =>
        {
            var attempt = kernel.Tuned(unrolls, () => Stage(() => Stored(method.Invert(a, true, verdict))));
            if (structure == Structure.Symmetric && method != InverseMethods.SymmetricCofactors)
                attempt = InverseMethods.Symmetrize(attempt);
            return Repaired(a, null, structure, attempt, verdict);
        });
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

    private Workspace Stored(SymbolicMatrix x)
    {
        if (x is Workspace { Sort.Kind: SortKind.Number } stored)
            return stored;
        var copy = kernel.Workspace("x", x.Rows, x.Columns, Sort.Number);
        copy.Set(x);
        return copy;
    }

    private SymbolicMatrix Repaired(SymbolicMatrix a, SymbolicMatrix? b, Structure structure, SymbolicMatrix attempt, Verdict verdict)
    {
        if (!kernel.Arithmetic.IsFloating)
            return Stored(attempt);
        var (x, succeeded) = Rescue.Repair(a, b, structure, attempt, verdict.Holds);
        Succeeded = kernel.Let("succeeded", Succeeded & succeeded);
        return x;
    }
}
