using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Emission;

/// <summary>A C# variable, which several values may use in turn.</summary>
internal sealed class Local(string name, Sort sort, Site? scope)
{
    public string Name { get; } = name;

    public Sort Sort { get; } = sort;

    public Site? Scope { get; } = scope;

    /// <summary>The statement that declares it as it first assigns it. Null for one declared at the top.</summary>
    public Site? Declaration { get; init; }

    public int BusyUntil { get; set; } = int.MaxValue;
}

/// <summary>Gives values, counters and working memory their variables. A step takes over the variable of a dead one of its name.</summary>
internal sealed class Locals
{
    private readonly Dictionary<string, List<Local>> byName = [];
    private readonly Dictionary<Value, Local> values = [];
    private readonly Dictionary<(Buffer, int), Local> elements = [];
    private readonly Dictionary<Buffer, string> memory = [];
    private readonly Dictionary<Site, List<Buffer>> declaredBefore = [];

    public Locals(Usage usage, IEnumerable<string> reserved)
    {
        foreach (var name in reserved)
            Usage.Group(byName, name).Add(new Local(name, Sort.Nothing, null));
        var needs = new List<(Site First, bool IsAtTop, Action Claim)>();
        void Need(string name, Sort sort, List<Site> sites, bool assignsFirst, Action<Local> use)
        {
            var (first, scope) = (sites[0], Site.CommonScope(sites));
            var isAtTop = !assignsFirst || first.Parent != scope;
            scope = isAtTop ? null : scope;
            needs.Add((first, isAtTop, () => use(Claim(name, sort, scope, isAtTop ? null : first, isAtTop ? int.MaxValue : sites.Max(site => site.LastRun(scope))))));
        }

        foreach (var site in usage.Sites)
        {
            if (site.Statement is Define { Value: var value } && !usage.IsInlined(value) && usage.UsesOf(value).Count > 0)
                Need(NameOf(value), value.Sort, [site, .. usage.UsesOf(value)], true, local => values[value] = local);
            if (site.Statement is Loop loop)
                needs.Add((site, false, () => values[loop.Counter] = Claim(loop.Counter.Name!, Sort.Nothing, site, site, int.MaxValue)));
        }

        Accesses = FindAccesses(usage);
        foreach (var accesses in Accesses.Where(group => group.Key.Kind != BufferKind.Parameter && group.Key.Length + (group.Key.Layout is null ? 0 : 1) > 0))
        {
            var buffer = accesses.Key;
            if (buffer.Kind == BufferKind.Scratch && accesses.All(access => access.Element is not null))
            {
                foreach (var element in accesses.GroupBy(access => access.Element!.Value))
                    Need(buffer.ElementName(element.Key), buffer.Sort, [.. element.Select(access => access.Site)], element.First() is { IsWrite: true, Site.Statement: Store }, local => elements[(buffer, element.Key)] = local);
                continue;
            }

            var before = DeclarationPoint(buffer, [.. accesses.Select(access => access.Site)]);
            Usage.Group(declaredBefore, before).Add(buffer);
            needs.Add((before, before.Parent is null, () => memory[buffer] = Claim(buffer.Name, Sort.Nothing, before.Parent, before, int.MaxValue).Name));
        }

        foreach (var need in needs.OrderBy(need => !need.IsAtTop).ThenBy(need => need.First.Position))
            need.Claim();
    }

    /// <summary>Every printed access to each buffer, in order. An access to one known element has its index.</summary>
    public ILookup<Buffer, (Site Site, int? Element, bool IsWrite)> Accesses { get; }

    public IEnumerable<Local> AtTop => values.Values.Concat(elements.Values).Where(local => local.Declaration is null).Distinct();

    public Local? Of(Value value) => values.TryGetValue(value, out var local) ? local : null;

    public Local? Of(Buffer buffer, Value index) => index.IsConstant && elements.TryGetValue((buffer, index.Known), out var local) ? local : null;

