using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>
/// The floating-point pseudoinverse: a fast method for a matrix that is plainly of full rank, and then the singular values.
/// </summary>
/// <param name="type">A general type.</param>
internal sealed class PseudoInverseKernels(MatrixType type)
{
    private readonly Sort wide = type.Arithmetic.Wide;

    public int FullRank => Math.Min(type.Own.Rows, type.Own.Columns);

    public string Method =>
        (type.Shape.IsSquare ? "The inverse" : "Gram–Schmidt")
        + " for a matrix that is plainly of full rank, and otherwise one-sided Jacobi.";

    /// <summary>Takes A and the tolerance, writes X, and returns the rank.</summary>
    public Routine PseudoInvert => type.Kernel("PseudoInvert", "The pseudoinverse. Returns the rank.", type.PerEntry, kernel =>
    {
        var (a, tolerance, x) = (kernel.In("a", type.Dense), kernel.In("tolerance", wide), kernel.Out("x", type.Transposed));
        void ByAnyRank() => kernel.Return(type.Call(kernel, SingularKernels.PseudoInvert, a, tolerance, x));
        if (type.Shape.IsSquare)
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
        kernel.Guard(inverse.Attempt(kernel, inverse.Stable, a, x));
        kernel.Return(type.Call(kernel, SingularKernels.IsPlainlyOfFullRank, a, x, tolerance));
    });

    private bool IsTall => type.Own.Rows > type.Own.Columns;

    /// <summary>The shape with no more rows than columns, in which a type and its transpose share a kernel.</summary>
    private Layout Flat => IsTall ? type.Transposed : type.Dense;

    private Routine DualRows
    {
        get
        {
            const string Summary =
                "The transposed pseudoinverse of a matrix whose singular values are all plainly above the tolerance.";
            var declared = type.Declared;
            var tuning = Flat.Columns < 4 ? declared.Cubic : declared.InVectors(declared.Cubic);
            return type.Tracer.Kernel("TryPseudoInvertFullRank", Flat, Summary, tuning, kernel =>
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
