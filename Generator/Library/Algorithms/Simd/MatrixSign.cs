using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The nearest positive semidefinite matrix as (A + A·sign A)/2, with the sign from Newton and Schulz's iteration. That takes only
/// products, and as many for every matrix, which suits a matrix in each lane. It need not find the sign of a tiny eigenvalue.
/// </summary>
internal sealed class MatrixSign
{
    /// <summary>Products go by square blocks of this side, whose sums all stay in registers.</summary>
    private const int Block = 3;

    /// <summary>
    /// A step takes x to αx·(3 − α²x²)/2. With α near √3 small eigenvalues would grow fastest, but the largest would become small,
    /// and rounding would then mix their vectors with others (Chen and Chow). This α keeps them above a fifth.
    /// </summary>
    private const double LargestStretch = 1.66;

    private readonly Kernel kernel;
    private readonly int size;
    private readonly LaneMemory memory;

    /// <summary>The distances in memory between entries, rows and matrices. Rows are padded with zeros to whole blocks.</summary>
    private readonly int pitch, rowPitch, matrixPitch;

    public MatrixSign(Kernel kernel, int size)
    {
        var padded = (size + Block - 1) / Block * Block;
        (this.kernel, this.size, memory) = (kernel, size, new LaneMemory(kernel, "matrices", 4 * padded * padded));
        (pitch, rowPitch, matrixPitch) = (memory.Pitch, memory.Pitch * padded, memory.Pitch * padded * padded);
    }

    // The memory holds A, then Y, and then X in one of two places by turns.
    private int PlaceOfY => matrixPitch;

    private int FirstPlaceOfX => 2 * matrixPitch;

    /// <param name="a">A matrix, of which it reads the lower triangle.</param>
    public SymbolicMatrix NearestSemidefinite(SymbolicMatrix a)
    {
        kernel.Tuned(unrolls: true, () => kernel.For("i", 0, rowPitch / pitch, i => kernel.For("j", 0, rowPitch / pitch, j =>
            memory[(i * rowPitch) + (j * pitch)] = Math.Max(i.Known, j.Known) < size ? a.MirrorLower()[i, j] : 0)));
        var unscale = kernel.Let("unscale", 1 / kernel.Tuned(unrolls: false, Start));
        kernel.Tuned(unrolls: false, Iterate);
        return kernel.Matrix(size, size, a.Sort, (i, j) =>
            (memory[(i * rowPitch) + (j * pitch)] + memory[PlaceOfY + (i * rowPitch) + (j * pitch)]) * 0.5 * unscale);
    }

    private void ForEntries(Action<Value> body) => kernel.For("i", 0, matrixPitch, i => body(kernel.Offset(i)), pitch);

    /// <summary>Brings A near 1 by a power of two, which it returns, and sets X to A over its norm.</summary>
    private Value Start()
    {
        var largest = kernel.Variable("largest", kernel.Constant(0, Sort.Number));
        var squares = kernel.Variable("squares", kernel.Constant(0, Sort.Number));
        ForEntries(i => largest.Value = largest.Value.Max(memory[i].Abs()));
        var unit = kernel.Let("unit", largest.Value.UnitScale());
        ForEntries(i => squares.Value += (memory[i] = kernel.Let("scaled", memory[i] * unit)).AbsSquared());

        kernel.Note("A norm that is not finite makes every entry NaN.");
        var norm = kernel.Let("norm", squares.Value.Sqrt());
        var shrink = kernel.Let("shrink", norm.EqualTo(0).Select(0, 1 / norm) + (norm - norm));
        ForEntries(i => memory[i + FirstPlaceOfX] = memory[i] * shrink);
        return unit;
    }

