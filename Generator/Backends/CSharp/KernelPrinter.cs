using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Spells the statements of one named function.</summary>
internal sealed class KernelPrinter(PrintContext context, Function function, bool isInstance)
{
    private readonly CodeWriter writer = context.File.Writer;
    private readonly ScalarSyntax scalar = context.Scalar;
    private readonly ExpressionPrinter expressions = new(context, function, isInstance);

    private string Entries => context.File["Entries"];

    private bool NeedsChecking => scalar.NeedsChecking && function.Body.Flatten().SelectMany(TreesOf).Any(HasArithmetic);

    /// <summary>The whole function as one expression, if it is that short.</summary>
    public string? AsExpression()
    {
        if (function.Body.Statements is not [Return { Operands.Count: 1 } or Define])
            return null;
        var code = expressions.Print(TreesOf(function.Body.Statements[0]).Single()).Text;
        return NeedsChecking ? $"checked({code})" : code;
    }

    public void WriteBody()
    {
        if (NeedsChecking)
            writer.Block("checked", () => Write(function.Body));
        else
            Write(function.Body);
    }

    private static IEnumerable<Node> TreesOf(Statement statement) =>
        statement is Define define ? [define.Node] : statement.Operands;

    private static bool HasArithmetic(Node tree) =>
        tree is { Sort.IsNumeric: true, Op: Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Negate }
            || tree.Operands.Any(HasArithmetic);

    private void Write(Block block)
    {
        foreach (var statement in block.Statements)
            Write(statement);
    }

    private void Write(Statement statement)
    {
        switch (statement)
        {
            case Note note:
                writer.Gap();
                writer.Line($"// {note.Text}");
                break;
            case Allocate allocate:
                Write(allocate);
                break;
            case Loop loop:
                WriteCompound(Header(loop), loop.Body);
                break;
            case Branch branch:
                WriteCompound($"if ({expressions.Print(branch.Condition)})", branch.Body);
                break;
            case Part part:
                Write(part);
                break;
            default:
                writer.Line(Line(statement));
                break;
        }
    }

    private string Line(Statement statement) => statement switch
    {
        Define define => $"{expressions.Print(define.Node)};",
        DeclareConstant { Constant: var constant } => $"const {scalar.ConstantDeclaration(constant)};",
        LeaveUnset unset => $"{Entries}.SkipInit(out {unset.Output.Name});",
        SetVariable { Operands: [] } set =>
            $"{scalar.TypeOf(set.Variable.Sort)} {set.Variable.Name}{(set.IsSetLater ? "" : " = default")};",
        SetVariable { Declares: true } set =>
            $"{scalar.TypeOf(set.Variable.Sort)} {set.Variable.Name} = {expressions.Print(set.Operands[0])};",
        SetVariable set => Update(set.Variable.Name!, set.Operands[0]),
        Store store when IsBehindProperty(store.Buffer) =>
            SetMember(store.Buffer, store.Operands, expressions.Print(store.Value).Text),
        Store { Width: 1 } store => Update(PlaceOf(store), store.Value),
        Store store when scalar.IsShortVector(store.Value.Sort) =>
            Update(expressions.ShortVector(store.Buffer, store.Operands, store.Value.Sort), store.Value),
        Assign assign when IsBehindProperty(assign.Target) => SetMember(assign.Target, assign.Operands, Converted(assign)),
        Store store =>
            $"{scalar.VectorClass(store.Value.Sort)}.StoreUnsafe({expressions.Print(store.Value)}, ref {PlaceOf(store)});",
        Assign { Declares: true } assign => $"{assign.Target.Layout!.Name} {assign.Target.Name} = {Converted(assign)};",
        Assign assign => $"{expressions.Whole(assign.Target, assign.Operands)} = {Converted(assign)};",
        Return { Operands: [var result] } => $"return {expressions.Print(result)};",
        Return => "return;",
        Break => "break;",
        _ => throw new InvalidOperationException($"Naming should have removed a {statement.GetType().Name}."),
    };

    private static bool IsBehindProperty(Buffer buffer) => buffer.Path.Any(member => member.IsProperty);

    /// <summary>Sets all of a member. A struct on the way that a property gives is changed in a copy, and stored back.</summary>
    private string SetMember(Buffer member, IReadOnlyList<Node> access, string value)
    {
        string Set(int depth, string to)
        {
            var way = member.Path.Take(Math.Max(depth - 1, 0)).ToList();
            var owner = expressions.Whole(member.Owner!, access) + string.Concat(way.Select(step => "." + step.Name));

            // No name of a variable starts with an underscore.
            return member.Path.ElementAtOrDefault(depth - 1) switch
            {
                null => $"{owner} = {to};",
                { IsSetByCopy: true } last => Set(depth - 1, $"{owner} with {{ {last.Name} = {to} }}"),
                var last when way.Exists(step => step.IsProperty) =>
                    $"{{ var _copy{depth} = {owner}; _copy{depth}.{last.Name} = {to}; {Set(depth - 1, $"_copy{depth}")} }}",
                var last => $"{owner}.{last.Name} = {to};",
            };
        }

        return Set(member.Path.Count, value);
    }

