using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>A variable, which several nodes may use in turn.</summary>
internal sealed class Local(string name, Sort sort, Site? scope)
{
    public Node Variable { get; } = new(Op.Variable, sort) { Name = name };

    public Site? Scope { get; } = scope;

    /// <summary>The statement that declares it as it first sets it. Null for one declared at the top.</summary>
    public Site? Declaration { get; init; }

    /// <summary>For one declared at the top, whether it is surely set before it is read.</summary>
    public bool IsSetFirst { get; set; }

    public int BusyUntil { get; set; } = int.MaxValue;
}

/// <summary>
/// For naming: gives nodes, counters and working memory their variables. A step takes over that of a dead one of its name.
/// </summary>
internal sealed class Locals
{
    /// <summary>So many versions of a name are tried for one that is free again.</summary>
    private const int MostVersionsReused = 8;

    /// <summary>The counters of loops that would otherwise have the name of one around them.</summary>
    private static readonly string[] Counters = ["l", "p", "q", "r"];

    private readonly Dictionary<string, List<Local>> byName = [];
    private readonly Dictionary<string, int> lastVersions = [];
    private readonly Dictionary<Node, Local> nodes = [];
    private readonly Dictionary<(Buffer, int), Local> elements = [];
    private readonly Dictionary<Buffer, Buffer> memory = [];
    private readonly Dictionary<Site, List<Buffer>> declaredBefore = [];
    private readonly List<(Site First, bool IsAtTop, Action Claim)> needs = [];

    public Locals(Usage usage, Labels labels, ILookup<Buffer, Access> accesses, IEnumerable<string> reserved)
    {
        foreach (var name in reserved)
            Usage.Group(byName, name).Add(new Local(name, Sort.Nothing, null));
        foreach (var site in usage.Sites)
        {
            if (site.Statement is Define { Node: var node } && !usage.IsInlined(node) && usage.UsesOf(node).Count > 0)
            {
                Need(labels.NameOf(node), node.Sort, [site, .. usage.UsesOf(node)], assignsFirst: true, local =>
                    nodes[node] = local);
            }

            if (site.Statement is Loop loop)
                needs.Add((site, false, () => nodes[loop.Counter] = ClaimCounter(loop.Counter.Name!, site)));
        }

        foreach (var group in accesses.Where(group => group.Key.Kind != BufferKind.Parameter))
            NeedMemory(group.Key, [.. group]);
        foreach (var need in needs.OrderBy(need => !need.IsAtTop).ThenBy(need => need.First.Position))
            need.Claim();
    }

    public IEnumerable<Local> AtTop => nodes.Values.Concat(elements.Values).Where(local => local.Declaration is null).Distinct();

    public Local? Of(Node node) => nodes.TryGetValue(node, out var local) ? local : null;

    public Local? Of(Buffer buffer, int index) => elements.TryGetValue((buffer, index), out var local) ? local : null;

    /// <summary>The buffer under its last name.</summary>
    public Buffer Named(Buffer buffer)
    {
        if (buffer.Owner is { } owner)
            return buffer.With(buffer.Name, buffer.Sort, Named(owner));
        return memory.TryGetValue(buffer, out var named) ? named : buffer;
    }

    public bool IsMemory(Buffer buffer) => memory.ContainsKey(buffer);

    public IReadOnlyList<Buffer> DeclaredBefore(Site site) => declaredBefore.TryGetValue(site, out var buffers) ? buffers : [];

    /// <summary>A name that is free in the whole function.</summary>
    public string Unused(string wanted) => Claim(Variations(wanted), Sort.Nothing, null, null, int.MaxValue).Variable.Name!;

    /// <summary>The statement before which memory is set aside: as late as can be, but never stack memory inside a loop.</summary>
    private static Site DeclarationPoint(Buffer buffer, List<Site> sites)
    {
        var (scope, point) = (Site.CommonScope(sites), sites[0]);
        while (point.Parent != scope)
            point = point.Parent!;
        for (var outer = scope; outer is not null && buffer.Kind == BufferKind.Scratch; outer = outer.Parent)
            point = outer.Statement is Loop ? outer : point;
        return point;
    }

    /// <summary>Later versions are offered only once, so that a long function does not try them all for each variable.</summary>
    private IEnumerable<string> Variations(string name)
    {
        for (var version = 1; version <= MostVersionsReused; version++)
            yield return version == 1 ? name : $"{name}_v{version}";
        while (true)
        {
            lastVersions[name] = (lastVersions.TryGetValue(name, out var last) ? last : MostVersionsReused) + 1;
            yield return $"{name}_v{lastVersions[name]}";
        }
    }

    private void Need(string name, Sort sort, List<Site> sites, bool assignsFirst, Action<Local> use)
    {
        var (first, scope) = (sites[0], Site.CommonScope(sites));
        var isAtTop = !assignsFirst || first.Parent != scope;
        Local Take() => isAtTop
            ? Claim(Variations(name), sort, null, null, int.MaxValue)
            : Claim(Variations(name), sort, scope, first, sites.Max(site => site.LastRun(scope)));
        void Declare()
        {
            // A part always runs, so what it sets for later parts needs no first value.
            var local = Take();
            local.IsSetFirst = isAtTop && assignsFirst && first.Parent is { Statement: Part } part && part.Parent == scope;
            use(local);
        }

        needs.Add((first, isAtTop, Declare));
    }

    private void NeedMemory(Buffer buffer, List<Access> accesses)
    {
        if (buffer.Kind == BufferKind.Scratch && buffer.Length.Is(0))
            return;
        if (buffer.Kind == BufferKind.Scratch && accesses.TrueForAll(access => access.Element is not null))
        {
            foreach (var element in accesses.GroupBy(access => access.Element!.Value))
            {
                List<Site> sites = [.. element.Select(access => access.Site)];
                var assignsFirst = element.First() is { Assigns: true, Site.Statement: Store };
                Need(buffer.ElementName(element.Key), buffer.Sort, sites, assignsFirst, local =>
                    elements[(buffer, element.Key)] = local);
            }

            return;
        }

        var before = DeclarationPoint(buffer, [.. accesses.Select(access => access.Site)]);
        Usage.Group(declaredBefore, before).Add(buffer);
        string Name() => Claim(Variations(buffer.Name), Sort.Nothing, before.Parent, before, int.MaxValue).Variable.Name!;
        needs.Add((before, before.Parent is null, () => memory[buffer] = buffer.With(Name(), buffer.Sort)));
    }

    private Local ClaimCounter(string wanted, Site loop) =>
        Claim(Counters.Prepend(wanted).Concat(Variations(wanted)), Sort.Index, loop, loop, int.MaxValue);

    private Local Claim(IEnumerable<string> names, Sort sort, Site? scope, Site? declaration, int busyUntil)
    {
        bool IsFree(Local rival) => declaration is not null
            && sort != Sort.Nothing
            && declaration != scope
            && rival.Variable.Sort == sort
            && rival.BusyUntil <= declaration.Position
            && Site.Encloses(rival.Scope, scope)
            && !declaration.IsInsidePart(rival.Scope);
        foreach (var name in names)
        {
            var namesakes = Usage.Group(byName, name);
            var local = namesakes.FindLast(other => Site.Encloses(other.Scope, scope) || Site.Encloses(scope, other.Scope));
            if (local is null)
                namesakes.Add(local = new Local(name, sort, scope) { Declaration = declaration });
            else if (!IsFree(local))
                continue;
            local.BusyUntil = busyUntil;
            return local;
        }

        throw new InvalidOperationException("The names ran out.");
    }
}
