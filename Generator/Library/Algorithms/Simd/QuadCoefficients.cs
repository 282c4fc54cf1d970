using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The reduced form of a 4×4 matrix's coefficients, with a state to each lane. Lane i holds A with its rows and columns
/// both swapped by XOR i. That is a similar matrix, in which state i comes first.
/// </summary>
internal static class QuadCoefficients
{
    private const int Size = 4;

    /// <summary>a1 … a4 of a widened matrix whose rows are one vector each, rounded to the stored precision.</summary>
    public static SymbolicMatrix Of(SymbolicMatrix a)
    {
        var kernel = a.Kernel;
        var diagonals = Diagonals(a);
        Value Swapped(int row, int column) =>
            kernel.Hint($"s{row + 1}{column + 1}", kernel.Shuffle(diagonals[row ^ column], lane => lane ^ column));
        var similar = kernel.Matrix(Size, Size, diagonals[0].Sort, (i, j) => Swapped(i.Known, j.Known));
        var minors = new Minors(similar);
        Value Principal(int states) => minors.Of(states, states);

        kernel.Note("a(k) is a signed sum of the principal minors of order k. The lanes count order 2 twice, and order 4 four times.");
        Value[] terms =
        [
            Principal(0b0001),
            kernel.Let("pairs", Principal(0b0011) + Principal(0b0101) + Principal(0b1001)),
            minors.Cofactor(0, 0, "c11"),
            kernel.Let("determinant", kernel.Sum(similar.Sort, 0, Size, j => similar[0, j] * minors.Cofactor(0, j.Known, $"c1{j.Ordinal}"))),
        ];
        double[] weights = [-1, 1.0 / 2, -1, 1.0 / 4];
        var coefficients = kernel.SumEach("sums", terms) * kernel.Gather(similar.Sort, lane => weights[lane]);
        return SymbolicMatrix.ColumnOf(kernel, new Row(kernel, Size, [kernel.Narrow(coefficients)]));
    }

    /// <summary>Lane j of vector g is the entry in row j XOR g and column j.</summary>
    private static Value[] Diagonals(SymbolicMatrix a)
    {
        var kernel = a.Kernel;
        kernel.Note("Diagonal g has the entries whose row is their column XOR g.");
        Value[] Exchanged(Value[] vectors, int bit, string name) => [.. vectors.Select((vector, g) =>
            kernel.Let($"{name}{g}", kernel.Blend(lane => (lane & bit) == 0, vector, vectors[g ^ bit])))];
        Value[] rows = [.. Enumerable.Range(0, Size).Select(i => a.Row(i).Named($"row{i + 1}").Blocks.Single())];
        return Exchanged(Exchanged(rows, 1, "mixed"), 2, "diagonal");
    }
}
