using System.Numerics;
using System.Runtime.InteropServices;

namespace FixedMatrix.Promises;

/// <summary>A sweep over a table gives what a plain loop gives, and touches nothing outside the table.</summary>
public static partial class TablePromises
{
    private const int Links = 45;

    /// <summary>The interpreter of WebAssembly itself allocates, whenever it compiles a method again.</summary>
    private static readonly bool IsInterpreted = RuntimeInformation.IsOSPlatform(OSPlatform.Create("BROWSER"));

    private delegate int Pass(ReadOnlySpan<Link> link, Span<Vector3> position, ReadOnlySpan<float> weight);

    public static void Run()
    {
        foreach (var pass in new Pass[] { Sweep, SweepSteadily })
        {
            foreach (var entries in new[] { 1, 7, 300 })
            {
                foreach (var guardsEnd in new[] { false, true })
                {
                    foreach (var index in new[] { 0, entries - 1, -1, entries, int.MinValue, int.MaxValue, 0x5555_5556 })
                        Compare(pass, entries, guardsEnd, index);
                }
            }
        }
    }

    [MatrixFormula("""
        push = round((position[link.B] - position[link.A]) * weight[link.A] / link.Divisor)
        position[link.A] += push
        position[link.B] -= push
        """)]
    private static partial int Sweep(ReadOnlySpan<Link> link, Span<Vector3> position, ReadOnlySpan<float> weight);

    [MatrixFormula(
        """
        push = round((position[link.B] - position[link.A]) * weight[link.A] / link.Divisor)
        position[link.A] += push
        position[link.B] -= push
        """,
        Deterministic = true)]
    private static partial int SweepSteadily(ReadOnlySpan<Link> link, Span<Vector3> position, ReadOnlySpan<float> weight);

    /// <summary>One link has the given index, and some fail by dividing by zero.</summary>
    private static void Compare(Pass pass, int entries, bool guardsEnd, int index)
    {
        var random = new Random(entries + (index & 0xFF));
        Link[] links =
            [.. Enumerable.Range(0, Links).Select(k => new Link(random.Next(entries), random.Next(entries), k % 11 == 3 ? 0 : 4))];
        Vector3[] wanted =
            [.. Enumerable.Range(0, entries).Select(_ => new Vector3(random.Next(99), random.Next(99), random.Next(99)))];
        float[] weights = [.. wanted.Select(_ => random.Next(3))];
        var (special, isBad) = (random.Next(Links), index < 0 || index >= entries);
        links[special] = guardsEnd ? links[special] with { A = index } : links[special] with { B = index };

        var link = GuardedMemory.Copy(links, guardsEnd);
        var position = GuardedMemory.Copy(wanted, guardsEnd);
        var weight = GuardedMemory.Copy(weights, guardsEnd);
        foreach (var (a, b, divisor) in links.Take(isBad ? special : Links).Where(each => each.Divisor != 0))
        {
            var pull = (wanted[b] - wanted[a]) * weights[a] / divisor;
            var push = new Vector3(MathF.Round(pull.X), MathF.Round(pull.Y), MathF.Round(pull.Z));
            wanted[a] += push;
            wanted[b] -= push;
        }

        try
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            var failed = pass(link, position, weight);
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Check.That(!isBad && failed == links.Count(each => each.Divisor == 0), $"with the index {index}, {failed} links fail");
            Check.That(entries == 1 || IsInterpreted || allocated == 0, $"a sweep allocated {allocated} bytes");
        }
        catch (ArgumentOutOfRangeException)
        {
            Check.That(isBad, $"the index {index} is refused for {entries} entries");
        }

        Check.That(position.ToArray().SequenceEqual(wanted), $"with the index {index} of {entries}, a sweep differs from a loop");
    }

    private readonly record struct Link(int A, int B, float Divisor);
}
