using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The reduced form of a 4×4 float matrix that lies in one vector, or in double in two. Swapping rows by XOR is an even
/// permutation, as swapping columns is. So one cofactor of the matrix of all such swaps holds every cofactor of A, signs included.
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
        kernel.Note("All sixteen cofactors.");
        cofactors = new Row(kernel, Size * Size, entries.Blocks is [var upper, var lower] ? OfHalves(upper, lower) : [OfWhole()]);
    }

    /// <summary>The inverse, rounded to the stored precision.</summary>
    public SymbolicMatrix Inverse(Verdict? verdict)
    {
        kernel.Note("The determinant, along row 1.");
        var terms = kernel.Let("terms", Quarter(entries.Blocks[0], 0) * Quarter(cofactors.Blocks[0], 0));
        var determinant = kernel.AcrossLanes("terms", terms, (a, b) => a + b, "determinant");

        kernel.Note("The inverse is the transposed cofactors over the determinant.");
        var scale = kernel.Let("scale", kernel.Convert(1 / kernel.Lane(determinant, 0), entries.Blocks[0].Sort));
        var scaled = cofactors.Blocks.Select(block => kernel.Narrow(block * scale)).ToList();
        var whole = scaled.Count == 1 ? scaled[0] : kernel.Join(scaled[0], scaled[1]);
        var x = kernel.Let("transposed", kernel.Shuffle(whole, k => (k % Size * Size) + (k / Size)));
        if (verdict is not null)
        {
            var rows = new RowCofactors(Unpack(entries.Blocks));
            verdict.Require(rows.IsClear(rows.Noise(), determinant, x.IsFinite));
        }

        return Unpack([x]);
    }

    private Value OfWhole()
    {
        Value Swapped(int rows, int columns) => kernel.Hint(
            $"rowsXor{rows}ColumnsXor{columns}", kernel.Shuffle(entries.Blocks[0], k => k ^ ((Size * rows) + columns)));
        return new Minors(kernel.Matrix(Size, Size, entries.Sort, (i, j) => Swapped(i.Known, j.Known))).Cofactor(0, 0, "cofactors");
    }

    /// <summary>
    /// In double, rows 1 and 2 are one vector, and rows 3 and 4 another. Their minors are those of rows 1 and 3 beside those of
    /// rows 2 and 4. With the halves exchanged, the same three vectors serve the cofactors of all rows.
    /// </summary>
    private Value[] OfHalves(Value upper, Value lower)
    {
        Value[] Turns(string name, Value rows) =>
            [rows, .. Enumerable.Range(1, Size - 1).Select(g => kernel.Let($"{name}Xor{g}", kernel.Shuffle(rows, k => k ^ g)))];
        var (u, v) = (Turns("rows12", upper), Turns("rows34", lower));
        Value Minor(int a, int b) =>
            kernel.Let($"minorsXor{a}{b}", kernel.Shuffle((u[a] * v[b]) - (u[b] * v[a]), k => k ^ Size));
        var (m12, m13, m23) = (Minor(1, 2), Minor(1, 3), Minor(2, 3));
        return
        [
            kernel.Let("cofactors12", (v[2] * m13) - (v[1] * m23) - (v[3] * m12)),
            kernel.Let("cofactors34", (u[1] * m23) - (u[2] * m13) + (u[3] * m12)),
        ];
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
