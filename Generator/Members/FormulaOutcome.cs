using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Members;

/// <summary>How a formula that reports failure judges its result.</summary>
internal static class FormulaOutcome
{
    /// <summary>Whether every field of the output, to which the result has been written, is finite.</summary>
    public static Value IsFinite(Kernel kernel, SymbolicMatrix result, Buffer output)
    {
        var hasFiniteSum = StoredPart(kernel, result, output.Layout).IsFinite();
        var isFinite = kernel.Variable("isFinite", hasFiniteSum);
        kernel.Unless(hasFiniteSum, () => kernel.Tuned(unrolls: false, () =>
        {
            kernel.Note("The sum alone may have overflowed.");
            isFinite.Value = kernel.View(output, kernel.Extent(output), 1).HasOnlyFiniteEntries();
        }));
        return isFinite.Value;
    }

    // Written-out code computes only the entries that the result has fields for, and the test must not ask for more.
    private static SymbolicMatrix StoredPart(Kernel kernel, SymbolicMatrix result, Layout? layout)
    {
        if (layout is null || layout.IsDense || !kernel.Unrolls)
            return result;
        var stored = new HashSet<(int, int)>(layout.StoredEntries());
        return kernel.Matrix(result.Rows, result.Columns, Sort.Number, (i, j) =>
            stored.Contains((i.Known, j.Known)) ? result[i, j] : 0);
    }
}
