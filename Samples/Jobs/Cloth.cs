using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>
/// A flat cloth is held by two corners, and swings down. It is position-based dynamics over structs that know nothing of
/// this library, and each sweep over the links is a Gauss–Seidel step.
/// </summary>
internal static partial class Cloth
{
    private const int Side = 16;
    private const int Steps = 6000;
    private const float Spacing = 1f / (Side - 1);
    private const float Interval = 0.001f;
    private const float Gravity = 9.81f;
    private const float Drag = 3;

    /// <summary>Returns how far a particle ends from where plain C# puts it, or infinity if the cloth does not hang.</summary>
    public static double Run(TextWriter output)
    {
        var links = Weave();
        var order = ElementOrder.Of(links, link => link.A, link => link.B);
        order.Apply(links);

        var (particles, byHand) = (Spread(), Spread());
        for (var step = 0; step < Steps; step++)
        {
            Fall(particles);
            Tighten(links, particles);
            Fall(byHand);
            TightenByHand(links, byHand);
        }

        Measure(links, particles, out var strain, out var lowest);
        output.WriteLine($"{links.Length} links in {order.Batches.Count} batches hold {particles.Length} particles.");
        output.WriteLine(
            $"After {Steps * Interval:F0} s the hem is {-lowest:F3} m down, and no link is strained above {strain:P2}.");
        var hangs = lowest is < -1 and > -1.3f && strain < 0.1f;
        return hangs ? particles.Zip(byHand, (a, b) => Vector3.Distance(a.Position, b.Position)).Max() : double.PositiveInfinity;
    }

    [MatrixFormula("""
        stride = (particle.Position - particle.Previous) * (1 - Drag * Interval) - [0; Gravity * Interval^2; 0]
        particle.Previous = particle.Position
        particle.Position += particle.InverseMass > 0 ? stride : zeros(3)
        """)]
    private static partial void Fall(Span<Particle> particle);

    [MatrixFormula("""
        a = particle[link.A]
        b = particle[link.B]
        edge = b.Position - a.Position
        push = (norm(edge) - link.Rest) / (a.InverseMass + b.InverseMass) * normalize(edge)
        particle[link.A].Position += a.InverseMass * push
        particle[link.B].Position -= b.InverseMass * push
        """)]
    private static partial void Tighten(ReadOnlySpan<Link> link, Span<Particle> particle);

    [MatrixFormula("""
        a = particle[link.A].Position
        b = particle[link.B].Position
        strain = maximum(abs(norm(b - a) / link.Rest - 1))
        lowest = minimum(min(a.Y, b.Y))
        """)]
    private static partial void Measure(
        ReadOnlySpan<Link> link, ReadOnlySpan<Particle> particle, out float strain, out float lowest);

    private static void TightenByHand(Link[] links, Particle[] particles)
    {
        foreach (var link in links)
        {
            ref var a = ref particles[link.A];
            ref var b = ref particles[link.B];
            var edge = b.Position - a.Position;
            var push = (edge.Length() - link.Rest) / (a.InverseMass + b.InverseMass) * Vector3.Normalize(edge);
            a.Position += a.InverseMass * push;
            b.Position -= b.InverseMass * push;
        }
    }

    private static Particle[] Spread() => [.. Enumerable.Range(0, Side * Side).Select(index =>
    {
        var (row, column) = Math.DivRem(index, Side);
        var position = new Vector3(column, 0, row) * Spacing;
        var isHeld = row == 0 && column is 0 or Side - 1;
        return new Particle { Position = position, Previous = position, InverseMass = isHeld ? 0 : 1 };
    })];

    private static Link[] Weave()
    {
        var indices = Enumerable.Range(0, Side * Side);
        var across = indices.Where(index => index % Side > 0).Select(index => new Link(index - 1, index, Spacing));
        var along = indices.Skip(Side).Select(index => new Link(index - Side, index, Spacing));
        return [.. across, .. along];
    }

    private readonly record struct Link(int A, int B, float Rest);

    private struct Particle
    {
        public Vector3 Position;
        public float InverseMass;
        public Vector3 Previous;
    }
}
