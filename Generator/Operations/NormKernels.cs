using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>Sums of squares of the subject's matrix. A kernel of their own lets a scalar method run its tests in vectors.</summary>
internal static class NormKernels
{
    public static Value NormSquared(Subject subject, SymbolicMatrix a) =>
        SumOfSquares(subject, a, "NormSquared", "The sum of the squares of the entries.", matrix => matrix);

    public static Balance BalanceOf(Subject subject, SymbolicMatrix a) => new(
        a, SumOfSquares(subject, a, "OffDiagonalSquares", "The sum of the squares off the diagonal.", matrix => matrix.WithoutDiagonal()));

    private static Value SumOfSquares(Subject subject, SymbolicMatrix a, string name, string summary, Func<SymbolicMatrix, SymbolicMatrix> part)
    {
        var tuning = subject.Vectorised(subject.Light) with { SkipsNarrow = true };
        if (tuning.VectorBits == 0 || !subject.Scalar.IsReal)
            return part(a).NormSquared("squares");
        var routine = subject.Kernel(name, summary, tuning, kernel =>
            kernel.Return(kernel.Lane(part(kernel.Read(kernel.In("a", subject.Own)).Widen()).NormSquared("squares"), 0)));
        return a.Kernel.Let("squares", a.Kernel.Call(routine, a.Origin!));
    }
}
