using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// A small product whose vectors follow the fields of the result, not its rows. So no lane is idle, and no store overlaps.
/// </summary>
internal static class PackedProduct
{
    /// <summary>Sets X = A·B. It reads all before it writes, so X may be the same memory.</summary>
    public static void Write(
        Kernel kernel, (Buffer Buffer, Layout Layout) a, (Buffer Buffer, Layout Layout) b, (Buffer Buffer, Layout Layout) x)
    {
        var entries = x.Layout.StoredEntries().ToList();
        Value Sum(int start, int lanes)
        {
            var places = entries.GetRange(start, lanes);
            var terms = Enumerable.Range(0, a.Layout.Columns).Select(k => Term(
                kernel,
                new(a.Buffer, $"column{k + 1}OfA", places.ConvertAll(place => a.Layout[place.Row, k])),
                new(b.Buffer, $"row{k + 1}OfB", places.ConvertAll(place => b.Layout[k, place.Column]))));
            return terms.OfType<Value>().DefaultIfEmpty(kernel.Constant(0, Sort.Number with { Lanes = lanes }))
                .Aggregate((sum, term) => kernel.Let($"sumFrom{start + 1}", sum + term));
        }

        var groups = Windows.Cover(kernel, entries.Count)
            .Select(group => (group.Start, Sum: Sum(group.Start, group.Lanes))).ToList();
        foreach (var (start, sum) in groups)
            kernel.Store(x.Buffer, start, sum);
    }

    /// <summary>Null where every lane has a known zero. Such a lane is zero in both factors, so it spreads no NaN.</summary>
    private static Value? Term(Kernel kernel, Picks a, Picks b)
    {
        var live = Enumerable.Range(0, a.Cells.Count)
            .Where(lane => a.Cells[lane] != Windows.Zero && b.Cells[lane] != Windows.Zero).ToList();
        bool IsOne(List<Cell> cells) => live.TrueForAll(lane => cells[lane] == new Cell(-1, 1));
        Value Factor(Picks side) => kernel.Hint(
            side.Name,
            Windows.Pick(kernel, side.Buffer, [.. side.Cells.Select((cell, lane) => live.Contains(lane) ? cell : Windows.Zero)]));
        if (live.Count == 0)
            return null;
        if (IsOne(a.Cells))
            return Factor(b);
        return IsOne(b.Cells) ? Factor(a) : Factor(a) * Factor(b);
    }

    /// <summary>What each lane takes from one factor.</summary>
    private sealed record Picks(Buffer Buffer, string Name, List<Cell> Cells);
}
