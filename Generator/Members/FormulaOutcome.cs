using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Members;

/// <summary>How a formula that reports failure judges its result, and marks one that failed.</summary>
internal static class FormulaOutcome
{
    /// <summary>Whether every field of the output, to which the result has been written, is finite.</summary>
    public static Value IsFinite(Kernel kernel, SymbolicMatrix result, Buffer output)
    {
        var hasFiniteSum = StoredPart(kernel, result, output.Layout).IsFinite();
        var isFinite = kernel.Variable("isFinite", hasFiniteSum);
        kernel.Unless(hasFiniteSum, () => kernel.Tuned(unrolls: false, () =>
        {
            kernel.Note("The sum alone may have overflowed. x − x is zero exactly when x is finite.");
            var residue = kernel.Sum(Sort.Number, 0, kernel.Extent(output), slot =>
            {
                var entry = kernel.Load(output, slot);
                return entry - entry;
            });
            isFinite.Value = residue.EqualTo(0);
        }));
        return isFinite.Value;
    }

    /// <summary>Fills the output with NaN or zeros unless it succeeded. In lockstep the lanes that did are kept.</summary>
    public static void MarkFailure(Kernel kernel, Buffer output, Value succeeded) => kernel.Unless(succeeded, () =>
    {
        if (!kernel.Arithmetic.IsLockstep)
        {
            kernel.Fail(output);
            return;
        }

        void Mark(Value slot) => kernel.Store(output, slot, succeeded.Select(kernel.Load(output, slot), double.NaN));
        kernel.Tuned(unrolls: false, () => kernel.For("i", 0, kernel.Extent(output), Mark));
    });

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
