using System.Globalization;

namespace FixedMatrix.Promises;

/// <summary>A matrix of doubles of any size: the inputs of the checks, and the answers to them.</summary>
public sealed class Grid(int rows, int columns, Func<int, int, double> entry)
{
    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public IReadOnlyList<double> Entries { get; } = [.. Enumerable.Range(0, rows * columns)
        .Select(k => entry(k / columns, k % columns))];

    public bool IsFinite => Entries.All(x => Math.Abs(x) <= double.MaxValue);

    /// <summary>The largest sum of magnitudes in a row.</summary>
    public double Norm => Enumerable.Range(0, Rows).Max(i => Enumerable.Range(0, Columns).Sum(j => Math.Abs(this[i, j])));

    public double Frobenius => Norm is var norm and > 0 ? norm * Math.Sqrt(Entries.Sum(x => x / norm * (x / norm))) : Norm;

    public double this[int row, int column] => Entries[(row * Columns) + column];

    public static Grid operator *(Grid a, Grid b) =>
        new(a.Rows, b.Columns, (i, j) => Enumerable.Range(0, a.Columns).Sum(k => a[i, k] * b[k, j]));

    public static Grid operator *(Grid a, double factor) => a.Map(x => x * factor);

    public static Grid operator -(Grid a, Grid b) => new(a.Rows, a.Columns, (i, j) => a[i, j] - b[i, j]);

    public static Grid Of(int columns, IReadOnlyList<double> entries) =>
        new(entries.Count / columns, columns, (i, j) => entries[(i * columns) + j]);

    public static Grid Diagonal(IReadOnlyList<double> values) => new(values.Count, values.Count, (i, j) => i == j ? values[i] : 0);

    public static Grid Identity(int n) => new(n, n, (i, j) => i == j ? 1 : 0);

    /// <summary>x·2ᵉ, with the same bits on every runtime, as Math.Pow need not give.</summary>
    public static double Scale(double x, int exponent)
    {
        for (int step; exponent != 0; exponent -= step)
        {
            step = Math.Max(-1000, Math.Min(1000, exponent));
            x *= BitConverter.Int64BitsToDouble((long)(1023 + step) << 52);
        }

        return x;
    }

    public Grid Map(Func<double, double> change) => new(Rows, Columns, (i, j) => change(this[i, j]));

    public Grid Transpose() => new(Columns, Rows, (i, j) => this[j, i]);

    public Grid MirrorLower() => new(Rows, Rows, (i, j) => this[Math.Max(i, j), Math.Min(i, j)]);

    public override string ToString() =>
        $"{Rows}×{Columns} [{string.Join(" ", Entries.Take(64).Select(x => x.ToString("R", CultureInfo.InvariantCulture)))}]";
}
