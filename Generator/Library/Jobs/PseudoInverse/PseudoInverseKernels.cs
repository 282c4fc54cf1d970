using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>
/// The floating-point pseudoinverse: a fast method for a matrix that is plainly of full rank, and then the singular values.
/// </summary>
/// <param name="type">A general type.</param>
internal sealed class PseudoInverseKernels(MatrixType type)
{
    private readonly Sort wide = type.Arithmetic.Wide;
    private readonly Attempt fullRank = type.Plan(Job.PseudoInverse).First;

    public int FullRank => Math.Min(type.Own.Rows, type.Own.Columns);

    public string Summary =>
        (fullRank.Method == Method.Inverse ? "The inverse" : "Gram–Schmidt")
        + " for a matrix that is plainly of full rank, and otherwise one-sided Jacobi.";

    /// <summary>Takes A and the tolerance, writes X, and returns the rank.</summary>
    public Routine PseudoInvert =>
        type.Kernel("PseudoInvert", "The pseudoinverse. Returns the rank.", type.Subject.PerEntry(), kernel =>
    {
        var (a, tolerance, x) = (kernel.In("a", type.Dense), kernel.In("tolerance", wide), kernel.Out("x", type.Transposed));
        void ByAnyRank() => kernel.Return(type.Call(kernel, SingularKernels.PseudoInvert, a, tolerance, x));
        if (fullRank.Method == Method.Inverse)
        {
            kernel.Unless(kernel.Call(InvertFullRank, a, tolerance, x), ByAnyRank);
        }
        else
        {
            var (inverse, isFull) = OfOblong(kernel.Read(a), tolerance);
            kernel.Unless(isFull, ByAnyRank);
            kernel.Write(x, inverse);
        }

        kernel.Return(FullRank);
    });

    /// <summary>Takes a square A and the tolerance, writes the inverse, and returns whether A is plainly of full rank.</summary>
    public Routine InvertFullRank =>
        type.Kernel("TryInvertFullRank", "The inverse of a matrix that is plainly of full rank.", Tuning.Loops, kernel =>
    {
        var (a, tolerance, x) = (kernel.In("a", type.Dense), kernel.In("tolerance", wide), kernel.Out("x", type.Dense));
        var inverse = new InverseKernels(type);
        kernel.Guard(inverse.Try(kernel, inverse.Plan.Last, a, x));
        kernel.Return(type.Call(kernel, SingularKernels.IsPlainlyOfFullRank, a, x, tolerance));
    });

    private bool IsTall => type.Own.Rows > type.Own.Columns;

    /// <summary>The shape with no more rows than columns, in which a type and its transpose share a kernel.</summary>
    private Layout Flat => IsTall ? type.Transposed : type.Dense;

    private Routine DualRows
    {
        get
        {
            const string Dual =
                "The transposed pseudoinverse of a matrix whose singular values are all plainly above the tolerance.";
            return type.Tracer.Kernel("TryPseudoInvertFullRank", Flat, Dual, fullRank.Tuning, kernel =>
            {
                var (a, tolerance) = (kernel.Read(kernel.In("a", Flat)).Widen(), kernel.In("tolerance", wide));
                var output = kernel.View(kernel.Numbers("x", Passing.WriteSpan, wide, Flat.Fields.Count), Flat.Rows, Flat.Columns);
                var x = GramSchmidt.DualRows(a, passes: type.Arithmetic.CanWiden ? 1 : 2);
                kernel.Guard(Acceptance.IsPlainlyOfFullRank(a, x, tolerance.Max(SingularKernels.DefaultTolerance(type))));
                kernel.Succeed(output, x);
            });
        }
    }

    /// <summary>
    /// The pseudoinverse in the wide scalar, and whether the matrix is plainly of full rank, without which it is unset.
    /// </summary>
    public (SymbolicMatrix X, Value IsFull) OfOblong(SymbolicMatrix a, Value tolerance)
    {
        var kernel = a.Kernel;
        var dual = kernel.Workspace("dual", Flat.Rows, Flat.Columns, wide);
        var isFull = kernel.Call(DualRows, IsTall ? a.ConjugateTranspose() : a, tolerance, dual);
        return (IsTall ? dual.Freeze() : dual.Freeze().ConjugateTranspose(), isFull);
    }
}
