using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>
/// Working memory that loops go over many times, with a matrix in each lane. In a group it is addressed by single numbers, since
/// an instruction can scale an index by the size of those and not by that of a vector.
/// </summary>
internal sealed class LaneMemory(Kernel kernel, string name, int entries)
{
    private readonly Buffer buffer = new(name, BufferKind.Scratch, Sort.Number, Node.Of(entries * kernel.Lanes, Sort.Index))
    {
        IsAligned = kernel.HoldsGroup,
    };

    /// <summary>The distance between the places of two entries.</summary>
    public int Pitch => kernel.Lanes;

    public Value this[Value place]
    {
        get => kernel.HoldsGroup ? kernel.OneLane(kernel.Load(buffer, place, Pitch)) : kernel.Load(buffer, place);
        set => kernel.Store(buffer, place, kernel.HoldsGroup ? kernel.AllLanes(kernel.Convert(value, Sort.Number)) : value);
    }
}
