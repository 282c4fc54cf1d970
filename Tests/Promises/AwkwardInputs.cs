namespace FixedMatrix.Promises;

/// <summary>Matrices on which a sound-looking method answers wrongly.</summary>
public static class AwkwardInputs
{
    /// <summary>Partial pivoting nearly doubles an entry at each step, by rows or by columns.</summary>
    public static IEnumerable<Grid> Growing(int n)
    {
        double Above(int i, int j) => j > i ? -0.9 : 0;
        var toTheEnd = new Grid(n, n, (i, j) => i == j || i == n - 1 ? 1 : Above(i, j));

        // The last row grows, and the row before it takes all of that away again, so no pivot is large.
        var hidden = new Grid(n, n, (i, j) => (n - 1 - i) switch
        {
            0 => j == n - 1 ? 0.3 : 1,
            1 => j >= i ? 1 : 0,
            _ => i == j ? 1 : Above(i, j),
        });
        return [toTheEnd, toTheEnd.Transpose(), hidden, hidden.Transpose()];
    }

    /// <summary>The last two rows, or columns, are multiples of each other, and grow on the way.</summary>
    public static IEnumerable<Grid> SingularAndGrowing(int n)
    {
        var a = new Grid(n, n, (i, j) => (n - 1 - i) switch
        {
            0 => 3,
            1 => 1,
            _ when j > i => -7,
            _ => i == j ? 8 : 0,
        });
        return n > 1 ? [a, a.Transpose()] : [];
    }

    /// <summary>Balanced matrices B, each with a matrix that has the same eigenvalues in other units.</summary>
    public static IEnumerable<(Grid Balanced, Grid A)> InOtherUnits(Inputs inputs, int n, int reach)
    {
        var values = inputs.Uniform(n, n).Map(x => Math.Round((x * 16) + (Math.Sign(x) * 16)) / 32);
        var wild = inputs.Uniform(n, 1).Map(x => Math.Round(x * reach));
        var shuffle = Enumerable.Range(0, n).OrderBy(i => wild[i, 0]).ToArray();
        Grid Keep(Func<int, int, bool> isKept) => new(n, n, (i, j) => isKept(shuffle[i], shuffle[j]) ? values[i, j] : 0);
        Grid[] connected = [values, Keep((i, j) =>
            Math.Abs(i - j) <= 2), Keep((i, j) => j == (i + 1) % n), Keep((i, j) => i == 0 || i == j + 1)];
        foreach (var b in connected)
        {
            yield return (b, InUnits(b, i => (int)wild[i, 0]));
            yield return (b, InUnits(b, i => shuffle[i]));
            yield return (b, InUnits(b, i => 2 * i < n ? 6 : 0));
        }

        // What links the blocks of a reducible matrix has no bearing on the eigenvalues, however large it is.
        foreach (var blockSize in new[] { 1, (n + 1) / 2 })
        {
            var b = Keep((i, j) => i / blockSize == j / blockSize);
            foreach (var size in new[] { 4, Grid.Scale(1, reach) })
                yield return (b, b - (Keep((i, j) => i / blockSize > j / blockSize) * size));
        }
    }

    private static Grid InUnits(Grid b, Func<int, int> exponent) =>
        new(b.Rows, b.Rows, (i, j) => Grid.Scale(b[i, j], exponent(i) - exponent(j)));
}