    /// <summary>Leaves A·sign A in Y. All products share one loop, so that their code stands once.</summary>
    private void Iterate()
    {
        var stretches = Stretches();
        var (growing, last) = (stretches.TakeWhile(stretch => stretch == LargestStretch).Count(), 2 * stretches.Count);
        var x = kernel.Variable("x", FirstPlaceOfX);
        kernel.For("product", 0, last + 1, product =>
        {
            kernel.Note("By turns Y = (3α·I − α³·X²)/2 and X = X·Y. X becomes the sign of A, and the last product is Y = A·X.");
            var stretch = kernel.Let("stretch", Enumerable.Range(growing, stretches.Count - growing)
                .Aggregate(
                    kernel.Constant(LargestStretch, Sort.Number),
                    (others, k) => product.EqualTo(2 * k).Select(stretches[k], others)));
            var (isEven, other) = (kernel.Let("isEven", (product & 1).EqualTo(0)), (2 * FirstPlaceOfX) + matrixPitch - x.Value);
            var isSquare = kernel.Let("isSquare", isEven & (product < last));
            var factor = kernel.Let("factor", isSquare.Select(stretch * stretch * stretch * -0.5, 1));
            var shift = kernel.Let("shift", isSquare.Select(stretch * 1.5, 0));
            var (first, second) =
                (kernel.Let("first", (product < last).Select(x.Value, 0)), kernel.Let("second", isEven.Select(x.Value, PlaceOfY)));
            var target = kernel.Let("target", isEven.Select(PlaceOfY, other));
            Multiply(new Product(first, second, target, factor, shift));
            x.Value = isEven.Select(x.Value, target);
        });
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

    /// <summary>The factors are symmetric and commute, so the lower triangle of their product gives all of it.</summary>
    private void Multiply(Product product) => kernel.For("top", 0, rowPitch, step: Block * pitch, body: top =>
    {
        kernel.For("left", 0, top, left => MultiplyBlock(product, top, left), Block * pitch);
        MultiplyBlock(product, top, top);
    });

    /// <summary>Rows and columns are given as distances along a row.</summary>
    private void MultiplyBlock(Product product, Value top, Value left)
    {
        var (isOnDiagonal, indices) = (top == left, Enumerable.Range(0, Block).ToList());
        var sums = indices.ConvertAll(i => indices.Take(isOnDiagonal ? i + 1 : Block)
            .Select(j => kernel.Variable($"sum{i + 1}{j + 1}", kernel.Constant(0, Sort.Number))).ToList());
        var (rows, columns) =
            (kernel.Let("rows", kernel.Offset(product.First + top)), kernel.Let("columns", kernel.Offset(product.Second + left)));
        kernel.For("k", 0, size * rowPitch, step: rowPitch, body: k =>
        {
            var (atRows, atColumns) = (kernel.Let("atRows", rows + k), kernel.Let("atColumns", columns + k));
            var b = indices.ConvertAll(j => kernel.Let($"b{j + 1}", memory[atColumns + (j * pitch)]));
            foreach (var i in indices)
            {
                var a = kernel.Let("a", memory[atRows + (i * pitch)]);
                for (var j = 0; j < sums[i].Count; j++)
                    sums[i][j].Value += a * b[j];
            }
        });

        Value Corner(string name, Value row, Value column) =>
            kernel.Let(name, kernel.Offset(product.Target + (row * (rowPitch / pitch)) + column));
        var (corner, mirror) = (Corner("corner", top, left), Corner("mirror", left, top));
        foreach (var (i, j) in indices.SelectMany(i => sums[i].Select((_, j) => (i, j))))
        {
            var isMiddle = isOnDiagonal && i == j;
            var entry = kernel.Let("entry", (sums[i][j].Value * product.Factor) + (isMiddle ? product.Shift : 0));
            memory[corner + ((i * rowPitch) + (j * pitch))] = entry;
            if (!isMiddle)
                memory[mirror + ((j * rowPitch) + (i * pitch))] = entry;
        }
    }

    /// <summary>Target = factor·First·Second + shift·I, with each matrix given by its place.</summary>
    private sealed record Product(Value First, Value Second, Value Target, Value Factor, Value Shift);
}
