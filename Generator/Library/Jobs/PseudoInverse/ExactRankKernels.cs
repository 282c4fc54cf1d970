using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>The rank and the pseudoinverse for scalars that are not floating point.</summary>
internal sealed class ExactRankKernels(MatrixType type)
{
    public const string Summary = "Elimination with complete pivoting, and the normal equations of its two factors.";

    /// <summary>Takes A, and returns its rank.</summary>
    public static FlatKernel Rank { get; } =
        new("RankOf", "Elimination: with complete pivoting, or for integers Bareiss's.", PackageCopies.Loops, scope =>
            scope.Kernel.Return(scope.Tracer.Scalar.CanDivide
                ? new CompletePivoting(scope.Matrix()).Rank
                : Bareiss.Rank(scope.Matrix())));

    /// <summary>Takes A and b, writes x, and returns the rank.</summary>
    public Routine Solve => Kernel("SolveShortest", "The shortest x that minimises ‖A·x − b‖. Returns the rank.", kernel =>
    {
        var (a, b) = (Matrix(kernel), kernel.Read(kernel.In("b", type.Output)));
        var x = kernel.Out("x", type.Input);
        var (inverse, rank) = PseudoInverse(a);
        kernel.Write(x, Refinement.LeastSquares(a, inverse, b, corrections: 1));
        kernel.Return(rank);
    });

    /// <summary>Takes A and a vector, writes the projection, and returns the rank.</summary>
    public Routine Project => Kernel("ProjectOntoKernel", "The part of a vector that A sends to zero. Returns the rank.", kernel =>
    {
        var (a, b) = (Matrix(kernel), kernel.Read(kernel.In("b", type.Input)));
        var x = kernel.Out("x", type.Input);
        var (inverse, rank) = PseudoInverse(a);
        var projection = Refinement.Project(a, inverse, b, corrections: 1);
        kernel.Write(x, projection.Map(entry => rank.EqualTo(a.Columns).Select(0, entry)));
        kernel.Return(rank);
    });

    private Routine PseudoInvert => Kernel("PseudoInvert", "The pseudoinverse. Returns the rank.", kernel =>
    {
        var (a, x) = (kernel.In("a", type.Dense), kernel.Out("x", type.Transposed));
        if (type.Shape.IsSquare)
            kernel.If(kernel.Call(new InverseKernels(type.General).Checked, a, x), () => kernel.Return(type.Size));
        kernel.ReturnCall(PseudoInvertAnyRank, a, x);
    });

    private Routine PseudoInvertAnyRank => Kernel("PseudoInvertAnyRank", Summary, kernel =>
    {
        var (factors, x) = (new CompletePivoting(Matrix(kernel)), kernel.Out("x", type.Transposed));
        kernel.Write(x, factors.PseudoInverse());
        kernel.Return(factors.Rank);
    });

    public (SymbolicMatrix X, Value Rank) PseudoInverse(SymbolicMatrix a)
    {
        var x = a.Kernel.Local("inverse", type.Transposed);
        var rank = a.Kernel.Let("rank", a.Kernel.Call(PseudoInvert, a, x));
        return (a.Kernel.Read(x), rank);
    }

    private SymbolicMatrix Matrix(Kernel kernel) => kernel.Read(kernel.In("a", type.Dense));

    private Routine Kernel(string name, string summary, Action<Kernel> body) =>
        type.General.Kernel(name, summary, Tuning.Loops, body);
}
