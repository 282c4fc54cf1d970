using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Hestenes' method: rotations Q that make the rows of W = Q·A orthogonal. Their lengths are the singular values.
/// </summary>
internal static class OneSidedJacobi
{
    // Below this share of ‖A‖ the fourth powers in a rotation would underflow.
    private const double SmallestRow = 1e-60;

    /// <param name="a">A matrix near 1 in size, with no more rows than columns.</param>
    /// <param name="normSquared">The square of its Frobenius norm.</param>
    /// <param name="tolerance">Rows far shorter than this share of the norm are left as they are.</param>
    public static (SymbolicMatrix W, SymbolicMatrix Q) Orthogonalize(SymbolicMatrix a, Value normSquared, Value tolerance)
    {
        var (kernel, eps) = (a.Kernel, a.Kernel.Arithmetic.Epsilon);
        var w = kernel.Workspace("w", a);
        var turns = kernel.Workspace("q", kernel.Identity(a.Rows, a.Sort));
        Value Dot(Value p, Value q) => kernel.Sum(a.Sort, 0, a.Columns, j => w[p, j] * w[q, j].Conjugate());
        if (ThreeAxes.Serves(a))
        {
            ThreeAxes.Guess(kernel.LetSymmetric("gram", kernel.Matrix(3, 3, a.Sort, Dot)), axes =>
            {
                w.Set(kernel.Let("turned", axes * a));
                turns.Set(axes);
            });
        }

        var share = kernel.Let("share", ((tolerance < eps).Select(tolerance, eps) * (1.0 / 16)) + SmallestRow);
        var negligible = kernel.Let("negligible", share * share * normSquared);
        var terms = (kernel.Convert(a.Columns, a.Sort) * 0.25).Max(1);
        var cosineSquared = kernel.Let("cosineSquared", eps * eps * (kernel.Arithmetic.CanWiden ? 1.0 / 16 : terms));
        Rotation.Sweep(kernel, a.Rows, (p, q) =>
        {
            var (pp, qq, pq) = (kernel.Let("pp", Dot(p, p)), kernel.Let("qq", Dot(q, q)), kernel.Let("pq", Dot(p, q)));
            var least = kernel.Arithmetic.BitsOf(a.Sort) == 32 ? NumberRange.Tiny(a) : 0;
            return (((pp * qq * cosineSquared) + least < pq.AbsSquared()) & (negligible < pp) & (negligible < qq), Turn);

            void Turn()
            {
                var rotation = new Rotation(kernel, pp, qq, pq);
                rotation.TurnRows(w, p, q);
                rotation.TurnRows(turns, p, q);
            }
        });
        return (w, turns);
    }
}
