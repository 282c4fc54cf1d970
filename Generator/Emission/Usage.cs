using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Emission;

/// <summary>Decides which values get a statement of their own, and finds the printed statements that use each value.</summary>
internal sealed class Usage
{
    private readonly Dictionary<Value, List<Site>> uses = [];
    private readonly Dictionary<Value, Statement> lastUser = [];
    private readonly HashSet<Value> inlined = [];
    private readonly HashSet<Site> silent = [];
    private readonly Dictionary<Buffer, List<(int Position, Store? Store, Buffer Buffer)>> writes = [];
    private readonly List<(int Position, Store? Store, Buffer Buffer)> parameterWrites = [];

    public Usage(Kernel kernel)
    {
        Number(kernel.Body, null);
        Site? next = null;
        var nextNote = int.MaxValue;
        for (var k = Sites.Count - 1; k >= 0; k--)
        {
            var site = Sites[k];
            List<Site> printedAt = [site];
            if (site.Statement is Define define && CanInline(define.Value, site, next, nextNote))
            {
                inlined.Add(define.Value);
                silent.Add(site);
                printedAt = uses[define.Value];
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

            foreach (var operand in site.Statement.Operands.Where(operand => !operand.IsConstant))
            {
                Group(uses, operand).AddRange(printedAt);
                lastUser[operand] = site.Statement;
            }
        }
    }

    /// <summary>Every statement, in order.</summary>
    public List<Site> Sites { get; } = [];

    public static List<T> Group<TKey, T>(Dictionary<TKey, List<T>> groups, TKey key) => groups.TryGetValue(key, out var group) ? group : groups[key] = [];

    public bool IsInlined(Value value) => inlined.Contains(value);

    /// <summary>False for a value that is written where it is used, and for a note with nothing left to explain.</summary>
    public bool IsPrinted(Site site) => !silent.Contains(site);

    public IReadOnlyList<Site> UsesOf(Value value) => uses.TryGetValue(value, out var sites) ? sites : [];

    private void Number(Block block, Site? parent)
    {
        foreach (var statement in block.Statements)
        {
            var site = new Site(statement, parent, Sites.Count);
            Sites.Add(site);
            var written = statement switch
            {
                Store store => [store.Buffer],
                Assign assign => [assign.Target],
                Define { Value.Op: Op.Call } => statement.Operands.Where(operand => operand is { Op: Op.Address, Passing: Passing.Out or Passing.OutValue or Passing.WriteSpan }).Select(operand => operand.Buffer!),
                _ => [],
            };
            foreach (var buffer in written)
                WritesNear(buffer).Add((site.Position, statement as Store, buffer));
            if (statement is Compound compound)
                Number(compound.Body, site);
            site.End = Sites.Count - 1;
        }
    }

    // An output may be the same variable as an input, so a write to any parameter may change any other.
    private List<(int Position, Store? Store, Buffer Buffer)> WritesNear(Buffer buffer) => buffer.Kind == BufferKind.Parameter ? parameterWrites : Group(writes, buffer);

    private bool CanInline(Value value, Site site, Site? next, int nextNote)
    {
        var sites = UsesOf(value);
        if (sites.Count == 0)
            return false;
        var user = lastUser[value];
        var isSingle = sites.Count == 1 && sites[0].LastRun(site.Parent) == sites[0].Position;
        var isOwnStep = value.Name is not null && !(isSingle && user is Store or Return or Branch && sites[0].Parent == site.Parent && sites[0].Position < nextNote);
        return value.Op switch
        {
            Op.Address => true,
            Op.Call => isSingle && sites[0] == next && user is Return or Branch or Assign or Store or Define { Value.Op: Op.Not or Op.All },
            Op.Load => ((isSingle && !isOwnStep) || (value.Operands[0].IsConstant && value.Sort == value.Buffer!.Sort))
                && !IsOverwritten(value, site.Position, sites.Max(use => use.LastRun(site.Parent))),
            _ => !isOwnStep && (isSingle || value.Op is Op.Negate or Op.Length || (value.Sort.IsPosition && value.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Convert)),
        };
    }

    private bool IsOverwritten(Value load, int from, int to)
    {
        foreach (var (position, store, buffer) in WritesNear(load.Buffer!))
        {
            if (position >= to)
                break;
            if (position > from && (store is null || buffer != load.Buffer || Overlaps(load, store)))
                return true;
        }

        return false;
    }

    private static bool Overlaps(Value load, Store store)
    {
        var (index, width) = (load.Operands[0], store.Buffer.Sort.Lanes);
        return !index.IsConstant || !store.Index.IsConstant
            || (index.Known < store.Index.Known + (store.Value.Sort.Lanes / width) && store.Index.Known < index.Known + (load.Sort.Lanes / width));
    }
}
