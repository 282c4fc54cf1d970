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

    /// <summary>The determinant, in every lane.</summary>
    public Value Determinant()
    {
        kernel.Note(n == 3
            ? "The cofactors of a row are the cross product of the other two."
            : "With lanes swapped by XOR 1, 2 and 3, three vectors of 2×2 minors give the cofactors of two rows.");
        return AlongFirstRow("determinant");
    }

    public SymbolicMatrix Inverse(Verdict? verdict)
    {
        var (noise, determinant) = (Noise(), Determinant());
        var divide = kernel.DivisionBy(determinant, "scale");
        kernel.Note("The inverse is the transposed cofactors over the determinant.");
        var cofactors = Enumerable.Range(0, n).Select(Cofactors).ToList();
        var x = Tiles.FromColumns(
            kernel, [.. cofactors.Select((row, j) => row.Map(divide).As(Sort.Number).Named($"column{j + 1}"))]);
        verdict?.Require(IsClear(noise, determinant, x.IsFinite));
        return x;
    }

    /// <summary>Cramer's rule, as a row. It has a small residual only if A is wider than the stored numbers.</summary>
    public Row Solve(SymbolicMatrix b, Verdict verdict)
    {
        var (noise, determinant) = (Noise(), Determinant());
        var divide = kernel.DivisionBy(determinant, "scale");
        kernel.Note("The solution is the transposed cofactors times b, over the determinant.");
        var x = Row.Sum(kernel, "sum", n, a.Sort, n, i => b[i] * Cofactors(i.Known)).Map(divide).As(Sort.Number).Named("solution");
        Value HasFiniteInverse() => Row.Sum(kernel, "checksum", n, a.Sort, n, i => Cofactors(i.Known).Map(c => c.Abs()))
            .Map(divide).As(Sort.Number).All(sum => sum.IsFinite());
        verdict.Require(IsClear(noise, determinant, HasFiniteInverse) & x.All(entries => entries.IsFinite()));
        return x;
    }

    /// <summary>The sum of the sizes of all the determinant's terms, in every lane.</summary>
    private Value Permanent() => new RowCofactors(a.Map(x => x.Abs()), isSigned: false).AlongFirstRow("permanent");

    private Value AlongFirstRow(string name) => rows[0].Zip(Cofactors(0), (x, c) => x * c).Total(Name("terms"), name);

    /// <summary>Above each of these, the determinant is surely clear of rounding.</summary>
    public Row Noise()
    {
        kernel.Note("A quick bound on the rounding error of the determinant's terms, a share of them to each lane.");
        var sums = rows.Take(n - 1).Select(row => row.Map(x => x.Abs())).Aggregate((x, y) => x + y).Named("columnSums");
        var noise = Enumerable.Range(1, n - 1)
            .Aggregate(rows[n - 1].Map(x => x.Abs() * Value.Named("quickMargin", n * ReducedForm.Margin(a))), (product, g) =>
                product.Zip(Turn(sums, g).Named($"sums{TurnName(g)}"), (x, y) => x * y)).Named("noise");
        if (a.Sort.Kind != SortKind.Wide)
            return noise;

        kernel.Note("No cofactor exceeds a power of the largest column sum, so above this the inverse also fits a float.");
        var whole = (sums + rows[n - 1].Map(x => x.Abs())).Named("wholeSums");
        return (noise + whole.Map(sum => Enumerable.Repeat(sum, n - 1)
            .Aggregate(Value.Named("leastFloat", 1e-38), (product, factor) => product * factor))).Named("noise");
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
