using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>The exponential of a real matrix, and the logarithm of its determinant.</summary>
internal static class FunctionKernels
{
    public static FlatKernel Exp { get; } = new("Exp", "Scaling, a Taylor polynomial, and squaring.", scope =>
    {
        var (kernel, a, x) = (scope.Kernel, scope.Matrix(), scope.Out("x", scope.Rows, scope.Rows));
        var product = scope with { Size = scope.Size with { Count = scope.Rows } };
        var isFinite = kernel.Let("isFinite", a.HasOnlyFiniteStrips());
        kernel.MarkFailure(isFinite, x.Buffer);
        kernel.Unless(isFinite, kernel.Return);
        var exponential = new Exponential(kernel, (left, right, result) => product.Call(ProductTable.InWide, left, right, result));
        x.Set(exponential.Of(a.Widen()));
    })
    {
        LargestUnrolled = 3,
        LoopWidths = Widths.All,
    };

    /// <summary>Takes A, sets the sign of its determinant, and returns the logarithm of its size.</summary>
    public static FlatKernel LogDeterminant { get; } = new("LogDeterminant", "Elimination with partial pivoting.", scope =>
    {
        var (kernel, stored, sign) = (scope.Kernel, scope.Matrix(), scope.Kernel.Out("sign", Sort.Index));
        var verdict = new Verdict(kernel);
        var factors = PolynomialTables.TestedPivots(new PolynomialInput(stored.Widen(), verdict, Type: null)).Factors;
        kernel.Unless(verdict.Holds, () =>
        {
            kernel.Note("The careful path gives the determinant as a number and a power of two.");
            var parts = kernel.Workspace("parts", 2, 1, Sort.Number);
            kernel.Call(Procedure.ScaledDeterminant, Sort.Nothing, kernel.Let("matrix", stored), parts, scope.Rows);
            sign.Value = (parts[0] > 0).Select(1, 0) - (parts[0] < 0).Select(1, 0);
            kernel.Return(kernel.Narrow(Logarithm.Of(parts.Widen()[0].Abs(), parts.Widen()[1])));
        });
        var direction = kernel.Fold("direction", factors.Sign, 0, scope.Rows, (others, k) => others * factors.Pivots[k].Sign());
        sign.Value = direction;
        kernel.Return(kernel.Narrow(Logarithm.OfProduct(factors.Pivots)));
    });
}
