using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// A matrix whose free entries are arbitrary residues modulo a large prime. An identity that holds for it holds for all
/// values but with a chance near 1e-18 (Schwartz–Zippel), so it shows which entries of a result are constant or equal.
/// </summary>
internal sealed class Fingerprint
{
    private readonly Residue[,] entries;

    public Fingerprint(int rows, int columns, Func<int, int, Residue> entry)
    {
        entries = new Residue[rows, columns];
        for (var i = 0; i < rows; i++)
        {
            for (var j = 0; j < columns; j++)
                entries[i, j] = entry(i, j);
        }
    }

    public int Rows => entries.GetLength(0);

    public int Columns => entries.GetLength(1);

    public bool IsSymmetric => Rows == Columns && All((i, j) => this[i, j] == this[j, i]);

    public Residue this[int row, int column] => entries[row, column];

    public static Fingerprint operator +(Fingerprint a, Fingerprint b) => new(a.Rows, a.Columns, (i, j) => a[i, j] + b[i, j]);

    public static Fingerprint operator -(Fingerprint a) => a * Residue.Of(-1);

    public static Fingerprint operator *(Fingerprint a, Residue factor) => new(a.Rows, a.Columns, (i, j) => a[i, j] * factor);

    public static Fingerprint operator *(Fingerprint a, Fingerprint b) => new(a.Rows, b.Columns, (i, j) =>
    {
        Residue sum = default;
        for (var k = 0; k < a.Columns; k++)
            sum += a[i, k] * b[k, j];
        return sum;
    });

    /// <summary>Any matrix of this layout. Different seeds give independent ones.</summary>
    public static Fingerprint Of(Layout layout, int seed) =>
        new(layout.Rows, layout.Columns, (i, j) =>
            layout[i, j].IsConstant ? Residue.Of(layout[i, j].Constant) : Residue.Arbitrary(seed, layout[i, j].Slot));

    public static Fingerprint Identity(int size) => new(size, size, (i, j) => Residue.Of(i == j ? 1 : 0));

    public Fingerprint Transpose() => new(Columns, Rows, (i, j) => this[j, i]);

    public (int[] InRow, int[] InColumn) CountNonZeros()
    {
        var (inRow, inColumn) = (new int[Rows], new int[Columns]);
        for (var i = 0; i < Rows; i++)
        {
            for (var j = 0; j < Columns; j++)
            {
                var count = this[i, j].IsZero ? 0 : 1;
                inRow[i] += count;
                inColumn[j] += count;
            }
        }

        return (inRow, inColumn);
    }

    /// <summary>The inverse and the determinant, or null where the structure alone makes the matrix singular.</summary>
    public (Fingerprint Inverse, Residue Determinant)? Invert()
    {
        var n = Rows;
        var rows = Enumerable.Range(0, n).Select(i =>
            Enumerable.Range(0, 2 * n).Select(j => j < n ? this[i, j] : Residue.Of(j - n == i ? 1 : 0)).ToArray()).ToArray();
        var determinant = Residue.Of(1);
        for (var k = 0; k < n; k++)
        {
            var best = Array.FindIndex(rows, k, row => !row[k].IsZero);
            if (best < 0)
                return null;
            (rows[k], rows[best]) = (rows[best], rows[k]);
            determinant *= rows[k][k] * Residue.Of(best == k ? 1 : -1);
            var reciprocal = rows[k][k].Reciprocal();
            var pivotRow = rows[k] = [.. rows[k].Select(x => x * reciprocal)];
            foreach (var row in rows.Where(row => row != pivotRow))
            {
                var factor = -row[k];
                for (var j = 0; j < 2 * n; j++)
                    row[j] += factor * pivotRow[j];
            }
        }

        return (new Fingerprint(n, n, (i, j) => rows[i][n + j]), determinant);
    }

    /// <summary>A matrix with the structure that every polynomial in this one has.</summary>
    public Fingerprint AnyPolynomial() =>
        (this + (Identity(Rows) * Residue.Arbitrary(-1, 0))).Invert()!.Value.Inverse * Residue.Arbitrary(-1, 1);

    /// <summary>Whether a struct of this layout can hold every such matrix.</summary>
    public bool Fits(Layout layout) =>
        Rows == layout.Rows && Columns == layout.Columns && (!layout.IsSymmetric || IsSymmetric) && FirstMisfit(layout) is null;

    /// <summary>The first entry that is not always the layout's constant.</summary>
    public (int Row, int Column)? FirstMisfit(Layout layout)
    {
        (int, int)? found = null;
        All((i, j) => !layout[i, j].IsConstant || this[i, j] == Residue.Of(layout[i, j].Constant) || (found = (i, j)) is null);
        return found;
    }

    private bool All(Func<int, int, bool> holds) => Enumerable.Range(0, Rows * Columns).All(k => holds(k / Columns, k % Columns));
}
