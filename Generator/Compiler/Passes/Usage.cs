using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>For naming: which nodes get a statement of their own, and which shown statements use each.</summary>
internal sealed class Usage
{
    /// <summary>The printer and the C# compiler both recurse over an expression.</summary>
    private const int DeepestExpression = 32;

    private static readonly Comparer<Write> ByPosition = Comparer<Write>.Create((a, b) => a.Position - b.Position);

    private readonly Labels labels;
    private readonly Dictionary<Node, int> depths = [];
    private readonly Dictionary<Node, List<Site>> uses = [];
    private readonly Dictionary<Node, Statement> lastUser = [];
    private readonly HashSet<Node> inlined = [];
    private readonly HashSet<Site> silent = [];
    private readonly Dictionary<Buffer, List<Write>> writes = [];
    private readonly List<Write> parameterWrites = [];

    public Usage(Function function, Labels labels)
    {
        this.labels = labels;
        Number(function.Body, null);
        Site? next = null;
        var nextNote = int.MaxValue;
        for (var k = Sites.Count - 1; k >= 0; k--)
        {
            var site = Sites[k];
            List<Site> shownAt = [site];
            var depth = 1;
            if (site.Statement is Define define && CanInline(define.Node, site, next, nextNote))
            {
                inlined.Add(define.Node);
                silent.Add(site);
                (shownAt, depth) = (uses[define.Node], depths[define.Node] + 1);
            }
            else if (site.Statement is not Note)
            {
                next = site;
            }
            else if (next?.Position < nextNote && next.Parent == site.Parent)
            {
                nextNote = site.Position;
            }
            else
            {
                silent.Add(site);
            }

            foreach (var operand in site.Statement.Reads.Where(operand => !operand.IsLeaf))
            {
                depths[operand] = depths.TryGetValue(operand, out var other) ? Math.Max(other, depth) : depth;
                Group(uses, operand).AddRange(shownAt);
                lastUser[operand] = site.Statement;
            }
        }
    }

    /// <summary>Every statement that does or says something, in order.</summary>
    public List<Site> Sites { get; } = [];

    public static List<T> Group<TKey, T>(Dictionary<TKey, List<T>> groups, TKey key) =>
        groups.TryGetValue(key, out var group) ? group : groups[key] = [];

    public bool IsInlined(Node node) => inlined.Contains(node);

    /// <summary>False for a node that is written where it is used, and for a note with nothing left to explain.</summary>
    public bool IsShown(Site site) => !silent.Contains(site);

    public IReadOnlyList<Site> UsesOf(Node node) => uses.TryGetValue(node, out var sites) ? sites : [];

    private static IEnumerable<Buffer> WrittenBy(Statement statement) => statement switch
    {
        Store store => [store.Buffer],
        Assign assign => [assign.Target],
        Define { Node: { Op: Op.Call } call } =>
            call.Operands.Where(operand => operand.Op == Op.Address && operand.Passing.Writes()).Select(operand => operand.Buffer!),
        _ => [],
    };

    private static bool Overlaps(Node load, Store store)
    {
        var (read, written) = (Displaced(load[0]), Displaced(store.Index));
        var width = load.Sort.Lanes / store.Buffer.Sort.Lanes;
        return read.Origin != written.Origin || (read.By < written.By + store.Width && written.By < read.By + width);
    }

    /// <summary>An index as a known distance from another. So a long row changes a vector at a time, in few registers.</summary>
    public static (Node? Origin, int By) Displaced(Node index) => index switch
    {
        { IsConstant: true } => (null, index.Known),
        { Op: Op.Add } when index[1].IsConstant => (index[0], index[1].Known),
        _ => (index, 0),
    };

    /// <summary>Whether it is so slight that it reads better when it is written out at each use.</summary>
    private static bool IsSlight(Node node) =>
        node.Op is Op.Negate or Op.Length
            || (node.Sort.IsPosition && node.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Convert);

    private void Number(Block block, Site? parent)
    {
        foreach (var statement in block.Statements)
        {
            if (statement is Label or Freeze or Spill)
                continue;
            var site = new Site(statement, parent, Sites.Count);
            Sites.Add(site);
            foreach (var buffer in WrittenBy(statement))
                WritesNear(buffer).Add(new Write(site.Position, statement as Store));
            if (statement is Compound compound)
                Number(compound.Body, site);
            site.End = Sites.Count - 1;
        }
    }

    // An output may be the same variable as an input, so a write to any parameter may change any other.
    private List<Write> WritesNear(Buffer buffer) =>
        buffer.Root.Kind == BufferKind.Parameter ? parameterWrites : Group(writes, buffer.Root);

    private bool CanInline(Node node, Site site, Site? next, int nextNote)
    {
        var sites = UsesOf(node);
        if (sites.Count == 0)
            return false;
        var user = lastUser[node];
        var isSingle = sites.Count == 1 && sites[0].LastRun(site.Parent) == sites[0].Position;
        var endsItsRegion = isSingle && user is Store or Return or Branch && sites[0].Parent == site.Parent
            && sites[0].Position < nextNote;
        var isOwnStep = labels.IsStep(node) && !endsItsRegion;
        switch (node.Op)
        {
            case Op.Address:
                return true;
            case Op.Call:
                return isSingle && sites[0] == next
                    && user is Return or Branch or Assign or Store or Define { Node.Op: Op.Not or Op.All };
            case Op.Load:
                var isField = node[0].IsConstant && node.Sort == node.Buffer!.Sort && !node.Buffer.Passing.IsFirst();
                var last = sites.Max(use => use.LastRun(site.Parent));
                return ((isSingle && !isOwnStep) || isField) && !IsOverwritten(node, site.Position, last);
            default:
                return !isOwnStep && (isSingle || IsSlight(node)) && depths[node] < DeepestExpression;
        }
    }

    private bool IsOverwritten(Node load, int from, int to)
    {
        var near = WritesNear(load.Buffer!);
        for (var k = ~near.BinarySearch(new Write(from, null), ByPosition); k < near.Count && near[k].Position < to; k++)
        {
            if (near[k].Store is not { } store || store.Buffer != load.Buffer || Overlaps(load, store))
                return true;
        }

        return false;
    }

    private readonly record struct Write(int Position, Store? Store);
}
