using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>
/// The vector code of a dense 4×4 matrix. That is the commonest type, and such code is the slowest to compile, so all
/// the 4×4 types of an assembly share one copy. The JIT inlines it as it would a type's own.
/// </summary>
internal static class FourByFourKernels
{
    private const int Size = 4;

    public static FlatKernel Product { get; } = Define("Multiply", "A·B.", Widths.All, scope =>
    {
        var (a, b, x) = (scope.Matrix(), scope.In("b", Size, Size), scope.Out("x", Size, Size));
        var layout = Layouts.Dense("", Size, Size);
        if (scope.Kernel.HasRowVectors)
            PackedProduct.Write(scope.Kernel, (a.Buffer, layout), (b.Buffer, layout), (x.Buffer, layout));
        else
            x.Set(a * b);
    });

    public static FlatKernel RowProduct { get; } = Define("MultiplyRow", "A row times A.", Widths.Usual, scope =>
    {
        var product = scope.In("row", 1, Size) * scope.Matrix();
        scope.Out("x", 1, Size).Set(product);
    });

    public static FlatKernel Determinant { get; } = Define("Determinant", "Expansion by minors.", Widths.Usual, scope =>
    {
        var method = PolynomialTables.Determinant(new Job(Size, Structure.General, scope.Kernel.Arithmetic));
        scope.Kernel.Return(PolynomialKernels.Run(method, PolynomialKernels.CarefulDeterminant, scope, scope.Matrix())[0]);
    });

    public static FlatKernel Coefficients { get; } = Define("Coefficients", "Sums of principal minors.", Widths.Vector256, scope =>
    {
        var (a, x) = (scope.Matrix(), scope.Out("x", Size, 1));
        var method = PolynomialTables.Coefficients(new Job(Size, Structure.General, scope.Kernel.Arithmetic));
        x.Set(scope.Kernel.HasRowVectors
            ? QuadCoefficients.Of(a.Widen())
            : PolynomialKernels.Run(method, PolynomialKernels.CarefulCoefficients, scope, a));
    });

    /// <summary>Takes A, and writes the inverse if it passes its tests.</summary>
    public static FlatKernel Inverse { get; } = Define(
        "TryInvert", "Cofactors over the determinant, with their tests.", Widths.All, scope =>
    {
        var verdict = new Verdict(scope.Kernel);
        var x = Inversions.ByCofactors(scope.Matrix(), new Demand(verdict));
        scope.Kernel.Guard(verdict.Holds);
        scope.Kernel.Succeed(scope.Out("x", Size, Size), x);
    });

    public static FlatKernel InverseUnchecked { get; } = Define("Invert", "Cofactors over the determinant.", Widths.All, scope =>
    {
        var x = Inversions.ByCofactors(scope.Matrix(), new Demand(new Verdict(scope.Kernel), IsChecked: false));
        scope.Out("x", Size, Size).Set(x);
    });

    /// <summary>Takes A and b, and writes x if it passes its tests. Only a float has a wider type to do that in.</summary>
    public static FlatKernel Solve { get; } = Define("TrySolve", SolveTable.Cramer.Summary, Widths.Usual, scope =>
    {
        var verdict = new Verdict(scope.Kernel);
        var x = SolveTable.Cramer.Solve(new LinearSystem(scope.Matrix(), scope.In("b", Size, 1), verdict));
        scope.Kernel.Guard(verdict.Holds);
        scope.Kernel.Succeed(scope.Out("x", Size, 1), x);
    });

    public static IEnumerable<FlatKernel> For(Arithmetic arithmetic) => arithmetic.CanWiden ? [.. All, Solve, Coefficients] : All;

    private static IEnumerable<FlatKernel> All =>
        [Inverse, InverseUnchecked, Product, RowProduct, Determinant, .. EntrywiseOperation.All.Select(Entrywise)];

    public static bool Serve(MatrixType type) => type.Own.IsDense && SharedKernelsSpec.Serves(type.Shape, type.Tracer.HasVectors);

    public static FlatKernel Entrywise(EntrywiseOperation operation) =>
        Define(operation.Name, "Entry by entry.", Widths.Vector128, scope => operation.Run(scope, Size * Size));

    private static FlatKernel Define(string name, string summary, Widths widths, Action<FlatScope> body) =>
        new(
            $"{name}{Size}By{Size}",
            summary,
            body)
        {
            Sizing = Sizing.Fixed,
            LargestUnrolled = Size,
            Widths = widths,
            Fuses = true
        };
}
