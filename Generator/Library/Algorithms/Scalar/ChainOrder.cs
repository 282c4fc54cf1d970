namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>What decides the cost of the product of some consecutive factors.</summary>
/// <param name="Structure">Shows its known zeros.</param>
/// <param name="IsSymmetric">Whether only one triangle of it is computed.</param>
/// <param name="IsAtHand">Whether it has been computed already.</param>
/// <param name="IsInverse">Whether it is a lone inverse, which a solve can apply without forming it.</param>
internal sealed record ChainPart(Fingerprint Structure, bool IsSymmetric, bool IsAtHand, bool IsInverse)
{
    public (int[] InRow, int[] InColumn) NonZeros { get; } = Structure.CountNonZeros();
}

/// <summary>
/// The cheapest way to bracket a chain of products, counting only multiplications by entries that are not known zeros.
/// </summary>
internal sealed class ChainOrder
{
    private readonly ChainPart[,] parts;
    private readonly long[,] costs;
    private readonly int[,] splits;

    /// <param name="length">The number of factors.</param>
    /// <param name="describe">The product from a first factor to a last.</param>
    public ChainOrder(int length, Func<int, int, ChainPart> describe)
    {
        parts = new ChainPart[length, length];
        costs = new long[length, length];
        splits = new int[length, length];
        for (var last = 0; last < length; last++)
        {
            parts[last, last] = describe(last, last);
            for (var first = last - 1; first >= 0; first--)
            {
                parts[first, last] = describe(first, last);
                Choose(first, last);
            }
        }
    }

    /// <summary>The last factor of the left part.</summary>
    public int Split(int first, int last) => splits[first, last];

    private static long Multiplications(ChainPart left, ChainPart right) =>
        left.NonZeros.InColumn.Zip(right.NonZeros.InRow, (inColumn, inRow) => (long)inColumn * inRow).Sum();

    // Of equal costs the last split wins, which multiplies from left to right.
    private void Choose(int first, int last)
    {
        var least = long.MaxValue;
        for (var split = last - 1; split >= first; split--)
        {
            var cost = costs[first, split] + costs[split + 1, last] + CostOfJoining(first, split, last);
            if (cost < least)
                (least, splits[first, last]) = (cost, split);
        }

        costs[first, last] = parts[first, last].IsAtHand ? 0 : least;
    }

    private long CostOfJoining(int first, int split, int last)
    {
        var (left, right) = (parts[first, split], parts[split + 1, last]);
        var triangles = parts[first, last].IsSymmetric ? 1 : 2;
        long size = left.Structure.Rows;

        // Of two inverses side by side, one has to be formed.
        var inversion = left.IsInverse && right.IsInverse ? 2 * size * size * size : 0;
        return (triangles * Multiplications(left, right)) + inversion;
    }
}
