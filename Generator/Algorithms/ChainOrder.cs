using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Algorithms;

/// <summary>The cheapest way to bracket a chain of products, counting only multiplications by entries that are not known zeros.</summary>
internal sealed class ChainOrder
{
    /// <summary>The search is cubic in the length, so a longer chain is taken in pieces.</summary>
    public const int LongestChain = 12;

    private readonly Fingerprint[,] products;
    private readonly int[,] splits;

    /// <param name="factors">The factors.</param>
    /// <param name="isInverse">Whether a factor is an inverse that has not been formed, which a solve can apply.</param>
    /// <param name="isAtHand">Whether a product has been computed already.</param>
    public ChainOrder(IReadOnlyList<Fingerprint> factors, Func<int, bool> isInverse, Func<Fingerprint, bool> isAtHand)
    {
        var n = factors.Count;
        var costs = new long[n, n];
        (products, splits) = (new Fingerprint[n, n], new int[n, n]);
        for (var last = 0; last < n; last++)
        {
            products[last, last] = factors[last];
            for (var first = last - 1; first >= 0; first--)
            {
                var product = products[first, last] = factors[first] * products[first + 1, last];
                var share = product.IsSymmetric ? 1 : 2;
                costs[first, last] = long.MaxValue;
                for (var split = last - 1; split >= first; split--)
                {
                    var bothAreInverses = last == first + 1 && isInverse(first) && isInverse(last);
                    var cost = costs[first, split] + costs[split + 1, last] + (share * Multiplications(products[first, split], products[split + 1, last]))
                        + (bothAreInverses ? 2L * product.Rows * product.Rows * product.Rows : 0);
                    if (cost < costs[first, last])
                        (costs[first, last], splits[first, last]) = (cost, split);
                }

                if (isAtHand(product))
                    costs[first, last] = 0;
            }
        }
    }

    public Fingerprint Product(int first, int last) => products[first, last];

    /// <summary>The last factor of the left part.</summary>
    public int Split(int first, int last) => splits[first, last];

    private static long Multiplications(Fingerprint a, Fingerprint b) => Enumerable.Range(0, a.Columns).Sum(k =>
        (long)Enumerable.Range(0, a.Rows).Count(i => !a[i, k].IsZero) * Enumerable.Range(0, b.Columns).Count(j => !b[k, j].IsZero));
}
