using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The reduced form of a 4×4 float matrix that lies in one vector. Swapping rows by XOR is an even permutation, as swapping
/// columns is. So one cofactor of the matrix of all such swaps holds every cofactor of A, signs included.
/// </summary>
internal sealed class QuadCofactors
{
    private const int Size = 4;

    private readonly Kernel kernel;
    private readonly Row entries;
    private readonly Row cofactors;

    /// <param name="a">The matrix.</param>
    /// <param name="precision">What to compute in.</param>
    public QuadCofactors(SymbolicMatrix a, Sort precision)
    {
        kernel = a.Kernel;
        entries = Pack(kernel, a.Origin!, precision).Named("entries");
        string Suffix(int block) => Row.BlockSuffix(block, entries.Blocks.Count, entries.Sort.Lanes);
        Value Swapped(int block, int rows, int columns) => kernel.Hint(
            $"rowsXor{rows}ColumnsXor{columns}{Suffix(block)}", entries.Shuffle(k => k ^ ((Size * rows) + columns)).Blocks[block]);
        Value CofactorsOf(int block) =>
            new Minors(kernel.Matrix(Size, Size, entries.Sort, (i, j) => Swapped(block, i.Known, j.Known)), suffix: Suffix(block))
                .Cofactor(0, 0, "cofactors");

        kernel.Note("All sixteen cofactors.");
        cofactors = new Row(kernel, Size * Size, [.. Enumerable.Range(0, entries.Blocks.Count).Select(CofactorsOf)]);
    }

    /// <summary>The inverse, rounded to the stored precision.</summary>
    public SymbolicMatrix Inverse(Verdict? verdict)
    {
        kernel.Note("The determinant, along row 1, in every lane.");
        var terms = kernel.Let("terms", entries.Blocks[0] * cofactors.Blocks[0]);
        terms = kernel.Let("terms", kernel.Shuffle(terms, lane => lane % 2) + kernel.Shuffle(terms, lane => 2 + (lane % 2)));
        var determinant = kernel.Let("determinant", terms + kernel.Shuffle(terms, lane => lane ^ 1));

        kernel.Note("The inverse is the transposed cofactors over the determinant.");
        var scaled = cofactors.Map(kernel.DivisionBy(determinant, "scale")).Blocks.Select(kernel.Narrow).ToList();
        var whole = scaled.Count == 1 ? scaled[0] : kernel.Join(scaled[0], scaled[1]);
        var x = kernel.Let("transposed", kernel.Shuffle(whole, k => (k % Size * Size) + (k / Size)));
        if (verdict is not null)
        {
            var rows = new RowCofactors(Unpack(entries.Blocks));
            verdict.Require(rows.IsClear(rows.Noise(), Quarter(determinant, 0), x.IsFinite));
        }

        return Unpack([x]);
    }

    private static SymbolicMatrix Unpack(IReadOnlyList<Value> vectors)
    {
        var (kernel, rowsEach) = (vectors[0].Kernel!, Size / vectors.Count);
        Row RowAt(int i) => new(kernel, Size, [Quarter(vectors[i / rowsEach], i % rowsEach)]);
        return SymbolicMatrix.FromRows(kernel, [.. Enumerable.Range(0, Size).Select(RowAt)], [.. vectors]);
    }

    /// <summary>One group of four lanes.</summary>
    private static Value Quarter(Value vector, int index)
    {
        var half = vector.Sort.Lanes / Size / 2;
        return half == 0 ? vector : Quarter(vector.Kernel!.Half(vector, isUpper: index >= half), index % half);
    }

    /// <summary>All entries, row after row.</summary>
    private static Row Pack(Kernel kernel, Buffer storage, Sort precision)
    {
        Cell CellOf(int k) => storage.Layout?[k / Size, k % Size] ?? new Cell(k);
        return Row.Build(kernel, Size * Size, precision, (start, sort) =>
            kernel.Convert(Windows.Pick(kernel, storage, [.. Enumerable.Range(start, sort.Lanes).Select(CellOf)]), sort));
    }
}
