namespace FixedMatrix.Generator.Tests;

/// <summary>A deterministic formula over spans runs in lanes, and gives each element the bits of a call by itself.</summary>
public class DeterministicLaneTests
{
    private static readonly string[] InLanes =
    [
        "a * a' * b[0..3, 0..3] / a[0, 0] - sqrt(abs(a[1, 1])) * max(a, 0.1)",
        "inv(a) * det(a) + polar(a) * norm(a) + skew(normalize(a[.., 0]))",
        "gradient(det(a)^2 / norm(a), a)",
        "inv(a) * b[0..3, 0..3] + (inv(a') * a[.., 1]) * a[0, ..]",
        "c = inv([a[0, 0], 0, 0; 0, a[1, 1], 0; 0, 0, 2]); y = c .* -a + c",
        "(inv(spd(b * b' + I)) * b)[0..3, 0..3] + chol(a * a')",
        "(inv(b + b') * b[.., 0])[0..3] * a[0, ..]",
    ];

    private static readonly string[] OneByOne = ["inv(b)[0..3, 0..3] + a", "a * sin(b[0, 0])", "b[0, 0] < 0 ? inv(a) : a"];

    [Theory]
    [InlineData("float")]
    [InlineData("double")]
    public void ASpanHasTheBitsOfALoop(string scalar)
    {
        var classes = InLanes.Concat(OneByOne).Select((text, k) => $$"""
            static partial class Case{{k}}
            {
                [MatrixFormula("{{text}}")] public static partial bool One(in A a, in B b, out A y);
                [MatrixFormula("One(a, b)")] public static partial int All(ReadOnlySpan<A> a, ReadOnlySpan<B> b, Span<A> y);
            }
            """).ToList();
        var build = new Build($$"""
            using System;
            using System.Linq;
            using System.Runtime.InteropServices;
            [FixedMatrix(3, 3, typeof({{scalar}}), Operations = 0, Deterministic = true)] partial struct A;
            [FixedMatrix(5, 5, typeof({{scalar}}), Operations = 0)] partial struct B;
            {{string.Concat(classes)}}
            static class Probe
            {
                delegate bool One(in A a, in B b, out A y);
                delegate int All(ReadOnlySpan<A> a, ReadOnlySpan<B> b, Span<A> y);

                public static int[] Answer => [{{string.Join(", ", classes.Select((_, k) => $"Differing(Case{k}.One, Case{k}.All)"))}}];

                // Every third matrix is made of awkward numbers.
                static T[] Many<T>(int entries) where T : struct
                {
                    var random = new Random(entries);
                    double[] awkward = [0, -0.0, 0, 1, 1, -1, 2, 1e-20, 1e20];
                    double Entry(int k) => k / entries % 3 == 0 ? awkward[random.Next(awkward.Length)] : random.NextDouble() - 0.5;
                    var numbers = Enumerable.Range(0, 301 * entries).Select(k => ({{scalar}})(k == 777 ? double.NaN : Entry(k)));
                    return MemoryMarshal.Cast<{{scalar}}, T>(numbers.ToArray()).ToArray();
                }

                static int Differing(One one, All all)
                {
                    var (a, b, y) = (Many<A>(9), Many<B>(25), Many<A>(9));
                    all(a, b, y);
                    return Enumerable.Range(0, a.Length).Count(k => one(a[k], b[k], out var own)
                        ? !MemoryMarshal.AsBytes([own]).SequenceEqual(MemoryMarshal.AsBytes([y[k]]))
                        : y[k].IsFinite());
                }
            }
            """);
        Assert.Equal(new int[classes.Count], build.Answer());
        Assert.Equal(InLanes.Length, build.GeneratedText.Split("one to a vector lane").Length - 1);
    }
}
