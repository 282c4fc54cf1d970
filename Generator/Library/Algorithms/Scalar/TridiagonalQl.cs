using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Reflections to tridiagonal form, then the implicit QL iteration: a rotation Q that makes Q·A·Qᵀ diagonal. No sum runs
/// along a group of columns, so every machine gives the same bits.
/// </summary>
internal sealed class TridiagonalQl
{
    /// <summary>An eigenvalue takes two or three.</summary>
    private const int MostSteps = 60;

    private readonly Kernel kernel;
    private readonly Dimension n;
    private readonly Workspace q;
    private readonly Workspace diagonal;

    /// <summary>Entry k stands between diagonal entries k and k + 1.</summary>
    private readonly Workspace links;

    /// <param name="a">A real symmetric matrix near 1 in size.</param>
    /// <param name="normSquared">The square of its Frobenius norm.</param>
    public TridiagonalQl(SymbolicMatrix a, Value normSquared)
    {
        (kernel, n) = (a.Kernel, a.Rows);
        (diagonal, links) = (kernel.Workspace("diagonal", n, 1, a.Sort), kernel.Workspace("link", n, 1, a.Sort));
        q = Zeros("q", n);
        kernel.For("i", 0, n, i => q[i, i] = 1);
        Reduce(a);

        kernel.Note("Each of the n − 2 reflections turned the sign of the determinant. The first row makes up for that.");
        q[0, 0] = 1 - (2 * ((Value)n & 1));
        links[0] *= q[0, 0];
        var negligible = kernel.Let("negligible", normSquared * Math.Pow(kernel.Arithmetic.Epsilon / 2, 2));
        kernel.For("first", 0, n - 1, first => kernel.Iterate("step", MostSteps, () =>
        {
            kernel.Note("The block that starts here ends at the first negligible link.");
            var last = kernel.Variable("last", first);
            kernel.Iterate("search", n, () =>
            {
                var isEnd = kernel.Let("isEnd", !(negligible < links[last.Value].AbsSquared()));
                last.Value += isEnd.Select(0, 1);
                return isEnd;
            });
            kernel.If(first < last.Value, () => Step(first, last.Value));
            return last.Value.EqualTo(first);
        }));
    }

    public SymbolicMatrix Values => diagonal;

    /// <summary>Its rows are the eigenvectors.</summary>
    public Workspace Q => q;

    private Workspace Zeros(string name, Dimension rows)
    {
        var zeros = kernel.PaddedWorkspace(name, rows, n, diagonal.Sort);
        kernel.For("i", 0, rows, i => zeros.ForPaddedColumns(j => zeros[i, j] = j.Zero));
        return zeros;
    }

    private void Reduce(SymbolicMatrix a)
    {
        var (s, v, w) = (Zeros("s", n), Zeros("v", 1), Zeros("w", 1));
        s.Set(a);
        kernel.For("k", 0, n - 2, k =>
        {
            kernel.Note("The reflection that gathers the end of row k into one entry.");
            var reflection = Reflection.Of(s[k, k + 1], kernel.Sum(s.Sort, k + 1, n, j => s[k, j].AbsSquared()));
            (links[k], v[0, k], v[0, k + 1]) = (reflection.Image, 0, reflection.Head);
            kernel.For("j", k + 2, n, j => v[0, j] = s[k, j]);
            void ForLaterRows(Action<Value> body) => kernel.For("i", k + 1, n, i => body(kernel.Offset(i)));
            Value Combined(Workspace rows, ColumnGroup j) =>
                kernel.Let("combined", reflection.Tau * j.Sum(k + 1, n, i => v[0, kernel.Offset(i)] * rows[kernel.Offset(i), j]));

            kernel.Note("From both sides it takes v·wᵀ + w·vᵀ away.");
            q.ForPaddedColumns(j => w[0, j] = Combined(s, j));
            var half = kernel.Let("half", reflection.Tau * 0.5 * kernel.Sum(s.Sort, k + 1, n, j => v[0, j] * w[0, j]));
            q.ForPaddedColumns(j => w[0, j] -= half * v[0, j]);
            q.ForPaddedColumns(j =>
            {
                var (vPart, wPart, turned) = (kernel.Let("vPart", v[0, j]), kernel.Let("wPart", w[0, j]), Combined(q, j));
                ForLaterRows(i =>
                {
                    s[i, j] -= (v[0, i] * wPart) + (w[0, i] * vPart);
                    q[i, j] -= v[0, i] * turned;
                });
            });
        });
        diagonal.Set(s.Diagonal());
        (links[n - 2], links[n - 1]) = (s[n - 2, n - 1], 0);
    }

    /// <summary>Chases a bulge from the last row of a block to its first, with Wilkinson's shift.</summary>
    private void Step(Value first, Value last)
    {
        var gap = kernel.Let("gap", (diagonal[first + 1] - diagonal[first]) / (2 * links[first]));
        var shift = kernel.Let("shift", diagonal[first] - (links[first] / (gap + (gap.Sign() * ((gap * gap) + 1).Sqrt()))));
        Variable Start(string name, Value value) => kernel.Variable(name, kernel.Convert(value, diagonal.Sort));
        var (sine, cosine, moved, lead) =
            (Start("sine", 1), Start("cosine", 1), Start("moved", 0), Start("lead", diagonal[last] - shift));
        kernel.ForDown("i", first, last, counter =>
        {
            var i = kernel.Offset(counter);
            var (bulge, link) = (kernel.Let("bulge", sine.Value * links[i]), kernel.Let("link", cosine.Value * links[i]));
            var square = kernel.Let("square", (bulge * bulge) + (lead.Value * lead.Value));
            var isEmpty = kernel.Let("isEmpty", square < NumberRange.Tiny(q));
            var radius = links[i + 1] = kernel.Let("radius", square.Sqrt());
            var scale = kernel.Let("scale", radius * (1 / square));
            var (s, c) = (sine.Value = isEmpty.Select(0, bulge * scale), cosine.Value = isEmpty.Select(1, lead.Value * scale));
            var below = kernel.Let("below", diagonal[i + 1] - moved.Value);
            var mixed = kernel.Let("mixed", ((diagonal[i] - below) * s) + (2 * link * c));
            diagonal[i + 1] = below + (moved.Value = s * mixed);
            lead.Value = (c * mixed) - link;
            q.ForPaddedColumns(j =>
            {
                var (upper, lower) = (kernel.Let("upper", q[i, j]), kernel.Let("lower", q[i + 1, j]));
                (q[i, j], q[i + 1, j]) = ((c * upper) - (s * lower), (s * upper) + (c * lower));
            });
        });
        diagonal[first] -= moved.Value;
        (links[first], links[last]) = (lead.Value, 0);
    }
}
