using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>
/// The package's inverses above 8×8, with a row in vectors. Each takes A and whether it is to be tested. It writes the inverse
/// and returns true, unless a test fails.
/// </summary>
internal static class LargeInverseKernels
{
    public static FlatKernel General { get; } = Define("TryInvertLarge", "Jánki's projector method, with a row in vectors.", scope =>
    {
        var (kernel, a, verdict) = (scope.Kernel, scope.InRows(scope.Matrix(), Sort.Number), new Verdict(scope.Kernel));
        var isChecked = kernel.In("isChecked", Sort.Condition);
        var x = Inversions.ByProjectors(a, new Demand(verdict) { Decline = isHopeless => kernel.Guard(!isHopeless | !isChecked) });
        kernel.Guard(verdict.Holds | !isChecked);
        kernel.Succeed(scope.Out("x", scope.Rows, scope.Rows), x);
    });

    /// <summary>Both matrices are lower triangles, row by row.</summary>
    public static FlatKernel Definite { get; } = Define("TryInvertLargeDefinite", "L·D·Lᵀ, with a row in vectors.", scope =>
    {
        var (kernel, n, verdict) = (scope.Kernel, scope.Rows, new Verdict(scope.Kernel));
        var a = Padding.PadTriangle(scope.InTriangle(), n, scope.Size.RowLength!.Value);
        var isChecked = kernel.In("isChecked", Sort.Condition);
        var x = Inversions.ByRowLdl(a, verdict);
        kernel.Guard(verdict.Holds | !isChecked);
        Padding.UnpadTriangle(x, scope.OutTriangle());
        kernel.Return(Value.True);
    });

    private static FlatKernel Define(string name, string summary, Action<FlatScope> body) => new(name, summary, body)
    {
        RowLengths = FlatKernel.LargeRows,
        ServesAnySize = false,
        Fuses = true,
    };
}
