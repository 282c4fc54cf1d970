using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>
/// Sums of squares of a matrix. Where a struct holds it, a kernel of their own lets a scalar method test in vectors.
/// </summary>
internal static class NormKernels
{
    public static Value NormSquared(MatrixType? type, SymbolicMatrix a) =>
        SumOfSquares(type, a, "NormSquared", "The sum of the squares of the entries.", matrix => matrix);

    public static Balance BalanceOf(MatrixType? type, SymbolicMatrix a) =>
        new(a, SumOfSquares(type, a, "OffDiagonalSquares", "The sum of the squares off the diagonal.", matrix =>
            matrix.WithoutDiagonal()));

    private static Value SumOfSquares(
        MatrixType? type, SymbolicMatrix a, string name, string summary, Func<SymbolicMatrix, SymbolicMatrix> part)
    {
        var tuning = type?.InVectorsIfDense(type.PerEntry).WithoutNarrowVectors;
        if (type is not { Tracer.HasVectors: true, IsSecondary: false } || tuning is not { Widths: not Widths.None } vectors)
            return part(a).NormSquared("squares");
        var routine = type.Kernel(name, summary, vectors with { UnrollsOnlyWidest = true }, kernel =>
            kernel.Return(kernel.Lane(part(kernel.Read(kernel.In("a", type.Own)).Widen()).NormSquared("squares"), 0)));
        return a.Kernel.Let("squares", a.Kernel.Call(routine, a.Origin!));
    }
}
