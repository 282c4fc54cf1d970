using CsCheck;

namespace FixedMatrix.Numerics.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same inputs in every run.</summary>
    public static void ForAll<T>(Gen<T> inputs, Action<T> property, int count = 60)
    {
        var source = PCG.Parse("0000000000a1");
        for (var k = 0; k < count; k++)
            property(inputs.Generate(source, null, out _));
    }

    /// <summary>The entries of a small integer matrix, row by row, of any rank.</summary>
    public static Gen<int[]> Matrices(int rows, int columns) =>
        from rank in Gen.Int[0, Math.Min(rows, columns) + 1]
        from left in Gen.Int[-2, 2].Array[rows * rank]
        from right in Gen.Int[-2, 2].Array[rank * columns]
        select Enumerable.Range(0, rows * columns).Select(k =>
            Enumerable.Range(0, rank).Sum(m => left[(k / columns * rank) + m] * right[(m * columns) + (k % columns)])).ToArray();
}
