using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Library.Lanes;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>
/// The indices of a group's elements, each in a vector. They are checked there, and no other copy of them is trusted.
/// </summary>
internal sealed class LaneIndices(Kernel kernel, FormulaPorts ports, LaneGroup group)
{
    private readonly Dictionary<Place, (Value Vector, Buffer Memory)> known = [];
    private readonly int width = kernel.IndicesIn(Sort.Number);

    /// <summary>Reads the index of an entry in every lane. Unless all are inside the table, the group is abandoned.</summary>
    /// <param name="entry">The entry.</param>
    /// <param name="length">That of its table.</param>
    /// <param name="indexAt">Loads the index of a lane.</param>
    public void Check(Place entry, Value length, Func<int, Value> indexAt)
    {
        var (place, name) = (entry.Index!, ports.PortOf(entry.Index!).Name);
        if (!known.TryGetValue(place, out var index))
        {
            var loaded = kernel.Let(name, kernel.GatherIndices(group.VectorSort, indexAt));
            known[place] = index = (loaded, kernel.Scratch(name + "Lanes", Sort.Index, loaded.Sort.Lanes));
            kernel.Store(index.Memory, 0, loaded);
        }

        // A negative index has its sign bit set already.
        group.Require(kernel.LaneBits(index.Vector | (index.Vector > length - 1)).EqualTo(0));
    }

    /// <summary>Each use loads it anew, which costs less than to keep those of all lanes in registers.</summary>
    public Value At(Place index, int lane)
    {
        kernel.Spill(known[index].Memory);
        return kernel.Load(known[index].Memory, lane * width);
    }

    /// <summary>
    /// How many elements come before the first that reads an entry to which an earlier one adds. Null where none can.
    /// </summary>
    public Value? Independent()
    {
        if (ports.Hazards.ToList() is not { Count: > 0 } hazards)
            return null;

        // Lanes with too few before them see the first again. That one sees itself, and its bits are dropped.
        kernel.Note("An element that reads what an earlier one adds to must wait for the next call.");
        Value Earlier(Place index, int distance) => kernel.Hint(
            $"{ports.PortOf(index).Name}Back{distance}", kernel.Shuffle(
                known[index].Vector, lane => Math.Max(lane - (distance * width), 0)));
        Value Shared(int distance) =>
            hazards.Select(hazard => known[hazard.Read].Vector.EqualTo(Earlier(hazard.Added, distance))).Aggregate((a, b) => a | b);
        var waits = Enumerable.Range(2, group.Lanes - 2)
            .Aggregate(Shared(1), (others, distance) => kernel.Let("waits", others | Shared(distance)));
        return kernel.Let("independent", kernel.FirstLane(kernel.LaneBits(waits) & -(1 << width), group.Lanes * width) / width);
    }
}
