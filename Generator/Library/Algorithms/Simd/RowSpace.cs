using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Gram–Schmidt with pivoting on the rows of a real matrix, which takes each row's direction out of a vector too. The rows
/// lie in the lanes, so every sum runs in the same order at every width.
/// </summary>
internal sealed class RowSpace
{
    private readonly Kernel kernel;
    private readonly int lanes;
    private readonly Dimension count;

    /// <summary>What is left of each row, as a column, and then of the vector.</summary>
    private readonly Workspace rest;
    private readonly Workspace squares;

    /// <summary>For each row, a bound on the multiples of the pivot rows that were taken from it.</summary>
    private readonly Workspace reach;

    /// <summary>The pivot row of each step, and the reciprocal of its squared length.</summary>
    private readonly Workspace directions;
    private readonly Workspace scales;

    public RowSpace(SymbolicMatrix a, SymbolicMatrix z, Value tolerance)
    {
        (kernel, count, lanes) = (a.Kernel, a.Rows, a.Kernel.StripWidth(a.Sort, a.Rows + 1));
        Workspace Zeros(string name, Dimension rows)
        {
            var zeros = kernel.PaddedWorkspace(name, rows, count + 1, a.Sort);
            ForStrips(j => kernel.For("i", 0, rows, i => zeros[kernel.Offset(i), j] = Zero(a.Sort)));
            return zeros;
        }

        (rest, squares, reach) = (Zeros("rest", a.Columns), Zeros("square", 1), Zeros("reach", 1));
        directions = kernel.CompactWorkspace("direction", a.Columns, a.Columns, a.Sort);
        scales = kernel.Workspace("directionScale", a.Columns, 1, a.Sort);
        ForEntries(i =>
        {
            kernel.For("j", 0, count, j => rest[i, kernel.Offset(j)] = a[j, i]);
            rest[i, count] = z[i];
        });
        ForStrips(j => squares[0, j] = Dots(j, i => rest.Strip(i, j, lanes)));
        var (_, longest, total) = Longest();
        var isModerate = (total > 0) & NumberRange.IsModerate(total, 2) & NumberRange.IsModerate(z.Total("size", x => x.Abs()));

        kernel.Note("The rest is dropped once it is below the tolerance, and no more than rounding.");
        var (byTolerance, byRounding) = (tolerance * tolerance * longest, total * Math.Pow(4 * kernel.Arithmetic.Epsilon, 2));
        var negligible = kernel.Let("negligible", (byTolerance < byRounding).Select(byTolerance, byRounding));
        var (rank, inverseSquares) = (kernel.Variable("rank", 0), kernel.Variable("inverseSquares", kernel.Constant(0, a.Sort)));
        kernel.Iterate("step", a.Columns, () =>
        {
            var (pivot, square, left) = Longest();
            var isDone = kernel.Let("isDone", !(negligible < left));
            kernel.If(!isDone, () =>
            {
                inverseSquares.Value += TakeOut(kernel.Offset(rank.Value), pivot, square);
                rank.Value += 1;
            });
            return isDone;
        });

        if (!kernel.Arithmetic.CanWiden)
            SweepBack(rank.Value);
        kernel.Note("The singular values that are kept must all be well above the tolerance, and above rounding.");
        var cut = kernel.Let("cut", tolerance.Max(64 * kernel.Arithmetic.Epsilon));
        Rank = rank.Value;
        IsClear = isModerate & total.IsFinite() & (total * inverseSquares.Value * (cut * cut) < 0.25);
    }

    public Value Rank { get; }

    /// <summary>Whether the singular values would give the same rank.</summary>
    public Value IsClear { get; }

    /// <summary>The part of the vector that is orthogonal to every row.</summary>
    public SymbolicMatrix Remainder => rest.Column(count);

    private Value Zero(Sort sort) => kernel.Constant(0, sort with { Lanes = lanes });

    private void ForStrips(Action<Value> body) => kernel.For("j", 0, count + 1, j => body(kernel.Offset(j)), lanes);

    private void ForEntries(Action<Value> body) => kernel.For("i", 0, rest.Rows, i => body(kernel.Offset(i)));

    private Value Dots(Value strip, Func<Value, Value> other) => kernel.Sum(
        rest.Sort with { Lanes = lanes }, 0, rest.Rows, i => rest.Strip(kernel.Offset(i), strip, lanes) * other(kernel.Offset(i)));

    private (Value Row, Value Square, Value Total) Longest()
    {
        var zero = kernel.Constant(0, rest.Sort);
        var (row, square, total) = (kernel.Variable("pivot", 0), kernel.Variable("longest", zero), kernel.Variable("total", zero));
        kernel.For("j", 0, count, j =>
        {
            var own = kernel.Let("own", squares[0, kernel.Offset(j)]);
            total.Value += own;
            kernel.If(square.Value < own, () => (row.Value, square.Value) = (j, own));
        });
        return (kernel.Offset(row.Value), square.Value, total.Value);
    }

    /// <summary>Returns a bound on what this adds to the squared norm of the pseudoinverse.</summary>
    private Value TakeOut(Value step, Value pivot, Value square)
    {
        ForEntries(i => directions[step, i] = rest[i, pivot]);
        var (scale, gain) = (kernel.Let("scale", 1 / square), kernel.Let("gain", reach[0, pivot] + 1));
        scales[step] = scale;
        ForStrips(j =>
        {
            var along = kernel.Let("along", Dots(j, i => directions[step, i]) * scale);
            var sum = kernel.Variable("sum", Zero(rest.Sort));
            ForEntries(i =>
            {
                var entries = rest[i, j] = kernel.Let("entries", rest.Strip(i, j, lanes) - (directions[step, i] * along));
                sum.Value += entries * entries;
            });
            (squares[0, j], reach[0, j]) = (sum.Value, reach.Strip(0, j, lanes) + (along.Abs() * gain));
        });
        return gain * gain * scale;
    }

    /// <summary>
    /// A short direction is not quite orthogonal to the earlier ones, and has put some of them back into the vector.
    /// </summary>
    private void SweepBack(Value rank)
    {
        kernel.Note("Take the directions out of the vector again, from the last to the first.");
        kernel.ForDown("k", 0, rank, k =>
        {
            var step = kernel.Offset(k);
            var dot = kernel.Sum(rest.Sort, 0, rest.Rows, i => directions[step, kernel.Offset(i)] * rest[kernel.Offset(i), count]);
            var along = kernel.Let("along", dot * scales[step]);
            ForEntries(i => rest[i, count] -= directions[step, i] * along);
        });
    }
}
