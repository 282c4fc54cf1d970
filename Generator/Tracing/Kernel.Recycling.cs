using FixedMatrix.Generator.Ir;

namespace FixedMatrix.Generator.Tracing;

// Scratch that is no longer needed, which later scratch may take over. It keeps its first name, so this is for a lack of stack.
internal sealed partial class Kernel
{
    private readonly List<Buffer> lent = [];
    private readonly List<Buffer> spare = [];

    /// <summary>The present moment, for <see cref="RecycleSince"/>.</summary>
    public int ScratchMark => lent.Count;

    /// <summary>Gives up the scratch taken since the mark, but for that of one matrix. Variables are left alone.</summary>
    public void RecycleSince(int mark, SymbolicMatrix kept)
    {
        foreach (var buffer in lent.Skip(mark).Where(buffer => buffer != kept.Storage && Extent(buffer) > 1).ToList())
        {
            lent.Remove(buffer);
            spare.Add(buffer);
        }
    }

    /// <summary>A spare buffer like the one wanted, or else that one.</summary>
    private Buffer Lend(Buffer wanted)
    {
        var buffer = spare.Find(other => other.Sort == wanted.Sort && Extent(other) == Extent(wanted)) ?? wanted;
        if (spare.Remove(buffer))
            Spill(buffer);
        lent.Add(buffer);
        return buffer;
    }
}
