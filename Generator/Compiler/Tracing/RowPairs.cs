namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>A matrix whose rows fill half a vector each, held two to a vector.</summary>
internal static class RowPairs
{
    /// <summary>Null where its rows do not suit, or do not lie together.</summary>
    public static Value[]? Of(SymbolicMatrix a)
    {
        var lanes = a.Kernel.Instructions.VectorBits / a.Kernel.Arithmetic.BitsOf(a.Sort);
        if (a.Columns * 2 != lanes || a.Rows % 2 != 0 || a.RowRule is null)
            return null;
        return a.Packed ?? (a is Workspace { IsPadded: false, Buffer: var buffer }
            ? [.. Enumerable.Range(0, a.Rows / 2).Select(pair => a.Kernel.Load(buffer, pair * lanes, lanes))]
            : null);
    }

    public static SymbolicMatrix MatrixOf(Value[] pairs)
    {
        var kernel = pairs[0].Kernel!;
        Row RowAt(int i) => new(kernel, pairs[0].Sort.Lanes / 2, [kernel.Half(pairs[i / 2], isUpper: i % 2 == 1)]);
        return SymbolicMatrix.FromRows(kernel, [.. Enumerable.Range(0, 2 * pairs.Length).Select(RowAt)], pairs);
    }
}
