using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Inverts a matrix with known zeros block by block. Entries that cannot reach each other through nonzero entries
/// fall into separate diagonal blocks, and the rest follows by substitution.
/// </summary>
internal static class BlockTriangular
{
    /// <summary>The diagonal blocks as lists of indices, each after every block that its rows refer to.</summary>
    public static List<List<int>> Blocks(int n, Func<int, int, bool> isZero)
    {
        var reach = Enumerable.Range(0, n).Select(i =>
            Enumerable.Range(0, n).Where(j => i == j || !isZero(i, j)).Aggregate(0u, (set, j) => set | (1u << j))).ToArray();
        for (var k = 0; k < n; k++)
        {
            for (var i = 0; i < n; i++)
                reach[i] |= (reach[i] & (1u << k)) != 0 ? reach[k] : 0;
        }

        // A set that contains another is the larger number.
        return [.. Enumerable.Range(0, n).GroupBy(i => reach[i]).OrderBy(block => block.Key).Select(block => block.ToList())];
    }

    public static SymbolicMatrix Inverse(SymbolicMatrix a, Func<SymbolicMatrix, SymbolicMatrix> invertBlock)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        var x = kernel.Workspace("x", kernel.Filled(n, n, a.Sort, 0));
        foreach (var block in Blocks(n, (i, j) => a[i, j].Is(0)))
        {
            var inverse = invertBlock(kernel.Matrix(block.Count, block.Count, a.Sort, (i, j) => a[block[i.Known], block[j.Known]]));
            kernel.Note($"{(block.Count == 1 ? "Row" : "Rows")} {string.Join(", ", block.Select(i => i + 1))} of the inverse.");
            var rest = kernel.Identity(n, a.Sort) - (a * x);
            var rows = inverse * kernel.Let("rest", kernel.Matrix(block.Count, n, a.Sort, (i, j) => rest[block[i.Known], j]));
            kernel.For("i", 0, block.Count, i => kernel.For("j", 0, n, j => x[block[i.Known], j] = rows[i, j]));
        }

        return x.Freeze();
    }
}
