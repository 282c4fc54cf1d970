using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Passes;

/// <summary>
/// The last pass. It gives each step a variable, writes the other nodes into the expressions that use them, and declares
/// memory.
/// </summary>
internal sealed class Naming
{
    private readonly Function function;
    private readonly Usage usage;
    private readonly ILookup<Buffer, Access> accesses;
    private readonly Locals locals;
    private readonly ILookup<Site?, Site> children;
    private readonly Dictionary<(string Name, SortKind Kind, double Value), Node> constants = [];
    private int partCount;

    private Naming(Function function)
    {
        this.function = function;
        var labels = new Labels(function);
        usage = new Usage(function, labels);
        accesses = Accesses.Of(usage);
        locals = new Locals(usage, labels, accesses, function.Parameters.Select(parameter => parameter.Name));
        children = usage.Sites.Where(usage.IsShown).ToLookup(site => site.Parent);
    }

    public static Function Name(Function function) => function with { Body = new Naming(function).Body() };

    private Block Body()
    {
        var statements = BlockOf(null).Statements;
        return new Block(
        [
            .. constants.Values.Select(constant => new DeclareConstant(constant)),
            .. function.Parameters.Where(IsLeftUnset).Select(output => new LeaveUnset(output)),
            .. locals.AtTop.Select(local => new SetVariable(local.Variable, declares: true) { IsSetLater = local.IsSetFirst }),
            .. statements,
        ]);
    }

    private bool IsLeftUnset(Parameter parameter)
    {
        var buffer = accesses.FirstOrDefault(group =>
            group.Key.Kind == BufferKind.Parameter && group.Key.Name == parameter.Name)?.Key;
        return parameter.Passing.Assigns() && (buffer is null || !IsAssignedWhole(buffer, null));
    }

    /// <summary>Whether the first thing that happens to a variable, before any return, is that all of it is set.</summary>
    private bool IsAssignedWhole(Buffer buffer, Site? scope)
    {
        var first = accesses[buffer].First();
        var isWhole = first.Site.Statement is not Store || (first.Element is not null && buffer.Layout is null);
        var mayReturnBefore = buffer.Kind != BufferKind.Local
            && usage.Sites.Take(first.Site.Position).Any(site => site.Statement is Return);
        return first.Assigns && isWhole && first.Site.Parent == scope && !mayReturnBefore;
    }

    private Block BlockOf(Site? parent)
    {
        var statements = new List<Statement>();
        foreach (var site in children[parent])
        {
            var declared = locals.DeclaredBefore(site)
                .Where(buffer => site.Statement is not Assign assign || assign.Target != buffer);
            statements.AddRange(declared.Select(buffer => Allocation(buffer, parent)));
            if (Rewrite(site) is { } statement)
                statements.Add(statement);
        }

        return new Block(statements);
    }

    private Allocate Allocation(Buffer buffer, Site? scope)
    {
        var named = locals.Named(buffer);
        return buffer.Kind == BufferKind.Local
            ? new Allocate(named) { IsAssignedWhole = IsAssignedWhole(buffer, scope) }
            : new Allocate(named) { HolderName = locals.Unused(named.Name + "Room") };
    }

    private Statement? Rewrite(Site site)
    {
        Node[] Operands() => [.. site.Statement.Operands.Select(Use)];
        return site.Statement switch
        {
            Define define =>
                locals.Of(define.Node) is { } local ? Set(local, site, Compute(define.Node)) : new Define(Compute(define.Node)),
            Store store when ElementOf(store.Buffer, store.Index) is { } local => Set(local, site, Use(store.Value)),
            Store store => new Store(locals.Named(store.Buffer), Operands()),
            Assign assign => new Assign(locals.Named(assign.Target), Operands())
            {
                Declares = locals.DeclaredBefore(site).Contains(assign.Target),
            },
            Loop loop => new Loop(Use(loop.Counter), Use(loop.Operands[0]), Use(loop.Operands[1]), loop.Step, BlockOf(site)),
            Part => PartOf(site),
            Compound compound => compound.With(BlockOf(site), Operands()),
            var other => other.With(Operands()),
        };
    }

    /// <summary>Null for x = x.</summary>
    private static SetVariable? Set(Local local, Site site, Node value) =>
        value == local.Variable ? null : new SetVariable(local.Variable, local.Declaration == site, value);

    private Local? ElementOf(Buffer buffer, Node index) => index.IsConstant ? locals.Of(buffer, index.Known) : null;

    private Node Use(Node node)
    {
        if (node is { IsConstant: true, Name: { } name })
            return Constant(node, name);
        return locals.Of(node)?.Variable ?? (node.IsLeaf ? node : Compute(node));
    }

    private Node Constant(Node node, string name)
    {
        var key = (name, node.Sort.Kind, node.Constant);
        if (!constants.TryGetValue(key, out var declared))
            constants[key] = declared = Node.Of(node.Constant, node.Sort.Element, Labels.Capital(locals.Unused(name)));
        return declared.With([], node.Sort);
    }

    private Node Compute(Node node)
    {
        if (node.Op == Op.Load && ElementOf(node.Buffer!, node[0]) is { } element)
            return element.Variable;
        if (node.Op == Op.Address && locals.Of(node.Buffer!, 0) is { } whole)
            return new Node(Op.Address, node.Sort, whole.Variable) { Passing = node.Passing };
        return node.With([.. node.Operands.Select(Use)], otherBuffer: node.Buffer is null ? null : locals.Named(node.Buffer));
    }

    // A part sees the variables around it, but references and spans must be handed to it.
    private Part PartOf(Site site)
    {
        var name = locals.Unused($"Part{++partCount}");
        var used = accesses.Where(group => group.Any(access => Site.Encloses(site, access.Site))).Select(group => group.Key)
            .ToList();
        var own = usage.Sites.Where(inner => inner != site && Site.Encloses(site, inner)).SelectMany(locals.DeclaredBefore);
        var parameters = function.Parameters.Where(parameter =>
            parameter.Passing == Passing.Value
                || used.Exists(buffer => buffer.Kind == BufferKind.Parameter && buffer.Name == parameter.Name));
        var memory = used.Where(buffer => buffer.Kind == BufferKind.Scratch && locals.IsMemory(buffer)).Except(own)
            .Select(buffer => new Parameter(
                locals.Named(buffer).Name, buffer.IsAligned ? Passing.WriteFirst : Passing.Scratch, buffer.Sort, null, ""));

        // A variable that it only sees would be loaded again after each store.
        var places = from outer in usage.Sites.TakeWhile(outer => outer != site)
                     let node = (outer.Statement as Define)?.Node
                     where node is { Sort.IsPosition: true } && usage.UsesOf(node).Any(use => Site.Encloses(site, use))
                     let variable = locals.Of(node)?.Variable
                     where variable is not null
                     select new Parameter(variable.Name!, Passing.Value, variable.Sort, null, "");
        return new Part(BlockOf(site)) { Name = name, Handed = [.. parameters, .. memory, .. places] };
    }
}
