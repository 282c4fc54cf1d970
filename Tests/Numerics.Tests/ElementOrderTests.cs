namespace FixedMatrix.Numerics.Tests;

public class ElementOrderTests
{
    [Theory]
    [InlineData(0, 1, 0)]
    [InlineData(2000, 1000, 24)]
    [InlineData(2000, 8, 2000)]
    [InlineData(100_000, 1, 100_000)]
    public void NoTwoElementsOfABatchShareAnIndex(int count, int indices, int mostBatches)
    {
        var random = new Random(count);
        var before = Enumerable.Range(0, count).Select(k => (Id: k, A: random.Next(indices), B: random.Next(indices))).ToArray();
        var order = ElementOrder.Of(before, link => link.A, link => link.B);
        var links = before.ToArray();
        order.Apply(links);

        Assert.Equal(before, links.Order());
        Assert.Equal(links.Select(link => link.Id), order.Positions.ToArray());
        var batches = order.Batches.Select(batch => links[batch.Start..(batch.Start + batch.Length)]).ToList();
        Assert.Equal(links, batches.SelectMany(batch => batch));
        Assert.InRange(batches.Count, 0, mostBatches);
        Assert.All(batches, batch => Assert.Distinct(batch.SelectMany(link => new[] { link.A, link.B }.Distinct())));
    }

    [Fact]
    public void AMisuseIsRefused()
    {
        Assert.Throws<ArgumentException>("indices", () => ElementOrder.Of([1, 2]));
        Assert.Throws<ArgumentException>("items", () => ElementOrder.Of([1, 2], k => k).Apply(new float[3]));
    }
}
