using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Elimination of widened floats with no pivoting. A double has 29 bits to spare for the growth that pivoting would prevent, and
/// a bound tells whether they were enough. In Bareiss's form each entry is a minor, and no step waits for its own division.
/// </summary>
/// <remarks>It goes from the last row up, so that the rows lose their last vectors.</remarks>
internal sealed class RowBareiss
{
    private readonly Kernel kernel;
    private readonly SymbolicMatrix a;
    private readonly int n;
    private readonly Row[] rows;
    private readonly Value[] reciprocals;

    /// <summary>For each column, the sum of its squares in A, and that of all that was met in it on the way.</summary>
    private readonly Row lengths;
    private readonly Row met;

    /// <summary>What each step does to a right-hand side.</summary>
    private readonly Value[] sides;

    /// <param name="a">The matrix.</param>
    /// <param name="b">A right-hand side, for a solve.</param>
    public RowBareiss(SymbolicMatrix a, SymbolicMatrix? b = null)
    {
        (kernel, this.a, n) = (a.Kernel, a, a.Rows);
        rows = [.. Enumerable.Range(0, n).Select(i => a.Row(i).Named($"row{i + 1}"))];
        sides = [.. Enumerable.Range(0, n).Select(i => kernel.Convert(b?[i] ?? 0, rows[i].Sort))];
        reciprocals = [.. Enumerable.Repeat(kernel.Constant(1, rows[0].Sort), n + 1)];

        // With this floor no product of four underflows, and an inverse that passes the tests fits a float.
        met = lengths = SquaresOfRows(n, Value.Named("leastSquare", 1e-60)).Named("lengthsSquared");
        for (var k = n - 1; k > 0; k--)
        {
            ClearColumn(k);

            // An error in proportion to the last entry is no matter to the determinant, which is that entry.
            if (k == 1 && b is null)
                break;
            var (squares, scale) = (SquaresOfRows(k, NumberRange.Tiny(a)).Before(k), reciprocals[k] * reciprocals[k]);
            met = (met + (scale * squares)).Named("metSquared");
        }

        Determinant = kernel.Let("determinant", rows[0][0]);
        reciprocals[0] = 1 / rows[0].Spread(0);
    }

    public Value Determinant { get; }

    /// <summary>Whether the determinant is right to the last digit of a float, and above a share of Hadamard's bound.</summary>
    public Value IsAccurate(double leastShare = 0)
    {
        kernel.Note("Rounding moves each column by a few ulps of all that was met in it. Hadamard's bound says what that can do.");
        var padding = Row.Build(kernel, n, a.Sort, (start, sort) => kernel.Gather(sort, lane => start + lane < n ? 0 : 1));
        var padded = lengths + padding;
        var growth = met.Zip(padded, (all, length) => all / length).Total("growth").AsScalar();
        var volume = kernel.AcrossLanes("volume", padded.Blocks.Aggregate((x, y) => x * y), (x, y) => x * y).AsScalar();
        var errorShare = Value.Named("errorShareSquared", Math.Pow(8.0 * n / kernel.Arithmetic.HeadroomOf(a.Sort), 2));
        var least = volume * ((growth * errorShare) + Value.Named("leastShareSquared", leastShare * leastShare));
        var square = kernel.Let("square", Determinant * Determinant);
        return (least + NumberRange.Tiny(a) < square) & square.IsFinite();
    }

    /// <summary>The solution, rounded to floats, with the tests that A is far from singular.</summary>
    public SymbolicMatrix Solve(Verdict verdict)
    {
        kernel.Note("Substitute forward. Each row is zero after its pivot.");
        var x = new Value[n];
        for (var k = 0; k < n; k++)
        {
            var rest = Enumerable.Range(0, k).Aggregate(sides[k], (others, j) => others - (rows[k].Spread(j) * x[j]));
            x[k] = kernel.Let($"x{k + 1}", rest * reciprocals[k]);
        }

        var solution = Row.Build(kernel, n, a.Sort, (start, sort) => Enumerable.Range(start, Math.Min(sort.Lanes, n - start))
            .Aggregate(kernel.Constant(0, sort), (others, k) => kernel.Blend(lane => start + lane == k, x[k], others)))
            .As(Sort.Number).Named("solution");
        verdict.Require(IsAccurate(leastShare: ReducedForm.Margin(a)) & solution.All(entries => entries.IsFinite()));
        return SymbolicMatrix.ColumnOf(kernel, solution);
    }

    private void ClearColumn(int k)
    {
        kernel.Note($"Row {k + 1} clears its column above. The last pivot is divided out.");
        var pivot = kernel.Let($"pivot{k + 1}", rows[k].Spread(k));
        var (ratio, last) = (kernel.Let("ratio", pivot * reciprocals[k + 1]), reciprocals[k + 1]);
        var (pivotRow, pivotSide) = ((last * rows[k]).Named("pivotRow"), kernel.Let("pivotSide", last * sides[k]));
        reciprocals[k] = kernel.Let($"scale{k + 1}", 1 / pivot);
        for (var i = k - 1; i >= 0; i--)
        {
            var factor = kernel.Let("factor", rows[i].Spread(k));
            rows[i] = ((ratio * rows[i]) - (factor * pivotRow)).Named($"row{i + 1}");
            sides[i] = kernel.Let($"side{i + 1}", (ratio * sides[i]) - (factor * pivotSide));
        }
    }

    /// <summary>The sums of the squares in the columns of the first rows, above a floor that covers any underflow.</summary>
    private Row SquaresOfRows(int count, Value floor) =>
        rows.Take(count).Aggregate(Row.Gather(kernel, n, a.Sort, _ => floor), (sum, row) => sum + row.Map(entry => entry * entry));
}
