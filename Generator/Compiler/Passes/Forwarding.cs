using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>Replaces a load by what is known to be there, so that unrolled code needs no memory at all.</summary>
internal sealed class Forwarding(Stage next) : Stage(next)
{
    private readonly Dictionary<Buffer, Contents> buffers = [];
    private readonly Scopes scopes = new();

    public override Node Define(Node node)
    {
        if (node.Op == Op.Address && node.Passing.Writes())
            ContentsOf(node.Buffer!).Known.Clear();
        if (node.Op != Op.Load || !node[0].IsConstant)
            return Next.Define(node);
        var contents = ContentsOf(node.Buffer!);
        var known = KnownAt(contents, node[0]);
        if (known?.Sort == node.Sort)
            return known;
        var load = Next.Define(node);
        if (known is null)
            Remember(contents, node[0].Known, load, node.Buffer!);
        return load;
    }

    public override void Add(Statement statement)
    {
        switch (statement)
        {
            case Store store:
                Add(store);
                return;
            case Freeze freeze:
                ContentsOf(freeze.Buffer).IsFrozen = true;
                break;
            case Spill spill:
                buffers.Remove(spill.Buffer);
                break;
            case Assign assign:
                ContentsOf(assign.Target).Known.Clear();
                break;
        }

        Next.Add(statement);
    }

    public override void Nest(Compound header, Action body)
    {
        foreach (var contents in buffers.Values.Where(contents => header is Loop && !contents.IsFrozen))
            contents.Known.Clear();
        Next.Nest(header, () => scopes.Inside(body));
    }

    private void Add(Store store)
    {
        var (contents, value) = (ContentsOf(store.Buffer), store.Value);
        if (!store.Index.IsConstant)
        {
            contents.Known.Clear();
            Next.Add(store);
            return;
        }

        // Exchanging two known zeros in a branch must not make them unknown.
        var isScratch = store.Buffer.Kind == BufferKind.Scratch;
        if (isScratch && value.IsConstant && KnownAt(contents, store.Index) is { } old && old.Sort == value.Sort
            && old.Is(value.Constant))
        {
            return;
        }

        var start = store.Index.Known;
        for (var earlier = start + 1 - contents.Widest; earlier < start + store.Width; earlier++)
        {
            if (contents.Known.TryGetValue(earlier, out var known) && earlier + known.Width > start)
                contents.Known.Remove(earlier);
        }

        Remember(contents, start, value, store.Buffer);
        Next.Add(store);

        // The store may die, so the value takes over the name of its place.
        if (isScratch && !value.IsLeaf && value.Op != Op.Load && value.Sort != Sort.Condition)
            Next.Add(new Label(value, store.Buffer.ElementName(start)));
    }

    private Node? KnownAt(Contents contents, Node index) =>
        contents.Known.TryGetValue(index.Known, out var known) && scopes.IsOpen(known.Scope) ? known.Value : null;

    private void Remember(Contents contents, int index, Node value, Buffer buffer)
    {
        var width = value.Sort.Lanes / buffer.Sort.Lanes;
        contents.Known[index] = (value, width, scopes.Current);
        contents.Widest = Math.Max(contents.Widest, width);
    }

    private Contents ContentsOf(Buffer buffer) =>
        buffers.TryGetValue(buffer, out var contents) ? contents : buffers[buffer] = new Contents { IsFrozen = buffer.IsInput };

    private sealed class Contents
    {
        /// <summary>What was last stored or loaded at each index, with the number of elements that it covers.</summary>
        public Dictionary<int, (Node Value, int Width, int Scope)> Known { get; } = [];

        public int Widest { get; set; } = 1;

        public bool IsFrozen { get; set; }
    }
}
