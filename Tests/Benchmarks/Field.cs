using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;

namespace FixedMatrix.Benchmarks;

/// <summary>The same seeded random matrices in each library's own type.</summary>
internal sealed class Field<T>
    where T : unmanaged, INumber<T>
{
    private readonly int rows;
    private readonly int columns;

    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="shape">Makes entry (i, j) from entries that are uniform in [−1, 1].</param>
    /// <param name="count">The number of matrices.</param>
    public Field(int rows, int columns, Func<Func<int, int, double>, int, int, double>? shape = null, int count = Race.UsualCount)
    {
        (this.rows, this.columns) = (rows, columns);
        var (random, size) = (new Random(1), rows * columns);
        var uniform = Enumerable.Range(0, count * size).Select(_ => (random.NextDouble() * 2) - 1).ToArray();
        Entries = [.. uniform.Select((x, k) => T.CreateChecked(
            shape?.Invoke((i, j) => uniform[(k / size * size) + (i * columns) + j], k % size / columns, k % columns) ?? x))];
    }

    public T[] Entries { get; }

    public TMatrix[] As<TMatrix>()
        where TMatrix : struct => MemoryMarshal.Cast<T, TMatrix>(Entries.AsSpan()).ToArray();

    public TMatrix[] Select<TMatrix>(Func<T[], TMatrix> make) => [.. Entries.Chunk(rows * columns).Select(make)];

    public Matrix<T>[] ForMathNet() => Select(entries => Matrix<T>.Build.DenseOfRowMajor(rows, columns, entries));

    /// <summary>The operation gets a matrix, its neighbour, and room for a result.</summary>
    public Action MathNet(Action<Matrix<T>, Matrix<T>, Matrix<T>> operation) =>
        Each(ForMathNet(), Matrix<T>.Build.Dense(columns, rows), operation);

    public Action NumFlat(Action<NumFlat.Mat<T>, NumFlat.Mat<T>, NumFlat.Mat<T>> operation) =>
        Each(
            Select(entries => global::NumFlat.MatrixBuilder.FromFunc(rows, columns, (i, j) => entries[(i * columns) + j])),
            new NumFlat.Mat<T>(columns, rows),
            operation);

    private static Action Each<TMatrix>(TMatrix[] all, TMatrix result, Action<TMatrix, TMatrix, TMatrix> operation) => () =>
    {
        for (var i = 0; i < all.Length; i++)
            operation(all[i], all[i ^ 1], result);
    };
}
