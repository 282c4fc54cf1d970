using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>Jacobi's method: rotations Q that make Q·A·Qᵀ diagonal. The rows of Q are the eigenvectors.</summary>
internal static class SymmetricJacobi
{
    /// <param name="a">A real symmetric matrix near 1 in size.</param>
    /// <param name="normSquared">The square of its Frobenius norm.</param>
    public static (SymbolicMatrix Values, SymbolicMatrix Q) Diagonalize(SymbolicMatrix a, Value normSquared)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        var s = kernel.Workspace("s", a);
        var turns = kernel.Workspace("q", kernel.Identity(n, a.Sort));
        if (ThreeAxes.Serves(a))
        {
            ThreeAxes.Guess(a, axes =>
            {
                s.Set(kernel.Let("half", axes * a) * axes.Transpose());
                turns.Set(axes);
            });
        }

        // Only the lower triangle is kept up.
        (Value Row, Value Column) Lower(Value i, Value j) => ((i < j).Select(j, i), (i < j).Select(i, j));
        var negligible = kernel.Let("negligible", normSquared * Math.Pow(kernel.Arithmetic.Epsilon / 2, 2));
        Rotation.Sweep(kernel, n, (p, q) =>
        {
            return (negligible < s[q, p].AbsSquared(), Turn);

            void Turn()
            {
                var rotation = new Rotation(kernel, s[p, p], s[q, q], s[q, p]);
                s[p, p] -= rotation.Shift;
                s[q, q] += rotation.Shift;
                s[q, p] = 0;
                kernel.For("r", 0, n, r => kernel.If(!r.EqualTo(p) & !r.EqualTo(q), () =>
                {
                    var (first, second) = (Lower(r, p), Lower(r, q));
                    (s[first.Row, first.Column], s[second.Row, second.Column]) = rotation.Turn(
                        s[first.Row, first.Column], s[second.Row, second.Column]);
                }));
                rotation.TurnRows(turns, p, q);
            }
        });
        return (kernel.Vector(n, a.Sort, i => s[i, i]), turns);
    }
}
