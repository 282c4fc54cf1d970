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

    /// <summary>Without a shape, the entries are uniform in [−1, 1].</summary>
    public Field(int rows, int columns, Shape? shape = null, int count = Race.UsualCount, int seed = 1)
    {
        (this.rows, this.columns) = (rows, columns);
        var random = new Random(seed);
        Entries = new T[count * rows * columns];
        var uniform = new double[rows * columns];
        double Uniform(int i, int j) => uniform[(i * columns) + j];
        for (var start = 0; start < Entries.Length; start += uniform.Length)
        {
            for (var k = 0; k < uniform.Length; k++)
                uniform[k] = (random.NextDouble() * 2) - 1;
            for (var k = 0; k < uniform.Length; k++)
                Entries[start + k] = T.CreateChecked(shape?.Invoke(Uniform, k / columns, k % columns) ?? uniform[k]);
        }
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
