using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// A solve by elimination with a row to a vector: A·C = L·U, where C scales the columns by powers of two and each row takes its
/// largest free entry. So the units of neither rows nor columns matter.
/// </summary>
/// <remarks>
/// The same substitutions with magnitudes bound |(L·U)⁻¹|·|L|, which tells whether A is far from singular. Each entry of the
/// right side shares a vector with its bound.
/// </remarks>
internal sealed class RowSolve
{
    private readonly Kernel kernel;
    private readonly Sort pair;
    private readonly Workspace sides;

    /// <summary>The least size of a column or a scaled row, with which the inverse still fits.</summary>
    private readonly Value least;

    private RowSolve(SymbolicMatrix b)
    {
        (kernel, pair) = (b.Kernel, b.Sort with { Lanes = Tiles.Size(b.Kernel, b.Sort) });
        least = Value.Named("least", Math.Sqrt(kernel.Arithmetic.TinyOf(b.Sort)));
        sides = kernel.Workspace("side", kernel.Vector(b.Rows, pair, i => (b[i] * Pair(1, 0)) + Pair(0, least)));
    }

    /// <summary>The solution, which can only be written whole.</summary>
    public static SymbolicMatrix Of(SymbolicMatrix a, SymbolicMatrix b, Verdict verdict) => new RowSolve(b).Solve(a, b, verdict);

    private SymbolicMatrix Solve(SymbolicMatrix a, SymbolicMatrix b, Verdict verdict)
    {
        var n = a.Rows;
        kernel.Note("Bring the sum of the sizes in each column near 1.");
        var sizes = Row.Sum(kernel, "columnSizes", a.Columns, a.Sort, n, i => a.Row(i).Map(entry => entry.Abs()));
        var scales = kernel.Workspace("columnScale", 1, a.Columns, a.Sort);
        scales.SetRow(0, sizes.Map(size => (size + least).UnitScale()));
        var scaled = SymbolicMatrix.ByRows(kernel, n, a.Columns, a.Sort, i => a.Row(i).Zip(scales.Row(0), (x, y) => x * y));
        var factors = new RowElimination(scaled, Forward);

        kernel.Note("Substitute back, a column at a time.");
        var (u, x) = (factors.Upper, kernel.Workspace("solution", n, 1, a.Sort));
        var totals = kernel.Variable("totals", kernel.Constant(0, pair));
        kernel.ForDown("k", 0, n, k =>
        {
            var (column, known) = (kernel.Let("column", factors.ColumnOf(k)), kernel.Let("known", sides[k]));
            kernel.ForDown("i", 0, k, i => sides[kernel.Offset(i)] += WithSize(-u[kernel.Offset(i), column]) * known);
            var entry = x[k] = known.AsScalar() * scales[0, column];
            totals.Value += kernel.Blend(lane => lane % 2 == 0, kernel.Convert(entry, pair), known);
        });

        kernel.Note("No pivot may have grown, nothing may have left the range, and n²·eps times the bound must be below 1.");
        var (steps, rightSize) = (kernel.Convert(n, a.Sort), b.Total("rightSize", entry => entry.Abs()));
        verdict.Require(factors.HasNotGrown(scaled.NormSquared("normSquared")));
        verdict.Require(sizes.All(size => size.IsFinite()) & totals.Value.IsFinite());
        verdict.Require((rightSize > NumberRange.Tiny(a)) | rightSize.EqualTo(0));
        verdict.Require(kernel.Lane(totals.Value, 1) * (steps * steps) < Value.Named("maxCondition", 1 / kernel.Arithmetic.Epsilon));
        return new SymbolicMatrix(kernel, n, 1, a.Sort, (_, _) => throw new InvalidOperationException("Write it before reading it."))
        {
            Scatter = target => kernel.For("k", 0, n, k => target[factors.ColumnOf(k)] = x[k]),
        };
    }

    /// <summary>Divides a side by its pivot, and gives what takes a multiple of it from a later one.</summary>
    private Action<Value, Value> Forward(Value k, Value reciprocal)
    {
        var own = sides[k] = kernel.Let("own", (sides[k] * WithSize(reciprocal)) + Pair(0, 1));
        var taken = kernel.Let("taken", own + Pair(0, 1));
        return (i, factor) => sides[i] += WithSize(-factor) * taken;
    }

    private Value Pair(Value first, Value second) => kernel.Hint("pair", kernel.Gather(pair, lane => lane % 2 == 0 ? first : second));

    /// <summary>A number beside its magnitude.</summary>
    private Value WithSize(Value number)
    {
        var twice = number.Sort.IsVector ? kernel.Lowest(number, pair.Lanes) : kernel.Convert(number, pair);
        return twice.Max(twice * Pair(1, -1));
    }
}
