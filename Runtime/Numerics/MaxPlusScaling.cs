namespace FixedMatrix.Numerics;

/// <summary>An entry off the diagonal, with the logarithm of its size in fixed point.</summary>
internal readonly struct Link(int from, int to, int size)
{
    public int From { get; } = from;

    public int To { get; } = to;

    public int Size { get; } = size;
}

/// <summary>
/// Finds the units in which the largest entry of each irreducible block is least. Osborne's iteration alone, which
/// LAPACK uses, stalls on graded chains and rings. The result does not depend on the units that the matrix came in.
/// </summary>
internal static class MaxPlusScaling
{
    private const int None = int.MinValue / 2;
    private const int OneBit = 1 << Unbounded.LogarithmBits;
    private const int MostSweeps = 16;

    /// <param name="links">The entries within the blocks.</param>
    /// <param name="leaders">For each state, the first of its block.</param>
    /// <param name="exponents">Receives e, for which entry (i, j) is to be multiplied by 2^(eᵢ − eⱼ).</param>
    public static void Find(ReadOnlySpan<Link> links, ReadOnlySpan<int> leaders, Span<int> exponents)
    {
        var n = leaders.Length;
        Span<int> means = stackalloc int[n];
        Span<int> outward = stackalloc int[n];
        Span<int> inward = stackalloc int[n];
        FindCycleMeans(links, leaders, means);
        FindLongestPaths(links, leaders, means, outward, inward);

        // Either distance brings every entry down to the cycle mean. Halfway between them a chain is symmetric too.
        for (var i = 0; i < n; i++)
            exponents[i] = (outward[i] - inward[i]) >> 1;
        Sweep(links, exponents);
        foreach (ref var exponent in exponents)
            exponent = (exponent + (OneBit / 2)) >> Unbounded.LogarithmBits;
    }

    /// <summary>Karp's method: at each leader, the largest mean size around a cycle of its block, rounded up.</summary>
    private static void FindCycleMeans(ReadOnlySpan<Link> links, ReadOnlySpan<int> leaders, Span<int> means)
    {
        var n = leaders.Length;

        // Row k holds the longest walk of k links that ends at each state.
        Span<int> walks = stackalloc int[(n + 1) * n];
        walks.Slice(0, n).Clear();
        walks.Slice(n).Fill(None);
        for (var k = 0; k < n; k++)
        {
            var shorter = walks.Slice(k * n, n);
            var longer = walks.Slice((k + 1) * n, n);
            foreach (var link in links)
                Raise(ref longer[link.To], shorter[link.From] + link.Size);
        }

        means.Fill(None);
        for (var i = 0; i < n; i++)
        {
            var longest = walks[(n * n) + i];
            if (longest == None)
                continue;
            var least = double.MaxValue;
            for (var k = 0; k < n; k++)
                least = Math.Min(least, (double)(longest - walks[(k * n) + i]) / (n - k));
            Raise(ref means[leaders[i]], (int)Math.Ceiling(least));
        }
    }

    /// <summary>Bellman–Ford from and to each leader. Less the cycle mean, no cycle makes a path longer.</summary>
    private static void FindLongestPaths(
        ReadOnlySpan<Link> links, ReadOnlySpan<int> leaders, ReadOnlySpan<int> means, Span<int> outward, Span<int> inward)
    {
        for (var i = 0; i < leaders.Length; i++)
            outward[i] = inward[i] = leaders[i] == i ? 0 : None;
        var hasChanged = true;
        for (var round = 0; round < leaders.Length && hasChanged; round++)
        {
            hasChanged = false;
            foreach (var link in links)
            {
                var excess = link.Size - means[leaders[link.From]];
                hasChanged |= outward[link.From] != None && Raise(ref outward[link.To], outward[link.From] + excess);
                hasChanged |= inward[link.To] != None && Raise(ref inward[link.From], inward[link.To] + excess);
            }
        }
    }

    /// <summary>Osborne's iteration evens out the entries that lie far below the largest cycle.</summary>
    private static void Sweep(ReadOnlySpan<Link> links, Span<int> exponents)
    {
        var n = exponents.Length;
        Span<int> largestInRow = stackalloc int[n];
        Span<int> largestInColumn = stackalloc int[n];
        var isEven = false;
        for (var sweep = 0; sweep < MostSweeps && !isEven; sweep++)
        {
            largestInRow.Fill(None);
            largestInColumn.Fill(None);
            foreach (var link in links)
            {
                var size = link.Size + exponents[link.From] - exponents[link.To];
                Raise(ref largestInRow[link.From], size);
                Raise(ref largestInColumn[link.To], size);
            }

            // All states move at once, so each goes only half of the way to its own balance.
            isEven = true;
            for (var i = 0; i < n; i++)
            {
                var gap = largestInColumn[i] - largestInRow[i];
                exponents[i] += gap / 4;
                isEven &= Math.Abs(gap) <= OneBit;
            }
        }
    }

    private static bool Raise(ref int largest, int candidate)
    {
        var isLarger = candidate > largest;
        largest = isLarger ? candidate : largest;
        return isLarger;
    }
}
