using FixedMatrix.Generator.Symbolic;
using FixedMatrix.Generator.Text;

namespace FixedMatrix.Generator.Emission;

/// <summary>Writes the statements of one kernel.</summary>
internal sealed class KernelPrinter
{
    private readonly PrintContext context;
    private readonly Kernel kernel;
    private readonly CodeWriter writer;
    private readonly Usage usage;
    private readonly Locals locals;
    private readonly ExpressionPrinter expressions;
    private readonly ILookup<Site?, Site> children;

    public KernelPrinter(PrintContext context, Kernel kernel, bool isInstance)
    {
        (this.context, this.kernel, writer) = (context, kernel, context.File.Writer);
        Splitter.Split(kernel);
        usage = new Usage(kernel);
        locals = new Locals(usage, kernel.Parameters.Where(parameter => !isInstance || parameter.Passing != Passing.Self).Select(parameter => parameter.Name));
        expressions = new ExpressionPrinter(context, kernel, usage, locals, isInstance);
        children = usage.Sites.Where(usage.IsPrinted).ToLookup(site => site.Parent);
    }

    private string Entries => context.File["Entries"];

    /// <summary>The whole kernel as one expression, if it is that short.</summary>
    public string? AsExpression()
    {
        var only = children[null].Count() == 1 && !locals.Accesses.Any(accesses => accesses.Key.Kind != BufferKind.Parameter) ? children[null].First().Statement : null;
        var code = only switch { Return { Operands.Length: 1 } => expressions.Use(only.Operands[0]).Text, Define define => expressions.Compute(define.Value).Text, _ => null };
        return code is not null && NeedsChecking() ? $"checked({code})" : code;
    }

    public void WriteBody()
    {
        foreach (var parameter in kernel.Parameters.Where(parameter => parameter.Passing is Passing.Out or Passing.OutValue))
        {
            var buffer = locals.Accesses.FirstOrDefault(accesses => accesses.Key.Kind == BufferKind.Parameter && accesses.Key.Name == parameter.Name)?.Key;
            if (buffer is null || !IsAssignedWhole(buffer, null))
                writer.Line($"{Entries}.SkipInit(out {parameter.Name});");
        }

        foreach (var local in locals.AtTop)
            writer.Line($"{context.Scalar.TypeOf(local.Sort)} {local.Name} = default;");
        if (NeedsChecking())
            writer.Block("checked", () => Write(children[null]));
        else
            Write(children[null]);
    }

    private bool NeedsChecking() => context.Scalar.NeedsChecking
        && usage.Sites.Any(site => site.Statement is Define { Value: { Sort.IsNumeric: true, Op: Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Negate } });

    /// <summary>Whether the first thing that happens to a variable, before any return, is that all of it is set.</summary>
    private bool IsAssignedWhole(Buffer buffer, Site? scope)
    {
        var (first, element, isWrite) = locals.Accesses[buffer].First();
        var isWhole = first.Statement is not Store || (element is not null && buffer.Layout is null);
        return isWrite && isWhole && first.Parent == scope && (buffer.Kind == BufferKind.Local || !usage.Sites.Take(first.Position).Any(site => site.Statement is Return));
    }

    private void Write(IEnumerable<Site> sites)
    {
        foreach (var site in sites)
        {
            foreach (var buffer in locals.DeclaredBefore(site).Where(buffer => !DeclaresInPlace(buffer, site)))
                Declare(buffer, site);
            Write(site);
        }
    }

    private bool DeclaresInPlace(Buffer buffer, Site site) => site.Statement is Assign assign && assign.Target == buffer && locals.DeclaredBefore(site).Contains(buffer);

    private void Declare(Buffer buffer, Site before)
    {
        var (name, element) = (locals.NameOf(buffer), context.Scalar.TypeOf(buffer.Sort));
        if (buffer.Layout is { } layout)
        {
            writer.Line(IsAssignedWhole(buffer, before.Parent) ? $"{layout.Name} {name};" : $"{Entries}.SkipInit(out {layout.Name} {name});");
        }
        else if (expressions.IsSpan(buffer))
        {
            writer.Line($"{context.File["Span"]}<{element}> {name} = stackalloc {element}[{buffer.Length}];");
        }
        else
        {
            var (type, path, room) = (element, "", locals.Unused(name + "Room"));
            for (var capacity = 1; capacity < buffer.Length; capacity *= 4)
                (type, path) = ($"{context.File["Four"]}<{type}>", path + ".First");
            writer.Line($"{type} {room} = default;");
            writer.Line($"ref {element} {name} = ref {room}{path};");
        }
    }

    private void Write(Site site)
    {
        switch (site.Statement)
        {
            case Note note:
                writer.Gap();
                writer.Line($"// {note.Text}");
                break;
            case Loop loop:
                var (counter, first, limit) = (expressions.Use(loop.Counter), expressions.Use(loop.Operands[0]), expressions.Use(loop.Operands[1]));
                var step = loop.Step switch { 1 => "++", -1 => "--", _ => $" += {loop.Step}" };
                WriteCompound($"for (int {counter} = {first}; {Code.Binary(counter, loop.Step > 0 ? "<" : ">=", limit, Precedence.Relational)}; {counter}{step})", site);
                break;
            case Branch branch:
                WriteCompound($"if ({expressions.Use(branch.Operands[0])})", site);
                break;
            case Part:
                WritePart(site);
                break;
            default:
                if (Simple(site) is { } line)
                    writer.Line(line);
                break;
        }
    }

