using System.Numerics;
using System.Reflection;
using FixedMatrix.CompilerServices;

namespace FixedMatrix.Numerics.Tests;

/// <summary>Calls each variant of the package's batch kernels itself, since a machine would choose only one of them.</summary>
public class BatchTests
{
    private const int Count = 32;

    private delegate int Groups<T>(
        in T matrices, ref T inverses, int count, bool isPadded, ref T outcomes, out int lanes, out int unsettled);

    /// <summary>Checked 4×4 inverses use no groups in 128 bits.</summary>
    public static IEnumerable<object[]> Variants => Enumerable.Range(2, 3)
        .SelectMany(n => Widths.SelectMany(bits => new object[][] { [n, bits, true], [n, bits, false] }))
        .Where(variant => variant is not [4, 128, true]);

    private static int[] Widths => System.Runtime.Intrinsics.X86.Avx2.IsSupported ? [128, 256, 512] : [128];

    [Theory]
    [MemberData(nameof(Variants))]
    public void EveryLaneGetsTheInverseOfItsOwnMatrix(int n, int bits, bool isChecked)
    {
        Check<double>(typeof(DoubleKernels), n, bits, isChecked);
        Check<float>(typeof(SingleKernels), n, bits, isChecked);
    }

    private static void Check<T>(Type kernels, int n, int bits, bool isChecked)
        where T : IFloatingPoint<T>
    {
        var name = $"InvertGroups{(isChecked ? "" : "Unchecked")}{n}By{n}Vector{bits}";
        var invert = kernels.GetMethod(name, BindingFlags.NonPublic | BindingFlags.Static)!.CreateDelegate<Groups<T>>();
        var (random, size) = (new Random(n), n * n);
        T[] a = [.. Enumerable.Range(0, Count * size)
            .Select(k => T.CreateChecked(random.NextDouble() + (k % size % (n + 1) == 0 ? n : 0)))];
        var (x, outcomes) = (new T[a.Length], new T[Count]);
        Assert.Equal(Count, invert(in a[0], ref x[0], Count + 1, false, ref outcomes[0], out _, out _));
        for (var k = 0; k < a.Length; k++)
        {
            var (start, i, j) = (k - (k % size), k % size / n, k % n);
            var product = Enumerable.Range(0, n).Sum(m => double.CreateChecked(a[start + (i * n) + m] * x[start + (m * n) + j]));
            Assert.Equal(i == j ? 1 : 0, product, 1e-5);
        }

        if (!isChecked)
            return;
        Array.Clear(a, 17 * size, n);
        Assert.Equal(16, invert(in a[0], ref x[0], Count, false, ref outcomes[0], out var lanes, out var unsettled));
        Assert.Equal(lanes, unsettled);
        Assert.NotEqual(outcomes[0], outcomes[1]);
    }
}
