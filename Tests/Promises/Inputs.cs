namespace FixedMatrix.Promises;

/// <summary>Seeded families of matrices. They use only operations that round alike everywhere.</summary>
public sealed class Inputs(int seed, bool isSingle)
{
    private readonly Random random = new(seed);

    /// <summary>The largest binary exponent of the scalar.</summary>
    private int Range => isSingle ? 127 : 1023;

    public Grid Uniform(int rows, int columns) => new(rows, columns, (_, _) => (random.NextDouble() * 2) - 1);

    public Grid Integers(int rows, int columns) => new(rows, columns, (_, _) => random.Next(-3, 4));

    public Grid Tame(int n) => Grid.Identity(n) - (Uniform(n, n) * (0.5 / n));

    public Grid OfRank(int rows, int columns, int rank) =>
        rank == 0 ? new(rows, columns, (_, _) => 0) : Integers(rows, rank) * Integers(rank, columns);

    /// <summary>A product of two reflections, or more.</summary>
    public Grid Orthogonal(int n) => Enumerable.Range(0, Math.Min(n, 4)).Select(_ => Uniform(n, 1))
        .Select(v => Grid.Identity(n) - (v * v.Transpose() * (2 / (v.Transpose() * v)[0, 0]))).Aggregate((a, b) => a * b);

    /// <summary>Singular values spread evenly, by exponent, from 1 down to 2^−bits.</summary>
    public Grid Conditioned(int n, int bits, bool isDefinite = false)
    {
        var left = Orthogonal(n);
        return left * Grid.Diagonal([.. Enumerable.Range(0, n)
            .Select(k => Grid.Scale(1, -bits * k / Math.Max(n - 1, 1)))]) * (isDefinite ? left.Transpose() : Orthogonal(n));
    }

    /// <summary>Regular matrices. Most must invert, if they keep their entries.</summary>
    public IEnumerable<Grid> Invertible(int n, bool isDefinite)
    {
        Grid Units() => Grid.Diagonal([.. Enumerable.Range(0, n)
            .Select(_ => Grid.Scale(1 + random.NextDouble(), random.Next(-Range / 4, Range / 4) / (n > 8 ? 8 : 1)))]);
        var good = Conditioned(n, 2, isDefinite);
        yield return good;
        yield return Conditioned(n, isSingle ? 10 : 36, isDefinite);

        // Too stiff for the fast kernels: one that must still succeed, and one that may go either way.
        yield return Conditioned(n, isSingle ? 15 : 44, isDefinite);
        yield return Conditioned(n, isSingle ? 21 : 50, isDefinite);
        yield return good * Grid.Scale(1, Range * 3 / 4);
        yield return good * Grid.Scale(1, -Range * 3 / 4);
        var units = Units();
        yield return units * good * (isDefinite ? units : Units());
        yield return Grid.Diagonal(
            [.. Enumerable.Range(0, n).Select(k => Grid.Scale(1, (k % 2 == 0 ? 1 : -1) * (n > 8 ? 40 : Range - 27)))]);
        if (isDefinite)
            yield break;
        yield return Uniform(n, n);
        yield return Uniform(n, n) * Grid.Diagonal([.. Enumerable.Range(0, n).Select(k => Grid.Scale(1, 10 * (k % 3)))]);
        yield return new Grid(n, n, (i, j) => j == (i + 1) % n ? 1 : 0);
        yield return new Grid(n, n, (i, j) => i == j ? 1 : i == n - 1 ? 1e15 * (j + 1) : 0);
        foreach (var growing in n > 4 ? AwkwardInputs.Growing(n) : [])
            yield return growing;
    }

    public IEnumerable<Grid> NotFinite(int rows, int columns) =>
        from value in new[] { double.NaN, double.PositiveInfinity, double.NegativeInfinity }
        let row = random.Next(rows)
        let column = random.Next(Math.Min(row + 1, columns))
        select new Grid(rows, columns, (i, j) => (i, j) == (row, column) ? value : i == j ? 1 : 0);

    /// <summary>Matrices that no inverse may accept.</summary>
    public IEnumerable<Grid> Singular(int n, bool isSymmetric)
    {
        yield return Grid.Identity(n) * Grid.Scale(1, -Range - 10);
        foreach (var growing in isSymmetric ? [] : AwkwardInputs.SingularAndGrowing(n))
            yield return growing;
        foreach (var rank in new[] { 0, n / 2, n - 1 }.Distinct())
        {
            var left = Integers(n, rank);
            var product = left * (isSymmetric ? left.Transpose() : Integers(rank, n));
            yield return rank == 0 ? OfRank(n, n, 0) : product;
            yield return rank == 0 ? OfRank(n, n, 0) : product.Map(x => x / 997);
        }
    }

    /// <summary>Integer matrices of every sort of rank, some far from 1 in size.</summary>
    public IEnumerable<Grid> AnyRank(int rows, int columns)
    {
        var count = Math.Min(rows, columns);
        yield return Integers(rows, columns);
        yield return new Grid(rows, columns, (i, j) => i == j ? 3 : 0);
        yield return new Grid(rows, columns, (i, j) => i != j ? 0 : i == 0 ? -1 : 1);
        foreach (var rank in new[] { 0, 1, count - 1 }.Distinct())
            yield return OfRank(rows, columns, rank);
        foreach (var exponent in new[] { -Range * 3 / 4, Range * 3 / 4 })
            yield return OfRank(rows, columns, (count + 1) / 2) * Grid.Scale(1, count > 8 ? exponent / 8 : exponent);
    }
}