    private string? Simple(Site site) => site.Statement switch
    {
        Define { Value: var value } => locals.Of(value) is { } local ? Assignment(local, site, value) : $"{expressions.Compute(value)};",
        Store store when locals.Of(store.Buffer, store.Index) is { } local && local.Declaration == site => $"{context.Scalar.TypeOf(local.Sort)} {local.Name} = {expressions.Use(store.Value)};",
        Store store when store.Value.Sort != store.Buffer.Sort => VectorStore(store),
        Store store => Update(expressions.Place(store.Buffer, store.Index, true), store.Value, expressions.Use(store.Value), usage.IsInlined(store.Value)),
        Assign assign => $"{(DeclaresInPlace(assign.Target, site) ? assign.Target.Layout!.Name + " " : "")}{expressions.Whole(assign.Target)} = {Converted(assign)};",
        Return { Operands.Length: 1 } result => $"return {expressions.Use(result.Operands[0])};",
        Return => "return;",
        _ => "break;",
    };

    private string VectorStore(Store store)
    {
        var place = expressions.Place(store.Buffer, store.Index, isWritten: true);
        return $"{context.Scalar.VectorClass(store.Value.Sort)}.StoreUnsafe({expressions.Use(store.Value)}, ref {place});";
    }

    // Inside its own type a struct's name may mean a kernel, as Scale does, so there the method goes unqualified.
    private string Converted(Assign assign) => assign.Source.Buffer?.Layout is { IsDense: true } source && assign.Target.Layout is { } target && source != target
        ? $"{(target.Name.Contains(':') ? target.Name + "." : "")}FromFreeEntries({expressions.Use(assign.Source)})"
        : expressions.Use(assign.Source).Text;

    private string? Assignment(Local local, Site site, Value value) => local.Declaration == site
        ? $"{context.Scalar.TypeOf(local.Sort)} {local.Name} = {expressions.Compute(value)};"
        : Update(local.Name, value, expressions.Compute(value), true);

    /// <summary>Writes x = x − y as x −= y, and x = x not at all.</summary>
    private string? Update(string target, Value value, Code code, bool isComputedHere)
    {
        if (code.Text == target)
            return null;
        var isCompound = isComputedHere && code.Precedence is Precedence.Additive or Precedence.Multiplicative or Precedence.Or && value.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Or
            && expressions.Use(value.Operands[0]).Text == target;
        return isCompound ? $"{target} {code.Text[target.Length + 1]}= {expressions.Use(value.Operands[1])};" : $"{target} = {code};";
    }

    private void WriteCompound(string header, Site site)
    {
        var body = children[site].ToList();
        var isOneLine = body.Count == 1 && locals.DeclaredBefore(body[0]).Count == 0 && body[0].Statement is Return or Break or Store or Define { Value.Op: Op.Call };
        if (!isOneLine || Simple(body[0]) is not { } line)
        {
            writer.Block(header, () => Write(body));
            return;
        }

        writer.Line(header);
        writer.Indented(line);
    }

    // A local function sees the variables around it, but references and spans must be handed to it.
    private void WritePart(Site site)
    {
        bool IsUsedInside(Buffer buffer) => locals.Accesses[buffer].Any(access => Site.Encloses(site, access.Site));
        var buffers = locals.Accesses.Select(accesses => accesses.Key).Where(IsUsedInside).ToList();
        var handed = kernel.Parameters.Where(parameter => buffers.Any(buffer => buffer.Kind == BufferKind.Parameter && buffer.Name == parameter.Name) || parameter.Passing == Passing.Value)
            .Select(parameter => (Modifier: Signature.Modifier(parameter).Replace("out", "ref"), Type: Signature.TypeOf(context, parameter), parameter.Name))
            .Concat(buffers.Where(buffer => buffer.Kind == BufferKind.Scratch && locals.IsMemory(buffer) && !usage.Sites.Any(inner => inner != site && Site.Encloses(site, inner) && locals.DeclaredBefore(inner).Contains(buffer)))
                .Select(buffer => expressions.IsSpan(buffer)
                    ? (Modifier: "", Type: $"{context.File["Span"]}<{context.Scalar.TypeOf(buffer.Sort)}>", Name: locals.NameOf(buffer))
                    : (Modifier: "ref ", Type: context.Scalar.Number, Name: locals.NameOf(buffer))))
            .ToList();
        var name = locals.Unused($"Part{usage.Sites.Count(other => other.Statement is Part && other.Position <= site.Position)}");
        writer.Gap();
        writer.Line("// In parts, so that the JIT still optimises each.");
        writer.Line($"{name}({string.Join(", ", handed.Select(item => item.Modifier + item.Name))});");
        writer.Block($"void {name}({string.Join(", ", handed.Select(item => $"{item.Modifier}{item.Type} {item.Name}"))})", () => Write(children[site]));
    }
}
