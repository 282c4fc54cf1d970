using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Inverts a 3×3 float struct R, or an affine one [R t; 0 1]. The columns of R⁻¹ are cross products of the rows of R over the
/// determinant, and the translation is −R⁻¹·t. The lanes are turned while they are floats, which costs least.
/// </summary>
internal sealed class CrossProducts
{
    private readonly Kernel kernel;
    private readonly SymbolicMatrix a;
    private readonly Sort precision;

    /// <summary>Whether it works on the transpose, so that the cross products are rows of the inverse.</summary>
    private readonly bool isByColumns;
    private readonly Row[] lines;
    private readonly List<Row> cofactors;
    private readonly Row first;
    private readonly Value determinant;
    private readonly Func<Value, Value> divide;

    private CrossProducts(SymbolicMatrix a, Sort precision, bool isByColumns)
    {
        (kernel, this.a, this.precision, this.isByColumns) = (a.Kernel, a, precision, isByColumns);
        lines = [.. Enumerable.Range(0, 3).Select(i => Pick(j => CellOf(i, j % a.Rows)).Named($"{Line}{i + 1}"))];
        kernel.Note($"The cofactors of a {Line} are the cross product of the other two. The fourth lanes cancel.");
        cofactors = [.. Enumerable.Range(0, 3).Select(i => (Terms(i, 1) - Terms(i, 2)).Named($"cofactors{i + 1}"))];
        first = lines[0].Where(j => j < 3).As(precision).Named("first");
        determinant = first.Zip(cofactors[0], (x, c) => x * c).Total("terms", "determinant");
        divide = kernel.DivisionBy(determinant, "scale");
    }

    private string Line => isByColumns ? "column" : "row";

    /// <summary>The inverse, computed in one precision and rounded to the stored one. Only its free entries are right.</summary>
    public static SymbolicMatrix Inverse(SymbolicMatrix a, Sort precision, Verdict? verdict) =>
        new CrossProducts(a, precision, isByColumns: a.Rows == 3 || a.Storage!.Layout!.EndsInUnitColumn).Inverse(verdict);

    /// <summary>Cramer's rule for a 3×3 matrix, in double.</summary>
    public static Row Solve(SymbolicMatrix a, SymbolicMatrix b, Verdict verdict) =>
        new CrossProducts(a, a.Kernel.Arithmetic.Wide, isByColumns: false).Solve(b, verdict);

    private static Row Squares(Row row) => row.Map(entry => entry * entry);

    private SymbolicMatrix Inverse(Verdict? verdict)
    {
        List<Row> numerators = [.. cofactors];
        if (a.Rows == 4)
        {
            kernel.Note("The translation, turned back.");
            var terms = Weighted("shift", i => Pick(_ => CellOf(i, 3)));
            numerators.Add(terms.Aggregate(Row.Zeros(kernel, 4, precision), (sum, term) => sum - term).Named("moved"));
        }

        verdict?.Require(IsClear(numerators));
        kernel.Note("The inverse is the cofactors over the determinant.");
        List<Row> x = [.. numerators.Select((row, i) => Quotients(row).Named($"quotients{i + 1}"))];
        return isByColumns ? SymbolicMatrix.FromRows(kernel, x) : Tiles.FromColumns(kernel, x);
    }

    private Row Solve(SymbolicMatrix b, Verdict verdict)
    {
        kernel.Note("The solution is the transposed cofactors times b, over the determinant.");
        var terms = Weighted("b", i => Row.Build(kernel, 4, b.Sort, (_, sort) => kernel.Convert(b[i], sort)));
        var numerators = terms.Aggregate((sum, term) => sum + term).Named("numerators");
        verdict.Require(IsClear([.. cofactors, numerators]));
        return Quotients(numerators).Named("solution");
    }

    private Value IsClear(List<Row> numerators)
    {
        kernel.Note("The determinant must stand well clear of the rounding error of its terms, and the result must fit a float.");

        // Each of three lanes has two terms, whose sizes add up to at most twice that of one and of their difference.
        var weights = Squares(Value.Named("margin", 3 * 2 * Math.Sqrt(2) * ReducedForm.Margin(a)) * first).Named("weights");
        var errors = (Squares(cofactors[0]) + Squares(Terms(0, 2))).Zip(weights, (squares, weight) => squares * weight);
        var sizes = numerators.Select(Squares).Aggregate((some, more) => some + more).Named("sizesSquared");
        var noise = (errors + (Value.Named("leastFloatSquared", 1e-76) * sizes)).Named("noiseSquared");
        return noise.All(bound => bound < determinant * determinant);
    }

    private Cell CellOf(int line, int place) => isByColumns ? a.Storage!.Layout![place, line] : a.Storage!.Layout![line, place];

    private Row Pick(Func<int, Cell> cellOf) => Windows.PickRow(kernel, a.Storage!, 4, cellOf);

    private Row Turned(int i, int by) =>
        lines[i].Shuffle(lane => lane < 3 ? (lane + by) % 3 : lane).As(precision).Named($"{Line}{i + 1}By{by}");

    private Row Terms(int i, int by) => Turned((i + 1) % 3, by).Zip(Turned((i + 2) % 3, 3 - by), (x, y) => x * y);

    private IEnumerable<Row> Weighted(string name, Func<int, Row> weightOf) =>
        cofactors.Select((row, i) => weightOf(i).As(precision).Named($"{name}{i + 1}").Zip(row, (weight, c) => weight * c));

    private Row Quotients(Row numerators) => new(kernel, a.Rows, numerators.Map(divide).As(Sort.Number).Blocks);
}
