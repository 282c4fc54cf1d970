using System.Numerics;

namespace FixedMatrix.Benchmarks;

/// <summary>Whole passes over a mesh, beside plain loops. Before a race, the two answers must agree.</summary>
internal static class PassRaces
{
    private const int Side = 16;
    private const int Points = Side * Side * Side;
    private const int Bones = 64;

    /// <summary>From a point of the lattice to the next, along each axis.</summary>
    private static readonly int[] Strides = [1, Side, Side * Side];

    private delegate void Pass<TElement, TEntry>(ReadOnlySpan<TElement> elements, ReadOnlySpan<TEntry> table, Span<Vector3> result);

    public static IEnumerable<Race> All() =>
    [
        Forces("Forces of tetrahedra, from the energy alone", Passes.Push),
        Forces("The same forces, by a call for each", Passes.PushOneByOne),
        Sweep(isOrdered: true),
        Sweep(isOrdered: false),
        Skinning("Skinning with four bones", Passes.Skin),
        Skinning("The same skinning, by a call for each", Passes.SkinOneByOne),
    ];

    private static Race Forces(string row, Pass<Tet, Vector3> push)
    {
        var (x, ours, theirs) = (Lattice(), new Vector3[Points], new Vector3[Points]);
        Tet[] tets = [.. Corners().Select(k => new Tet(k, k + Strides[0], k + Strides[1], k + Strides[2], Matrix4x4.Identity))];
        return Checked(row, tets.Length, (() => push(tets, x, ours), ours), (() => Passes.PushByHand(tets, x, theirs), theirs));
    }

    private static Race Sweep(bool isOrdered)
    {
        Link[] links = [.. Corners().SelectMany(k => Strides.Select(stride => new Link(k, k + stride, 1)))];
        if (isOrdered)
            ElementOrder.Of(links, link => link.A, link => link.B).Apply(links);
        Particle[] Particles() => [.. Lattice().Select(position => new Particle(position, 1))];
        var (ours, theirs) = (Particles(), Particles());
        return Checked(
            isOrdered ? "A sweep of distance constraints, in an `ElementOrder`" : "The same, where all neighbours share a particle",
            links.Length,
            (() => Passes.Tighten(links, ours), ours.Select(particle => particle.Position)),
            (() => Passes.TightenByHand(links, theirs), theirs.Select(particle => particle.Position)));
    }

    private static Race Skinning(string row, Pass<Vertex, Matrix4x4> skin)
    {
        var random = new Random(2);
        int Bone() => random.Next(Bones);
        var bones = new Field<float>(4, 4, count: Bones).As<Matrix4x4>();
        Vertex[] vertices = [.. Lattice().Select(x => new Vertex(x, new(0.4f, 0.3f, 0.2f, 0.1f), Bone(), Bone(), Bone(), Bone()))];
        var (ours, theirs) = (new Vector3[Points], new Vector3[Points]);
        return Checked(
            row, Points, (() => skin(vertices, bones, ours), ours), (() => Passes.SkinByHand(vertices, bones, theirs), theirs));
    }

    private static Vector3[] Lattice() =>
    [
        .. new Field<float>(3, 1, count: Points).As<Vector3>()
            .Select((noise, k) => new Vector3(k % Side, k / Side % Side, k / (Side * Side)) + (0.1f * noise)),
    ];

    private static IEnumerable<int> Corners() =>
        Enumerable.Range(0, Points).Where(k => Strides.All(stride => k / stride % Side < Side - 1));

    private static Race Checked(
        string row, int count, (Action Run, IEnumerable<Vector3> Result) ours, (Action Run, IEnumerable<Vector3> Result) plain)
    {
        ours.Run();
        plain.Run();
        if (!ours.Result.Zip(plain.Result, Vector3.Distance).All(distance => distance < 1e-4))
            throw new InvalidOperationException($"{row}: our answer is not the loop's, so the two do different jobs.");
        return new("Passes", row, count) { [Race.Ours] = ours.Run, ["Plain C#"] = plain.Run };
    }
}
