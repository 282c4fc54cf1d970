using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>
/// Least squares and the null space in floating point. A⁺·b alone has a residual that is too large by the condition
/// number, so it is corrected where that is modest, and otherwise the factors are applied to b one by one.
/// </summary>
/// <param name="type">A general type.</param>
internal sealed class LeastSquaresKernels(MatrixType type)
{
    /// <summary>One correction leaves eps²·cond³ of the residual, so it serves while 1/cond is above this.</summary>
    private const double LeastCorrectable = 1e-5;

    private const string OfFullRank = "The same for a matrix that is plainly of full rank.";

    private readonly PseudoInverseKernels pseudoInverse = new(type);

    private delegate void Body(Kernel kernel, Buffer a, Buffer b, Value tolerance, Buffer x);

    /// <summary>Takes A, b and the tolerance, writes x, and returns the rank.</summary>
    public Routine Solve => Define(
        "SolveShortest", "The shortest x that minimises ‖A·x − b‖. Returns the rank.", type.Output, (kernel, a, b, tolerance, x) =>
        {
            var attempt = Define("TrySolveFullRank", OfFullRank, type.Output, type.Shape.IsSquare ? SolveSquare : SolveOblong);
            kernel.Unless(kernel.Call(attempt, a, b, tolerance, x), () =>
                kernel.Return(type.Call(kernel, SingularKernels.Solve, a, b, tolerance, 0, x)));
            kernel.Return(pseudoInverse.FullRank);
        });

    /// <summary>Takes A, a vector and the tolerance, writes the projection, and returns the rank.</summary>
    public Routine Project => Define(
        "ProjectOntoKernel",
        "The part of a vector that A sends to zero. Returns the rank.",
        type.Input,
        (kernel, a, b, tolerance, x) =>
        {
            var attempt = Define("TryProjectFullRank", OfFullRank, type.Input, ProjectFullRank);
            kernel.Unless(kernel.Call(attempt, a, b, tolerance, x), () =>
                kernel.Return(type.Call(kernel, SingularKernels.Project, a, b, tolerance, x)));
            kernel.Return(pseudoInverse.FullRank);
        });

    private double DefaultTolerance => SingularKernels.DefaultTolerance(type);

    /// <summary>A float matrix is inverted in double, which leaves nothing to correct.</summary>
    private int Corrections => type.Arithmetic.CanWiden ? 0 : 1;

    /// <summary>Solves at the default tolerance. The units of a fit's unknowns are arbitrary, and must not cost it rank.</summary>
    public void Fit(Kernel kernel, Buffer a, Buffer b, Buffer x)
    {
        var rank = kernel.Let("rank", kernel.Call(Solve, a, b, DefaultTolerance, x));
        kernel.Unless(NeedsNoRefit(rank), () => type.Call(kernel, SingularKernels.Refit, a, b, DefaultTolerance, rank, x));
    }

    /// <summary>The same with damping. That depends on the units, so even ones only tell that no singular value is noise.</summary>
    public void FitDamped(Kernel kernel, Buffer a, Buffer b, Value damping, Buffer x)
    {
        Value SolveAt(double tolerance) => type.Call(kernel, SingularKernels.Solve, a, b, tolerance, damping, x);
        var rank = kernel.Let("rank", SolveAt(DefaultTolerance));
        kernel.Unless(NeedsNoRefit(rank), () =>
            kernel.If(type.Call(kernel, SingularKernels.Refit, a, b, DefaultTolerance, rank, x), () => SolveAt(0)));
    }

    private Value NeedsNoRefit(Value rank) => type.Own.Rows > type.Own.Columns ? rank.EqualTo(type.Own.Columns) : Value.True;

    private void SolveSquare(Kernel kernel, Buffer a, Buffer right, Value tolerance, Buffer x)
    {
        var stored = RequireInverse(kernel, a, tolerance);
        if (type.Subject is { IsSmall: true, IsSecondary: false })
        {
            kernel.Note("X·b needs no correction unless its terms cancel.");
            var (inverse, b) = (kernel.Read(stored), kernel.Read(right));
            var product = kernel.Let("product", inverse * b);
            var rightSquared = b.NormSquared("rightSquared");
            var termsSquared = inverse.NormSquared("inverseNormSquared") * rightSquared;
            var isSettled = termsSquared < product.NormSquared("productSquared") * Math.Pow(4 * type.Size, 2);
            kernel.If(isSettled & (rightSquared > NumberRange.Tiny(b)), () => kernel.Succeed(x, product));
        }

        kernel.Return(new SolveKernels(type).Refine(kernel, a, stored, right, x));
    }

    private void SolveOblong(Kernel kernel, Buffer a, Buffer right, Value tolerance, Buffer x)
    {
        var b = kernel.Read(right).Widen();
        kernel.Succeed(x, Refinement.LeastSquares(kernel.Read(a).Widen(), CorrectableInverse(a, b, tolerance), b, Corrections));
    }

    private void ProjectFullRank(Kernel kernel, Buffer a, Buffer b, Value tolerance, Buffer x)
    {
        if (pseudoInverse.FullRank < type.Own.Columns)
        {
            var z = kernel.Read(b).Widen();
            kernel.Succeed(x, Refinement.Project(kernel.Read(a).Widen(), CorrectableInverse(a, z, tolerance), z, Corrections));
            return;
        }

        if (type.Shape.IsSquare)
            RequireInverse(kernel, a, tolerance);
        else
            kernel.Guard(pseudoInverse.OfOblong(kernel.Read(a), tolerance).IsFull);
        kernel.Note("Nothing is left of a finite vector.");
        kernel.Succeed(x, kernel.Read(b) - kernel.Read(b));
    }

    private Buffer RequireInverse(Kernel kernel, Buffer a, Value tolerance)
    {
        var inverse = kernel.Local("inverse", type.Dense);
        kernel.Guard(kernel.Call(pseudoInverse.InvertFullRank, a, tolerance, inverse));
        kernel.Freeze(inverse);
        return inverse;
    }

    private SymbolicMatrix CorrectableInverse(Buffer a, SymbolicMatrix vector, Value tolerance)
    {
        var kernel = vector.Kernel;
        kernel.Guard(NumberRange.IsModerate(vector.Total("size", entry => entry.Abs())));
        var (inverse, isFull) = pseudoInverse.OfOblong(
            kernel.Read(a), Corrections == 0 ? tolerance : tolerance.Max(LeastCorrectable));
        kernel.Guard(isFull);
        return inverse;
    }

    private Routine Define(string name, string summary, Layout vector, Body body) =>
        type.Kernel(name, summary, type.Subject.PerEntry(), kernel =>
        body(
            kernel,
            kernel.In("a", type.Dense),
            kernel.In("b", vector),
            kernel.In("tolerance", type.Arithmetic.Wide),
            kernel.Out("x", type.Input)));
}
