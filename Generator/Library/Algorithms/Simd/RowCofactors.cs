using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The reduced form with a row to a vector. Rotating three lanes, or swapping four by XOR, is an even permutation. So
/// the matrix whose entry (i, g) is row i under permutation g has det A in every lane, and the cofactors of its first
/// column are all the cofactors of A, signs included.
/// </summary>
internal sealed class RowCofactors
{
    private readonly SymbolicMatrix a;
    private readonly Kernel kernel;
    private readonly int n;
    private readonly bool isSigned;
    private readonly Row[] rows;
    private readonly List<Minors> minors;

    /// <param name="a">The matrix.</param>
    /// <param name="isSigned">False to take every term as positive.</param>
    public RowCofactors(SymbolicMatrix a, bool isSigned = true)
    {
        (this.a, kernel, n, this.isSigned) = (a, a.Kernel, a.Rows, isSigned);
        rows = [.. Enumerable.Range(0, n).Select(i => a.Row(i).Named(Name($"row{i + 1}")))];
        var (sort, count) = (rows[0].Sort, rows[0].Blocks.Count);
        Row Turned(Value i, Value g) => Turn(rows[i.Known], g.Known).Named(Name($"row{i.Ordinal}{TurnName(g.Known)}"));
        Minors OfBlock(int block) => new(
            kernel.Matrix(n, n, sort, (i, g) => Turned(i, g).Blocks[block]),
            Name("minor"),
            Row.BlockSuffix(block, count, sort.Lanes),
            isSigned);
        minors = [.. Enumerable.Range(0, count).Select(OfBlock)];
    }

    /// <summary>A in the precision for bounds. Floats serve where doubles take two vectors: overflow only raises a doubt.</summary>
    private SymbolicMatrix Bounded => rows[0].Blocks.Count > 1 ? a.Narrow() : a;

    /// <summary>The determinant, in every lane.</summary>
    public Value Determinant()
    {
        kernel.Note(n == 3
            ? "The cofactors of a row are the cross product of the other two."
            : "With lanes swapped by XOR 1, 2 and 3, three vectors of 2×2 minors give the cofactors of two rows.");
        return AlongFirstRow("determinant");
    }

    public SymbolicMatrix Inverse(Verdict? verdict, bool isSymmetric = false)
    {
        var (noise, determinant) = (NoiseInTime(), Determinant());
        var divide = kernel.DivisionBy(determinant, "scale");
        kernel.Note("The inverse is the transposed cofactors over the determinant.");
        var cofactors = Enumerable.Range(0, n).Select(Cofactors).ToList();
        List<Row> columns = [.. cofactors.Select((row, j) => row.Map(divide).As(Sort.Number).Named($"column{j + 1}"))];
        var x = isSymmetric ? SymbolicMatrix.FromRows(kernel, columns) : Tiles.FromColumns(kernel, columns);
        verdict?.Require(IsClear(noise(), determinant, x.IsFinite));
        return x;
    }

    /// <summary>Sylvester's test of a symmetric 4×4 matrix whose rows are one vector each.</summary>
    public Value HasPositiveMinors()
    {
        kernel.Note("It is definite if its four leading minors are positive.");
        var first = kernel.Blend(lane => lane == 0, rows[0].Blocks[0], AlongFirstRow("determinant"));
        var last = kernel.Blend(lane => lane == 2, minors[0].Of(rows: 0b0011, columns: 0b1100), Cofactors(3).Blocks[0]);
        return kernel.Let("leadingMinors", kernel.Blend(lane => lane < 2, first, last)) > 0;
    }

    /// <summary>Cramer's rule, as a row. It has a small residual only if A is wider than the stored numbers.</summary>
    public Row Solve(SymbolicMatrix b, Verdict verdict)
    {
        var (noise, determinant) = (NoiseInTime(), Determinant());
        var divide = kernel.DivisionBy(determinant, "scale");
        kernel.Note("The solution is the transposed cofactors times b, over the determinant.");
        var x = Row.Sum(kernel, "sum", n, a.Sort, n, i => b[i] * Cofactors(i.Known)).Map(divide).As(Sort.Number).Named("solution");
        Value HasFiniteInverse() => Row.Sum(kernel, "checksum", n, a.Sort, n, i => Cofactors(i.Known).Map(c => c.Abs()))
            .Map(divide).As(Sort.Number).All(sum => sum.IsFinite());
        verdict.Require(IsClear(noise(), determinant, HasFiniteInverse) & x.All(entries => entries.IsFinite()));
        return x;
    }

