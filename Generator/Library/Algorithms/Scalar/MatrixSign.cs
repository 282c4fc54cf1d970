using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The nearest positive semidefinite matrix as (A + A·sign A)/2, with the sign from Newton and Schulz's iteration. That takes only
/// products, and as many for every matrix, which suits a matrix in each lane. It need not find the sign of a tiny eigenvalue.
/// </summary>
internal sealed class MatrixSign(Kernel kernel, int size)
{
    /// <summary>Products go by square blocks of this side, whose sums all stay in registers.</summary>
    private const int Block = 3;

    /// <summary>
    /// A step takes x to αx·(3 − α²x²)/2. With α near √3 small eigenvalues would grow fastest, but the largest would become small,
    /// and rounding would then mix their vectors with others (Chen and Chow). This α keeps them above a fifth.
    /// </summary>
    private const double LargestStretch = 1.66;

    private readonly int padded = (size + Block - 1) / Block * Block;

    /// <param name="a">A matrix, of which it reads the lower triangle.</param>
    public SymbolicMatrix NearestSemidefinite(SymbolicMatrix a)
    {
        var (scaled, x, y, next) = (Room("scaled"), Room("x"), Room("y"), Room("next"));
        kernel.Tuned(unrolls: true, () => scaled.SetSymmetric(kernel.Matrix(padded, padded, a.Sort, (i, j) => i.Known < size ? a[i, j] : 0)));
        var unit = kernel.Tuned(unrolls: false, () => Start(scaled, x));

        kernel.Note("X becomes X·(3α·I − α³·X²)/2, and so the sign of A.");
        var stretches = Stretches();
        var growing = stretches.TakeWhile(stretch => stretch == LargestStretch).Count();
        kernel.Tuned(unrolls: false, () => kernel.For("step", 0, stretches.Count, step =>
        {
            var stretch = kernel.Let("stretch", Enumerable.Range(growing, stretches.Count - growing)
                .Aggregate(kernel.Constant(LargestStretch, a.Sort), (others, k) => step.EqualTo(k).Select(stretches[k], others)));
            var (linear, cubic) = (kernel.Let("linear", stretch * 1.5), kernel.Let("cubic", stretch * stretch * stretch * -0.5));
            Multiply(x, x, y, (square, isOnDiagonal) => isOnDiagonal ? (cubic * square) + linear : cubic * square);
            Multiply(x, y, next, (product, _) => product);
            Loop(i => x[0, i] = next[0, i]);
        }));

        kernel.Note("The projection is (A + A·X)/2.");
        Multiply(scaled, x, y, (product, _) => product);
        var unscale = kernel.Let("unscale", 1 / unit);
        return kernel.Matrix(size, size, a.Sort, (i, j) => (scaled[i, j] + y[i, j]) * 0.5 * unscale);
    }

    private Workspace Room(string name) => kernel.AlignedWorkspace(name, padded, padded, Sort.Number);

    /// <summary>Runs over the entries, as those of one long row.</summary>
    private void Loop(Action<Value> body) => kernel.For("i", 0, padded * padded, i => body(kernel.Offset(i)));

    /// <summary>Brings A near 1 by a power of two, which it returns, and sets X to A over its norm.</summary>
    private Value Start(Workspace a, Workspace x)
    {
        var unit = Scaling.UnitScale(a);
        Loop(i => a[0, i] *= unit);
        var norm = kernel.Let("norm", a.NormSquared("squares").Sqrt());

        kernel.Note("A norm that is not finite makes every entry NaN.");
        var shrink = kernel.Let("shrink", norm.EqualTo(0).Select(0, 1 / norm) + (norm - norm));
        Loop(i => x[0, i] = a[0, i] * shrink);
        return unit;
    }

    /// <summary>
    /// The α of each step. Together they bring every eigenvalue from 64·n·eps on to within 2·n·eps of 1. A smaller one goes
    /// most of the way, or is too small to matter.
    /// </summary>
    private List<double> Stretches()
    {
        var (stretches, tolerance) = (new List<double>(), 2 * size * kernel.Arithmetic.Epsilon);
        for (var least = 32 * tolerance; least < 1 - tolerance;)
        {
            var stretch = Math.Min(Math.Sqrt(3 / (1 + least + (least * least))), LargestStretch);
            double Image(double x) => stretch * x * (3 - (stretch * stretch * x * x)) / 2;
            stretches.Add(stretch);
            least = Math.Min(Image(least), Image(1));
        }

        return stretches;
    }

    /// <summary>Sets a function of each entry of the product of two symmetric matrices that commute, from its lower triangle.</summary>
    private void Multiply(Workspace a, Workspace b, Workspace result, Func<Value, bool, Value> finish) =>
        kernel.Tuned(unrolls: false, () => kernel.For("top", 0, padded, step: Block, body: top =>
        {
            kernel.For("left", 0, top, left => MultiplyBlock(kernel.Offset(top), kernel.Offset(left), isOnDiagonal: false), Block);
            MultiplyBlock(kernel.Offset(top), kernel.Offset(top), isOnDiagonal: true);

            void MultiplyBlock(Value row, Value column, bool isOnDiagonal)
            {
                var sums = (
                    from i in Enumerable.Range(0, Block)
                    from j in Enumerable.Range(0, isOnDiagonal ? i + 1 : Block)
                    select (I: i, J: j, Sum: kernel.Variable($"sum{i + 1}{j + 1}", kernel.Constant(0, a.Sort)))).ToList();
                kernel.For("k", 0, size, k =>
                {
                    var (first, second) = (kernel.Let("first", a.StartOf(kernel.Offset(k)) + row), kernel.Let("second", b.StartOf(kernel.Offset(k)) + column));
                    var rights = Enumerable.Range(0, Block).Select(j => kernel.Let($"b{j + 1}", b[0, second + j])).ToList();
                    foreach (var line in sums.GroupBy(sum => sum.I))
                    {
                        var factor = kernel.Let("factor", a[0, first + line.Key]);
                        foreach (var (_, j, sum) in line)
                            sum.Value += factor * rights[j];
                    }
                });
                var (corner, mirror) = (kernel.Let("corner", result.StartOf(row) + column), kernel.Let("mirror", result.StartOf(column) + row));
                foreach (var (i, j, sum) in sums)
                {
                    var entry = result[0, corner + ((i * padded) + j)] = kernel.Let("entry", finish(sum.Value, isOnDiagonal && i == j));
                    if (!isOnDiagonal || i != j)
                        result[0, mirror + ((j * padded) + i)] = entry;
                }
            }
        }));
}
