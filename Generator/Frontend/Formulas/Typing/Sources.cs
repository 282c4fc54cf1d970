namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>
/// Follows which variables of derivatives the text computes each name from, to refuse a derivative that cannot be meant.
/// </summary>
internal sealed class Sources(Graph graph)
{
    private readonly Dictionary<string, HashSet<GraphNode>> ofNames = [];

    /// <summary>The sources of each name that this statement has read so far.</summary>
    private readonly List<HashSet<GraphNode>> reads = [];

    public int ReadCount => reads.Count;

    public void StartStatement() => reads.Clear();

    public void Read(string name) => reads.Add(ofNames[name]);

    /// <summary>Whether a variable is, or is a source of, one of the names read from a count on, but for the last.</summary>
    public bool IsSourceSince(int count, GraphNode variable) =>
        reads.Skip(count).Take(reads.Count - count - 1).Any(sources => sources.Contains(variable));

    /// <param name="name">The name that gets a value.</param>
    /// <param name="own">Its node, if something is differentiated by it.</param>
    /// <param name="isComputed">Whether the value comes from what this statement has read.</param>
    public void Set(string name, GraphNode? own, bool isComputed)
    {
        HashSet<GraphNode> from = isComputed ? [.. reads.Distinct().SelectMany(sources => sources)] : [];
        graph.Spend(from.Count / 32);
        if (own is not null)
            from.Add(own);
        ofNames[name] = from;
    }
}