    /// <summary>The same where it is not, so that the residual is tested. The test need not wait for the division.</summary>
    public Row SolveAndTest(SymbolicMatrix b, Verdict verdict)
    {
        var (noise, determinant, tiny) = (Noise(), Determinant(), NumberRange.Tiny(a));
        verdict.Require(noise.All(bound => bound < determinant.Abs()));

        kernel.Note("The solution is y over the determinant d, where y is the transposed cofactors times b.");
        var y = (TimesPair(b, 0) + (n == 4 ? TimesPair(b, 2) : b[2] * Cofactors(2))).Named("y");
        var x = y.Map(kernel.DivisionBy(determinant, "scale")).Named("solution");

        // Of the 8·eps that a solve promises, the rest covers the rounding of the test and of the division.
        kernel.Note("Each entry of d·b − A·y must be within 6·eps·(|A|·|y| + |d·b|), summed over the rows.");
        var right = (determinant * b.AsRow()).Named("right");
        var residual = (right - a.Times(y, "image")).Named("residual");
        var terms = y.Zip(ColumnSums(n), (entry, size) => entry.Abs() * size) + right.Map(entry => entry.Abs());
        var allowed = kernel.Let("allowed", terms.Total("size") * Value.Named("sixEpsilons", 6 * kernel.Arithmetic.Epsilon));
        verdict.Require(residual.All(error => error.Abs() + tiny < allowed) & x.All(entries => (entries + allowed).IsFinite()));
        return x;
    }

    /// <summary>The noise: now if it can share the rows at hand, and otherwise from A anew, once their registers are free.</summary>
    private Func<Row> NoiseInTime()
    {
        var early = Bounded == a ? Noise() : null;
        return () =>
        {
            if (early is null && a.Origin is { IsInput: true } input)
                kernel.Spill(input);
            return early ?? Noise();
        };
    }

    /// <summary>The sum of the sizes of all the determinant's terms, in every lane.</summary>
    private Value Permanent() => new RowCofactors(Bounded.Map(x => x.Abs()).As(a.Sort), isSigned: false).AlongFirstRow("permanent");

    private Value AlongFirstRow(string name) => rows[0].Zip(Cofactors(0), (x, c) => x * c).Total(Name("terms"), name);

    /// <summary>Above each of these, the determinant is clear of rounding and underflow, and the inverse is finite.</summary>
    public Row Noise()
    {
        kernel.Note("A quick bound on the rounding error of the determinant's terms, a share of them to each lane.");
        var sums = ColumnSums(n - 1).Named("columnSums");
        var last = Bounded.Row(n - 1).Map(x => x.Abs() * Value.Named("quickMargin", n * ReducedForm.Margin(a)));
        var errors = Enumerable.Range(1, n - 1)
            .Aggregate(last, (product, g) => product.Zip(Turn(sums, g).Named($"sums{TurnName(g)}"), (x, y) => x * y)).Named("errors");

        kernel.Note("No cofactor exceeds a power of the largest column sum.");
        var powers = ColumnSums(n).Named("wholeSums").Map(sum => Enumerable.Repeat(sum, n - 1).Aggregate((x, y) => x * y) + 1);
        return (errors + (NumberRange.Tiny(a.Narrow()) * powers)).As(a.Sort).Named("noise");
    }

    public Value IsClear(Row noise, Value determinant, Func<Value> hasFiniteInverse)
    {
        kernel.Note("The determinant must stand well clear of that error. Where the bound leaves doubt, add up the terms.");
        var isClear = kernel.Variable("isAccepted", Value.True);
        kernel.Unless(noise.All(block => block < determinant.Abs()), () =>
        {
            var clears = kernel.Let("isClear", Permanent() * Value.Named("margin", ReducedForm.Margin(a)) < determinant.Abs());
            isClear.Value = clears & (a.Sort.Kind == SortKind.Wide ? hasFiniteInverse() : Value.True);
        });
        return isClear.Value;
    }

    /// <summary>
    /// The cofactors of two neighbouring rows, weighted by b. They are those of the first with a blend of both in place of the
    /// second, which holds fewer vectors at once.
    /// </summary>
    private Row TimesPair(SymbolicMatrix b, int i)
    {
        var blend = ((b[i] * rows[i + 1]) - (b[i + 1] * rows[i])).Named($"blend{i + 1}{i + 2}");
        return new RowCofactors(SymbolicMatrix.FromRows(kernel, [.. rows.Select((row, k) => k == i + 1 ? blend : row)])).Cofactors(i);
    }

    /// <summary>The sums of the sizes in each column, over the first rows.</summary>
    private Row ColumnSums(int count) =>
        Enumerable.Range(0, count).Select(i => Bounded.Row(i).Map(x => x.Abs())).Aggregate((x, y) => x + y);

    private Row Cofactors(int i) => new(kernel, n, [.. minors.Select(block => block.Cofactor(i, 0, Name($"cofactors{i + 1}")))]);

    private string Name(string signed) => isSigned ? signed : "abs" + char.ToUpperInvariant(signed[0]) + signed.Substring(1);

    private string TurnName(int g) => n == 3 ? $"By{g}" : $"Xor{g}";

    private Row Turn(Row row, int g) => (n, g) switch
    {
        (3, _) => row.Shuffle(lane => lane < 3 ? (lane + g) % 3 : lane),
        (_, 3) => Turn(Turn(row, 2), 1),
        _ => row.Shuffle(lane => lane ^ g),
    };
}
