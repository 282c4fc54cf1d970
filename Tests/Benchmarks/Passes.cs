using System.Numerics;

namespace FixedMatrix.Benchmarks;

internal record struct Tet(int A, int B, int C, int D, Matrix4x4 RestInverse);

internal record struct Link(int A, int B, float Rest);

internal record struct Particle(Vector3 Position, float InverseMass);

internal record struct Vertex(Vector3 Position, Vector4 Weight, int A, int B, int C, int D);

/// <summary>Passes over meshes, each as a formula and as a loop over System.Numerics.</summary>
internal static partial class Passes
{
    private const float Mu = 1, Lambda = 4;

    [MatrixFormula("""
        edges = [b, c, d]
        f = edges * restInverse[0..3, 0..3]
        swelling = log(det(f))
        slope = gradient(Mu / 2 * norm(f)^2 - Mu * swelling + Lambda / 2 * swelling^2, edges)
        onB = slope[.., 0]
        onC = slope[.., 1]
        onD = slope[.., 2]
        """)]
    public static partial void Slopes(
        Vector3 b, Vector3 c, Vector3 d, in Matrix4x4 restInverse, out Vector3 onB, out Vector3 onC, out Vector3 onD);

    [MatrixFormula("""
        (onB, onC, onD) = Slopes(x[tet.B] - x[tet.A], x[tet.C] - x[tet.A], x[tet.D] - x[tet.A], tet.RestInverse)
        force[tet.A] += onB + onC + onD
        force[tet.B] -= onB
        force[tet.C] -= onC
        force[tet.D] -= onD
        """)]
    public static partial void Push(ReadOnlySpan<Tet> tet, ReadOnlySpan<Vector3> x, Span<Vector3> force);

    [MatrixFormula("""
        a = particle[link.A]
        b = particle[link.B]
        edge = b.Position - a.Position
        push = (norm(edge) - link.Rest) / (norm(edge) * (a.InverseMass + b.InverseMass)) * edge
        particle[link.A].Position += a.InverseMass * push
        particle[link.B].Position -= b.InverseMass * push
        """)]
    public static partial void Tighten(ReadOnlySpan<Link> link, Span<Particle> particle);

    [MatrixFormula("((weight.X * a + weight.Y * b + weight.Z * c + weight.W * d)' * [position; 1])[0..3]")]
    public static partial Vector3 Blend(
        Vector3 position, Vector4 weight, in Matrix4x4 a, in Matrix4x4 b, in Matrix4x4 c, in Matrix4x4 d);

    [MatrixFormula("skinned = Blend(v.Position, v.Weight, bone[v.A], bone[v.B], bone[v.C], bone[v.D])")]
    public static partial void Skin(ReadOnlySpan<Vertex> v, ReadOnlySpan<Matrix4x4> bone, Span<Vector3> skinned);

    public static void PushOneByOne(ReadOnlySpan<Tet> tets, ReadOnlySpan<Vector3> x, Span<Vector3> force)
    {
        foreach (ref readonly var tet in tets)
        {
            var a = x[tet.A];
            Slopes(x[tet.B] - a, x[tet.C] - a, x[tet.D] - a, tet.RestInverse, out var onB, out var onC, out var onD);
            force[tet.A] += onB + onC + onD;
            force[tet.B] -= onB;
            force[tet.C] -= onC;
            force[tet.D] -= onD;
        }
    }

    public static void SkinOneByOne(ReadOnlySpan<Vertex> vertices, ReadOnlySpan<Matrix4x4> bones, Span<Vector3> skinned)
    {
        for (var k = 0; k < vertices.Length; k++)
        {
            var (position, weight, a, b, c, d) = vertices[k];
            skinned[k] = Blend(position, weight, bones[a], bones[b], bones[c], bones[d]);
        }
    }

    public static void PushByHand(ReadOnlySpan<Tet> tets, ReadOnlySpan<Vector3> x, Span<Vector3> force)
    {
        foreach (ref readonly var tet in tets)
        {
            var m = tet.RestInverse;
            var (b, c, d) = (x[tet.B] - x[tet.A], x[tet.C] - x[tet.A], x[tet.D] - x[tet.A]);
            var f1 = (b * m.M11) + (c * m.M21) + (d * m.M31);
            var f2 = (b * m.M12) + (c * m.M22) + (d * m.M32);
            var f3 = (b * m.M13) + (c * m.M23) + (d * m.M33);
            var volume = Vector3.Dot(f1, Vector3.Cross(f2, f3));
            var pressure = ((Lambda * MathF.Log(volume)) - Mu) / volume;
            var p1 = (Mu * f1) + (pressure * Vector3.Cross(f2, f3));
            var p2 = (Mu * f2) + (pressure * Vector3.Cross(f3, f1));
            var p3 = (Mu * f3) + (pressure * Vector3.Cross(f1, f2));
            var onB = (p1 * m.M11) + (p2 * m.M12) + (p3 * m.M13);
            var onC = (p1 * m.M21) + (p2 * m.M22) + (p3 * m.M23);
            var onD = (p1 * m.M31) + (p2 * m.M32) + (p3 * m.M33);
            force[tet.A] += onB + onC + onD;
            force[tet.B] -= onB;
            force[tet.C] -= onC;
            force[tet.D] -= onD;
        }
    }

    public static void TightenByHand(ReadOnlySpan<Link> links, Span<Particle> particles)
    {
        foreach (var link in links)
        {
            ref var a = ref particles[link.A];
            ref var b = ref particles[link.B];
            var edge = b.Position - a.Position;
            var length = edge.Length();
            var push = (length - link.Rest) / (length * (a.InverseMass + b.InverseMass)) * edge;
            a.Position += a.InverseMass * push;
            b.Position -= b.InverseMass * push;
        }
    }

    public static void SkinByHand(ReadOnlySpan<Vertex> vertices, ReadOnlySpan<Matrix4x4> bones, Span<Vector3> skinned)
    {
        for (var k = 0; k < vertices.Length; k++)
        {
            var (position, weight, a, b, c, d) = vertices[k];
            var blend = (bones[a] * weight.X) + (bones[b] * weight.Y) + (bones[c] * weight.Z) + (bones[d] * weight.W);
            skinned[k] = Vector3.Transform(position, blend);
        }
    }
}
