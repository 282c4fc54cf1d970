namespace FixedMatrix.Generator.Symbolic;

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
        foreach (var buffer in lent.Skip(mark).Where(buffer => buffer != kept.Storage && buffer.Length > 1).ToList())
        {
            lent.Remove(buffer);
            spare.Add(buffer);
        }
    }

    /// <summary>A spare buffer like the one wanted, or else that one.</summary>
    private Buffer Lend(Buffer wanted)
    {
        var buffer = spare.Find(other => other.Sort == wanted.Sort && other.Length == wanted.Length) ?? Track(wanted);
        spare.Remove(buffer);
        lent.Add(buffer);
        buffer.IsFrozen = false;
        buffer.Known.Clear();
        return buffer;
    }
}
