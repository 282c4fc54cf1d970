using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>Functions of a real matrix.</summary>
internal static class FunctionKernels
{
    public static FlatKernel Exp { get; } =
        new("Exp", "Scaling, a Taylor polynomial, and squaring.", PackageCopies.Exponential, scope =>
        {
            var (kernel, a, x) = (scope.Kernel, scope.Matrix(), scope.Out("x", scope.Rows, scope.Rows));
            var product = scope with { Size = scope.Size with { Count = scope.Rows } };
            var isFinite = kernel.Let("isFinite", a.HasOnlyFiniteStrips());
            kernel.MarkFailure(isFinite, x.Buffer);
            kernel.Unless(isFinite, kernel.Return);
            void Multiply(Workspace left, Workspace right, Workspace result) =>
                product.Call(ProductKernels.InWide, left, right, result);
            x.Set(new Exponential(kernel, Multiply).Of(a.Widen()));
        });
}
