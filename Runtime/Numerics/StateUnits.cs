namespace FixedMatrix.Numerics;

/// <summary>
/// Balances a matrix by a similarity, so that the units of its state no longer matter. As in LAPACK it first isolates
/// the irreducible blocks and then scales by powers of two, which rounds nothing.
/// </summary>
internal static class StateUnits
{
    /// <summary>Overwrites A with its diagonal blocks, each balanced, one after another.</summary>
    public static void Balance(Span<Unbounded> a, int n)
    {
        Span<int> leaders = stackalloc int[n];
        FindBlocks(a, leaders);
        ScaleBlocks(a, leaders);
        GatherBlocks(a, leaders);
    }

    /// <summary>States that reach each other through nonzero entries form a block, which the first of them leads.</summary>
    private static void FindBlocks(ReadOnlySpan<Unbounded> a, Span<int> leaders)
    {
        var n = leaders.Length;
        Span<ulong> reach = stackalloc ulong[n];
        for (var i = 0; i < n; i++)
        {
            reach[i] = 1ul << i;
            for (var j = 0; j < n; j++)
                reach[i] |= a[(i * n) + j].IsZero ? 0 : 1ul << j;
        }

        for (var via = 0; via < n; via++)
        {
            for (var i = 0; i < n; i++)
                reach[i] |= ((reach[i] >> via) & 1) == 0 ? 0 : reach[via];
        }

        for (var i = 0; i < n; i++)
        {
            // IndexOf would do, but its generic code lies deeper in the framework than WarmUp follows.
            leaders[i] = 0;
            while (reach[leaders[i]] != reach[i])
                leaders[i]++;
        }
    }

    private static void ScaleBlocks(Span<Unbounded> a, ReadOnlySpan<int> leaders)
    {
        var n = leaders.Length;
        Span<Link> links = stackalloc Link[n * (n - 1)];
        var count = 0;
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < n; j++)
            {
                ref var entry = ref a[(i * n) + j];
                if (i == j || entry.IsZero)
                    continue;
                if (leaders[i] == leaders[j])
                    links[count++] = new Link(i, j, entry.Logarithm);
                else
                    entry = Unbounded.Zero;
            }
        }

        if (count == 0)
            return;
        links = links.Slice(0, count);
        Span<int> exponents = stackalloc int[n];
        MaxPlusScaling.Find(links, leaders, exponents);
        foreach (var link in links)
        {
            ref var entry = ref a[(link.From * n) + link.To];
            entry = entry.TimesPowerOfTwo(exponents[link.From] - exponents[link.To]);
        }
    }

    /// <summary>With its states side by side, a block never mixes with another, however their sizes differ.</summary>
    private static void GatherBlocks(Span<Unbounded> a, Span<int> leaders)
    {
        var n = leaders.Length;
        for (var place = 0; place < n - 1; place++)
        {
            var best = place;
            for (var k = place + 1; k < n; k++)
                best = leaders[k] < leaders[best] ? k : best;
            if (best == place)
                continue;
            (leaders[place], leaders[best]) = (leaders[best], leaders[place]);
            Dense.SwapRows(a, n, place, best);
            Dense.SwapColumns(a, n, place, best);
        }
    }
}
