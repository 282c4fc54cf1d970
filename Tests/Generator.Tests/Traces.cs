using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Tests;

/// <summary>Traces small functions on doubles, which read the parameter a and write the parameter x.</summary>
internal static class Traces
{
    public static Arithmetic Doubles { get; } = new() { Bits = 64, IsOrdered = true };

    public static Function OfMatrix(
        int n, Func<SymbolicMatrix, SymbolicMatrix> compute, bool unrolls = true, bool isLockstep = false) =>
        OfMatrix(n, compute, new Kernel(Doubles with { IsLockstep = isLockstep }, InstructionSet.Scalar, unrolls));

    public static Function OfMatrix(int n, Func<SymbolicMatrix, SymbolicMatrix> compute, Kernel tracer) => tracer.Trace(kernel =>
    {
        var result = compute(kernel.View(kernel.Numbers("a", Passing.ReadSpan, Sort.Number, n * n), n, n));
        var x = kernel.Numbers("x", Passing.WriteSpan, Sort.Number, result.Rows * result.Columns);
        kernel.View(x, result.Rows, result.Columns).Set(result);
    });

    /// <summary>A function that returns what it computes from the numbers p and q.</summary>
    public static Function OfNumbers(Func<Kernel, Value, Value, Value> compute) =>
        new Kernel(Doubles, InstructionSet.Scalar, unrolls: false)
        .Trace(kernel => kernel.Return(compute(kernel, kernel.In("p", Sort.Number), kernel.In("q", Sort.Number))));
}
