using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Algorithms;

/// <summary>
/// What is left of the Faddeev recurrence up to 4×4 once its polynomials are expanded and cancelled: a(k) is a signed
/// sum of principal minors, and C(n−1) the matrix of cofactors.
/// </summary>
internal static class ReducedForm
{
    public const int LargestSize = 4;

    public static SymbolicMatrix Coefficients(SymbolicMatrix a)
    {
        var minors = new Minors(a);
        var coefficients = a.Kernel.Workspace("a", a.Rows, 1, a.Sort);
        for (var k = 1; k <= a.Rows; k++)
        {
            a.Kernel.Note($"a{k} is {(k % 2 == 1 ? "minus " : "")}the sum of the principal minors of order {k}.");
            var sum = minors.Subsets(k).Select(set => minors.Of(set, set)).Aggregate((x, y) => x + y);
            coefficients[k - 1] = k % 2 == 1 ? -sum : sum;
        }

        return coefficients;
    }

    public static (SymbolicMatrix Adjugate, Value Determinant) Cofactors(SymbolicMatrix a)
    {
        var (kernel, n, minors) = (a.Kernel, a.Rows, new Minors(a));
        var adjugate = kernel.Workspace("adjugate", n, n, a.Sort);
        for (var i = 0; i < n; i++)
        {
            if (n == 4 && i % 2 == 0)
            {
                kernel.Note($"2×2 minors of rows {3 - i} and {4 - i}.");
                foreach (var columns in minors.Subsets(2))
                    minors.Of(i == 0 ? 0b1100 : 0b0011, columns);
            }

            kernel.Note($"Cofactors of row {i + 1}.");
            for (var j = 0; j < n; j++)
                adjugate[j, i] = minors.Cofactor(i, j, $"c{i + 1}{j + 1}");
        }

        kernel.Note("The determinant, along row 1.");
        return (adjugate.Freeze(), kernel.Let("determinant", kernel.Sum(a.Sort, 0, n, j => a[0, j] * adjugate[j, 0])));
    }

    /// <summary>The inverse in the given precision, with a test that the determinant is more than rounding could make of zero.</summary>
    public static SymbolicMatrix Inverse(SymbolicMatrix stored, Sort precision, Verdict verdict)
    {
        var (kernel, n) = (stored.Kernel, stored.Rows);
        if (n == 4 && kernel.LanesFor(stored.Sort, n) > 1)
            return InverseByColumns(stored, precision, verdict);
        var a = stored.As(precision);
        var (adjugate, determinant) = Cofactors(a);
        verdict.RequireDivisor(determinant);
        if (kernel.Arithmetic.IsFloating)
        {
            kernel.Note("The determinant must stand well clear of the rounding error of its terms.");
            var sizes = new Minors(a.Map(x => x.Abs()), "size", isSigned: false);
            verdict.Require(kernel.Let("termSizes", sizes.Of(sizes.All, sizes.All)) * Margin(a) < determinant.Abs());
        }

        kernel.Note("The inverse is the adjugate over the determinant.");
        return kernel.Let("x", adjugate.Map(kernel.DivisionBy(determinant, "scale")).Narrow());
    }

    private static double Margin(SymbolicMatrix a) => 4 * a.Rows * a.Kernel.Arithmetic.Epsilon;

    // XOR with 1, 2 or 3 is an even permutation of four lanes. So the matrix whose entry (j, g) is column j shuffled by
    // XOR g has det A in every lane, and the cofactors of its first column are the rows of adj A, signs included.
    private static SymbolicMatrix InverseByColumns(SymbolicMatrix a, Sort precision, Verdict verdict)
    {
        var kernel = a.Kernel;
        kernel.Note("The columns, and each with its lanes swapped by XOR 1, 2 and 3.");
        var columns = RowTransfer.Columns(a).Select((column, j) => column.As(precision).Named($"column{j + 1}")).ToList();
        var swapped = columns.Select((column, j) => Enumerable.Range(0, 4).Select(g => column.Shuffle(lane => lane ^ g).Named($"column{j + 1}Xor{g}")).ToList()).ToList();
        var (sort, blockCount) = (columns[0].Sort, columns[0].Blocks.Count);
        var blocks = Enumerable.Range(0, blockCount).Select(block =>
        {
            var suffix = Row.BlockSuffix(block, blockCount, sort.Lanes);
            var lanes = kernel.Matrix(4, 4, sort, (j, g) => swapped[j.Known][g.Known].Blocks[block]);
            var minors = new Minors(lanes, suffix: suffix);
            kernel.Note("Six vectors of 2×2 minors give the four rows of the adjugate.");
            var adjugate = Enumerable.Range(0, 4).Select(j => minors.Cofactor(j, 0, $"adjugate{j + 1}")).ToList();
            kernel.Note("Each lane expands the determinant along one row.");
            var determinant = kernel.Let("determinant" + suffix, (lanes[0, 0] * adjugate[0]) + (lanes[1, 0] * adjugate[1]) + ((lanes[2, 0] * adjugate[2]) + (lanes[3, 0] * adjugate[3])));
            var divide = kernel.DivisionBy(determinant, "scale" + suffix);
            kernel.Note("The determinant must stand well clear of the rounding error of its terms. Each lane holds a quarter of them.");
            var sizes = new Minors(lanes.Map(x => x.Abs()), "size", suffix, isSigned: false);
            verdict.Require(lanes[0, 0].Abs() * (4 * Margin(a)) * sizes.Cofactor(0, 0, "termSizes") < determinant.Abs());
            return (Adjugate: adjugate, Divide: divide);
        }).ToList();
        kernel.Note("The inverse is the adjugate over the determinant.");
        return SymbolicMatrix.FromRows(kernel, [.. Enumerable.Range(0, 4).Select(i =>
            new Row(kernel, 4, [.. blocks.Select(block => block.Divide(block.Adjugate[i]))]).As(Sort.Number).Named($"x{i + 1}"))]);
    }
}