    public string NameOf(Buffer buffer) => memory.TryGetValue(buffer, out var name) ? name : buffer.Name;

    public bool IsMemory(Buffer buffer) => memory.ContainsKey(buffer);

    public IReadOnlyList<Buffer> DeclaredBefore(Site site) => declaredBefore.TryGetValue(site, out var buffers) ? buffers : [];

    public string Unused(string name) => Claim(name, Sort.Nothing, null, null, int.MaxValue).Name;

    private static ILookup<Buffer, (Site Site, int? Element, bool IsWrite)> FindAccesses(Usage usage)
    {
        var accesses = new List<(Buffer Buffer, Site Site, int? Element, bool IsWrite)>();
        static int? Element(Buffer buffer, Value index, Value value) => index.IsConstant && value.Sort == buffer.Sort ? index.Known : null;
        foreach (var site in usage.Sites)
        {
            if (site.Statement is Store store)
                accesses.Add((store.Buffer, site, Element(store.Buffer, store.Index, store.Value), true));
            else if (site.Statement is Assign assign)
                accesses.Add((assign.Target, site, null, true));
            else if (site.Statement is Define { Value: { Buffer: { } buffer } value })
                accesses.AddRange((usage.IsInlined(value) ? usage.UsesOf(value) : [site]).Select(use => (buffer, use, value.Op == Op.Load ? Element(buffer, value.Operands[0], value) : value.Passing == Passing.OutValue ? 0 : null, value.Passing is Passing.Out or Passing.OutValue)));
        }

        return accesses.OrderBy(access => access.Site.Position).ThenBy(access => access.IsWrite).ToLookup(access => access.Buffer, access => (access.Site, access.Element, access.IsWrite));
    }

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

    private static string NameOf(Value value)
    {
        static string Capital(string name) => char.ToUpperInvariant(name[0]) + name.Substring(1);
        var operand = value.Operands.FirstOrDefault(operand => !operand.IsConstant);
        return value.Name ?? value.Hint ?? value.Op switch
        {
            Op.Convert or Op.WidenLower or Op.WidenUpper or Op.Splat when operand is not null => NameOf(operand),
            Op.Abs or Op.Sign or Op.Conjugate => value.Op.ToString().ToLowerInvariant() + Capital(NameOf(operand!)),
            Op.Multiply when value.Operands.All(factor => (factor.Name ?? factor.Hint ?? factor.Operands.FirstOrDefault()?.Hint) is not null) =>
                $"{NameOf(value.Operands[0])}Times{Capital(NameOf(value.Operands[1]))}",
            Op.Multiply => "product",
            Op.Add => "sum",
            Op.Subtract => "difference",
            Op.Divide => "quotient",
            Op.Gather => value.Sort.IsNumeric ? "lanes" : "keep",
            Op.Select => value.Sort == Sort.Index ? "index" : "choice",
            _ => value.Sort.Kind is SortKind.Condition or SortKind.Mask ? "holds" : "value",
        };
    }

    private Local Claim(string wanted, Sort sort, Site? scope, Site? declaration, int busyUntil)
    {
        for (var attempt = 1; ; attempt++)
        {
            var name = attempt == 1 ? wanted : $"{wanted}_{attempt}";
            var namesakes = Usage.Group(byName, name);
            var rival = namesakes.FindLast(other => Site.Encloses(other.Scope, scope) || Site.Encloses(scope, other.Scope));
            if (rival is null)
                namesakes.Add(rival = new Local(name, sort, scope) { Declaration = declaration });
            else if (declaration is null || sort == Sort.Nothing || rival.Sort != sort || rival.BusyUntil > declaration.Position || !Site.Encloses(rival.Scope, scope) || declaration.IsInsidePart(rival.Scope))
                continue;
            rival.BusyUntil = busyUntil;
            return rival;
        }
    }
}
