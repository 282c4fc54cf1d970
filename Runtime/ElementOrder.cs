namespace FixedMatrix;

/// <summary>
/// An order for the elements of a formula over tables, in which neighbours share no index. A formula that reads a table and
/// adds to it can put only such neighbours into the lanes of one vector.
/// </summary>
/// <remarks>It allocates, so make it when the connections change, and not at each step.</remarks>
public sealed class ElementOrder
{
    private const int ColoursInMask = 64;

    private readonly int[] positions;

    private ElementOrder(int[] colours)
    {
        var batches = Enumerable.Range(0, colours.Length).GroupBy(element => colours[element]).OrderBy(batch => batch.Key).ToList();
        positions = [.. batches.SelectMany(batch => batch)];
        var (extents, start) = (new List<(int Start, int Length)>(), 0);
        foreach (var length in batches.Select(batch => batch.Count()))
        {
            extents.Add((start, length));
            start += length;
        }

        Batches = extents.AsReadOnly();
    }

    /// <summary>For each place in the new order, where its element stood before.</summary>
    public ReadOnlySpan<int> Positions => positions;

    /// <summary>Consecutive runs of the new order. No two elements of one share an index, so threads may divide it.</summary>
    public IReadOnlyList<(int Start, int Length)> Batches { get; }

    /// <summary>Finds an order by greedy colouring. The same elements always get the same order.</summary>
    /// <typeparam name="T">The type of an element.</typeparam>
    /// <param name="elements">The elements, which are not changed.</param>
    /// <param name="indices">Each index of an element into the table that is added to, such as <c>link => link.A</c>.</param>
    /// <exception cref="ArgumentException">No index is named.</exception>
    public static ElementOrder Of<T>(IEnumerable<T> elements, params Func<T, long>[] indices)
    {
        if (indices is not { Length: > 0 })
            throw new ArgumentException("Name each index of an element, as in link => link.A, link => link.B.", nameof(indices));

        var taken = new Dictionary<long, Colours>();
        int ColourOf(T element)
        {
            var entries = Array.ConvertAll(indices, index => index(element));
            Colours At(long entry) => taken.TryGetValue(entry, out var colours) ? colours : default;
            var colour = entries.Select(At).Aggregate(Colours.Union).FirstFree();
            foreach (var entry in entries)
                taken[entry] = At(entry).With(colour);
            return colour;
        }

        return new ElementOrder([.. elements.Select(ColourOf)]);
    }

    /// <summary>Puts the elements into this order, or an array that runs beside them.</summary>
    /// <typeparam name="T">The type of an item.</typeparam>
    /// <param name="items">One item for each element, in the old order.</param>
    /// <exception cref="ArgumentException">There are more or fewer items than elements.</exception>
    public void Apply<T>(Span<T> items)
    {
        if (items.Length != positions.Length)
            throw new ArgumentException($"The order is of {positions.Length} elements, and not of {items.Length}.", nameof(items));
        var before = items.ToArray();
        for (var place = 0; place < positions.Length; place++)
            items[place] = before[positions[place]];
    }

    /// <inheritdoc cref="Apply{T}(Span{T})"/>
    public void Apply<T>(T[] items) => Apply(items.AsSpan());

    /// <summary>
    /// The colours that an index has taken: the first ones exactly, and of the rest how far they reach. So an index that all
    /// elements share costs no search.
    /// </summary>
    private readonly struct Colours(ulong mask, int beyondMask)
    {
        private readonly ulong mask = mask;
        private readonly int beyondMask = beyondMask;

        public static Colours Union(Colours a, Colours b) => new(a.mask | b.mask, Math.Max(a.beyondMask, b.beyondMask));

        public Colours With(int colour) =>
            colour < ColoursInMask ? new(mask | (1UL << colour), beyondMask) : new(mask, colour - ColoursInMask + 1);

        public int FirstFree()
        {
            for (var colour = 0; colour < ColoursInMask; colour++)
            {
                if ((mask & (1UL << colour)) == 0)
                    return colour;
            }

            return ColoursInMask + beyondMask;
        }
    }
}
