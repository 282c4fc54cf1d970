using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>The inverses that many types share: of 4×4 in the user's assembly, and above 8×8 in the package.</summary>
internal static class SharedInverses
{
    /// <summary>Takes A, and writes the inverse if it passes its tests.</summary>
    public static FlatKernel InAssembly { get; } =
        FlatKernel.InAssembly("TryInvert", "Cofactors over the determinant, with their tests.", PackageCopies.FourByFour, scope =>
        {
            var attempt = scope.Plan(Job.Inverse).First;
            var request = new InverseRequest(new Verdict(scope.Kernel), attempt.Widens);
            var x = InverseTable.Invert(attempt, scope.Matrix(), request);
            scope.Kernel.Guard(request.Verdict.Holds);
            scope.Kernel.Succeed(scope.Out("x", scope.Rows, scope.Rows), x);
        });

    public static FlatKernel UncheckedInAssembly { get; } =
        FlatKernel.InAssembly("Invert", "Cofactors over the determinant.", PackageCopies.FourByFour, scope =>
        {
            var attempt = scope.Plan(Job.UncheckedInverse).First;
            var x = InverseTable.Invert(attempt, scope.Matrix(), InverseRequest.Unchecked(scope.Kernel));
            scope.Out("x", scope.Rows, scope.Rows).Set(x);
        });

    /// <summary>Takes A and whether it is to be tested. It writes the inverse and returns true, unless a test fails.</summary>
    public static FlatKernel Large { get; } =
        new("TryInvertLarge", "Jánki's projector method, with a row in vectors.", PackageCopies.LargeInverse, scope =>
        {
            var (kernel, a) = (scope.Kernel, scope.InRows(scope.Matrix(), Sort.Number));
            var isChecked = kernel.In("isChecked", Sort.Condition);
            var request = InverseRequest.InKernel(kernel, widens: false, isChecked);
            var x = Inversions.ByProjectors(a, request);
            kernel.Guard(request.Verdict.Holds | !isChecked);
            kernel.Succeed(scope.Out("x", scope.Rows, scope.Rows), x);
        });

    /// <summary>The same where both matrices are lower triangles, row by row.</summary>
    public static FlatKernel LargeDefinite { get; } =
        new("TryInvertLargeDefinite", "L·D·Lᵀ, with a row in vectors.", PackageCopies.LargeInverse, scope =>
        {
            var (kernel, request) = (scope.Kernel, new InverseRequest(new Verdict(scope.Kernel), Widens: false));
            var a = Padding.PadTriangle(scope.InTriangle(), scope.Rows, scope.Size.RowLength!.Value);
            var isChecked = kernel.In("isChecked", Sort.Condition);
            var x = Inversions.ByRowLdl(a, request);
            kernel.Guard(request.Verdict.Holds | !isChecked);
            Padding.UnpadTriangle(x, scope.OutTriangle());
            kernel.Return(Value.True);
        });
}