    private string PlaceOf(Store store) => expressions.Place(store.Buffer, store.Index, store.Operands, isWritten: true);

    private void Write(Allocate allocate)
    {
        var (buffer, name) = (allocate.Buffer, allocate.Buffer.Name);
        if (buffer.Layout is { } layout)
        {
            // A struct of the user's may have fields that nothing here sets.
            var unset = layout.IsScattered ? $"{layout.Name} {name} = default;" : $"{Entries}.SkipInit(out {layout.Name} {name});";
            writer.Line(allocate.IsAssignedWhole ? $"{layout.Name} {name};" : unset);
            return;
        }

        var element = scalar.TypeOf(buffer.Sort);
        if (buffer.IsAligned)
        {
            const int CacheLineBits = 512;
            var room = $"{expressions.Print(buffer.Length)} + {CacheLineBits / scalar.BitsOf(buffer.Sort)}";
            writer.Line($"ref {element} {name} = ref {context.File["Simd"]}.Align<{element}>(stackalloc {element}[{room}]);");
            return;
        }

        if (expressions.IsSpan(buffer))
        {
            writer.Line($"{context.File["Span"]}<{element}> {name} = stackalloc {element}[{expressions.Print(buffer.Length)}];");
            return;
        }

        // Where stackalloc refuses the scalar, a nest of structs of four holds the elements.
        var (holder, path) = (element, "");
        for (var capacity = 1; capacity < buffer.Length.Known; capacity *= 4)
            (holder, path) = ($"{context.File["Four"]}<{holder}>", path + ".First");
        writer.Line($"{holder} {allocate.HolderName} = default;");
        writer.Line($"ref {element} {name} = ref {allocate.HolderName}{path};");
    }

    // Inside its own type a struct's name may mean a kernel, as Scale does, so there the method goes unqualified.
    private string Converted(Assign assign)
    {
        var (source, target) = (expressions.Print(assign.Source).Text, assign.Target.Layout!);
        if (target.IsDense || assign.Source.Buffer?.Layout is not { IsDense: true })
            return source;
        return $"{(target.Name.Contains(':') ? target.Name + "." : "")}FromFreeEntries({source})";
    }

    /// <summary>Spells x = x − y as x −= y.</summary>
    private string Update(string target, Node value)
    {
        var code = expressions.Print(value);
        var isCompound = code.Precedence is Precedence.Additive or Precedence.Multiplicative or Precedence.Or
            && value.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Or
            && expressions.Print(value[0]).Text == target;
        return isCompound ? $"{target} {code.Text[target.Length + 1]}= {expressions.Print(value[1])};" : $"{target} = {code};";
    }

    private string Header(Loop loop)
    {
        var counter = expressions.Print(loop.Counter);
        var test = Code.Binary(counter, loop.Step > 0 ? "<" : ">=", expressions.Print(loop.Operands[1]), Precedence.Relational);
        var step = loop.Step switch
        {
            1 => "++",
            -1 => "--",
            _ => $" += {loop.Step}",
        };
        return $"for (int {counter} = {expressions.Print(loop.Operands[0])}; {test}; {counter}{step})";
    }

    private void WriteCompound(string header, Block body)
    {
        if (body.Statements is not [Return or Break or Store or Define or SetVariable { Declares: false }])
        {
            writer.Block(header, () => Write(body));
            return;
        }

        writer.Line(header);
        writer.Indented(Line(body.Statements[0]));
    }

    private void Write(Part part)
    {
        (string Modifier, string Type) Declaration(Parameter handed) => handed.Passing switch
        {
            Passing.Scratch when scalar.IsUnmanaged(handed.Sort) => ("", $"{context.File["Span"]}<{scalar.TypeOf(handed.Sort)}>"),
            Passing.Scratch => ("ref ", scalar.Number),
            _ => (handed.Passing.Assigns() ? "ref " : Signature.Modifier(handed.Passing), Signature.TypeOf(context, handed)),
        };

        var arguments = part.Handed.Select(handed => Declaration(handed).Modifier + handed.Name);
        var parameters = part.Handed.Select(handed => $"{Declaration(handed).Modifier}{Declaration(handed).Type} {handed.Name}");
        writer.Gap();
        writer.Line("// In parts, so that the JIT still optimises each.");
        writer.Line($"{part.Name}({string.Join(", ", arguments)});");
        writer.Block($"void {part.Name}({string.Join(", ", parameters)})", () => Write(part.Body));
    }
}
