namespace FixedMatrix.Generator.Tests;

/// <summary>
/// Formulas over the user's structs and tables. The program of promises has bad indices, on every instruction set.
/// </summary>
public class TableTests
{
    private const string Usings = """
        #pragma warning disable CS0649, CS8618
        using System;
        using System.Numerics;

        """;

    private delegate string Run(bool isPlain, int items, int nodes);

    [Fact]
    public void RandomPassesAgreeWithAPlainLoop()
    {
        var random = new Random(1);
        var passes = Enumerable.Range(0, 10).Select(k => new RandomPass(random, $"Case{k}").Create()).ToList();
        var assembly = new Build(Usings + string.Concat(passes)).Load();
        Assert.All(passes, (_, k) =>
        {
            var run = assembly.GetType($"Case{k}")!.GetMethod("Run")!.CreateDelegate<Run>();
            foreach (var (items, nodes) in new[] { (0, 1), (1, 1), (19, 2), (67, 30), (200, 250) })
                Assert.Equal(run(isPlain: true, items, nodes), run(isPlain: false, items, nodes));
        });
    }

    [Fact]
    public void EveryKindOfMemberIsReadAndSet() => Conditions.AssertAll(
        [
            "Grow(new Frozen(new(1, 2), 3, \"kept\")) == new Frozen(new(3, 6), 3, \"kept\")",
            "Swap((1, 2)) == (2, 1)",
            "Depth(new Outer { Inner = new(new(1, 5), 3, \"\"), IsOn = true }) == 5",
            "Depth(new Outer { Inner = new(new(1, 5), 3, \"\") }) == 3",
            "Copy(new Spot { X = 1, Y = 2, Tag = 7 }) is { X: 1, Y: 4, Tag: 7 }",
            "!TryHit(0, out var hit) && hit is { IsOn: false, Distance: float.NaN }",
            "TryHit(4, out hit) && hit is { IsOn: true, Distance: 0.25f }",
        ],
        Usings + """
        readonly record struct Frozen(Vector2 Size, float Factor, string Name);
        struct Outer { public Frozen Inner { get; init; } public bool IsOn; }
        struct Spot { public float X, Y; public int Tag; }
        struct Hit { public bool IsOn; public float Distance; }
        static partial class Probe
        {
            [MatrixFormula("g = f; g.Size *= f.Factor; return g")] private static partial Frozen Grow(Frozen f);
            [MatrixFormula("q = p; q.A = p.B; q.B = p.A; return q")]
            private static partial (float A, float B) Swap((float A, float B) p);
            [MatrixFormula("o.IsOn ? o.Inner.Size.Y : o.Inner.Factor")] private static partial float Depth(in Outer o);
            [MatrixFormula("q = p; q.Y *= 2; return q")] private static partial Spot Copy(Spot p);
            [MatrixFormula("hit.Distance = 1 / x; hit.IsOn = x >= 0")] private static partial bool TryHit(float x, out Hit hit);
        }
        """);

    [Theory]
    [InlineData("t[i] = 1", "t[i]", "+=")]
    [InlineData("t[i] += 1; y = t[i]", "t", "before")]
    [InlineData("y = t[0]", "0", "span of integers")]
    [InlineData("y = t[i] + t", "t", "index")]
    [InlineData("link.Rest = 1; y = 1", "link", "Span")]
    [InlineData("y = link.Rets", "Rets", "'Rest'")]
    [InlineData("t = link.Name", "link.Name", "string")]
    [InlineData("y = link.A * 2", "link.A", "index")]
    [InlineData("t = link", "link", "one of its fields")]
    public void AMisuseIsOneErrorThatNamesItsCure(string formula, string spot, string cure)
    {
        var build = new Build(Usings + $$"""
            record struct Link(int A, float Rest, string Name);
            static partial class F
            {
                [MatrixFormula("{{formula}}")]
                private static partial void Run(ReadOnlySpan<Link> link, ReadOnlySpan<int> i, Span<float> t, Span<float> y);
            }
            """);
        var error = Assert.Single(build.Complaints);
        Assert.Equal(spot, build.TextAt(error));
        Assert.Contains(cure, error.GetMessage(null));
    }
}
