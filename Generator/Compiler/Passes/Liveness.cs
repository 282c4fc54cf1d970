using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>
/// The scratch that is still to be read, during a walk backwards. Going back to a mark costs only what has changed since, where
/// a copy at each branch would make a long function quadratic.
/// </summary>
internal sealed class Liveness
{
    private readonly HashSet<Buffer> readAnywhere = [];

    /// <summary>For each element that is live, the time since which it has been.</summary>
    private readonly Dictionary<(Buffer Buffer, int Index), int> liveSince = [];
    private readonly List<((Buffer Buffer, int Index) Place, int Since)> overwritten = [];
    private int time;

    /// <summary>It grows with all that is live.</summary>
    public int Count => readAnywhere.Count + liveSince.Count;

    /// <summary>Notes a read of one element, or without an index, of any.</summary>
    public void Read(Buffer buffer, int? index)
    {
        if (index is null)
            readAnywhere.Add(buffer);
        else if (!liveSince.ContainsKey((buffer, index.Value)))
            liveSince[(buffer, index.Value)] = time;
    }

    /// <summary>Notes a store, and returns whether anything reads it.</summary>
    public bool Write(Store store)
    {
        var isRead = readAnywhere.Contains(store.Buffer);
        if (!store.Index.IsConstant)
            return isRead || liveSince.Keys.Any(place => place.Buffer == store.Buffer);
        for (var lane = 0; lane < store.Width; lane++)
        {
            var place = (store.Buffer, store.Index.Known + lane);
            if (!liveSince.TryGetValue(place, out var since))
                continue;
            overwritten.Add((place, since));
            liveSince.Remove(place);
            isRead = true;
        }

        return isRead;
    }

    public Mark Here() => new(++time, overwritten.Count);

    /// <summary>Makes live again all that was at a mark, for a path that skips what lies between.</summary>
    public void Join(Mark mark)
    {
        foreach (var (place, since) in overwritten.GetRange(mark.Overwritten, overwritten.Count - mark.Overwritten))
        {
            if (since < mark.Time)
                liveSince[place] = liveSince.TryGetValue(place, out var other) ? Math.Min(since, other) : since;
        }
    }

    public readonly record struct Mark(int Time, int Overwritten);
}
