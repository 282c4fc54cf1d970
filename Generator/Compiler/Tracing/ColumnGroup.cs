using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>
/// Some neighbouring columns to which the same is done. An algorithm uses it as the index of one column, and the kernel takes
/// as many at once as it can.
/// </summary>
/// <param name="Kernel">The kernel.</param>
/// <param name="First">The first of them.</param>
/// <param name="Sort">That of their entries in one row, taken together.</param>
internal sealed record ColumnGroup(Kernel Kernel, Value First, Sort Sort)
{
    public Value Zero => Kernel.Constant(0, Sort);

    /// <summary>For each column, the sum of the terms for from ≤ row &lt; to.</summary>
    public Value Sum(Value from, Value to, Func<Value, Value> term) => Kernel.Sum(Sort, from, to, term);
}
