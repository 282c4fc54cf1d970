using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Spells the statements of one named function.</summary>
internal sealed class KernelPrinter(PrintContext context, Function function, bool isInstance)
    : StatementPrinter(context.File.Writer)
{
    private readonly ScalarSyntax scalar = context.Scalar;
    private readonly ExpressionPrinter expressions = new(context, function, isInstance);

    private string Entries => context.File["Entries"];

    private bool NeedsChecking => scalar.NeedsChecking && function.Body.Flatten().SelectMany(TreesOf).Any(HasArithmetic);

    /// <summary>The whole function as one expression, if it is that short.</summary>
    public string? AsExpression()
    {
        if (function.Body.Statements is not [Return { Operands.Count: 1 } or Define])
            return null;
        var code = Print(TreesOf(function.Body.Statements[0]).Single()).Text;
        return NeedsChecking ? $"checked({code})" : code;
    }

    public void WriteBody()
    {
        if (NeedsChecking)
            Writer.Block("checked", () => Write(function.Body));
        else
            Write(function.Body);
    }

    protected override Code Print(Node node) => expressions.Print(node);

    private static IEnumerable<Node> TreesOf(Statement statement) =>
        statement is Define define ? [define.Node] : statement.Operands;

    private static bool HasArithmetic(Node tree) =>
        tree is { Sort.IsNumeric: true, Op: Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Negate }
            || tree.Operands.Any(HasArithmetic);

    protected override void Write(Statement statement)
    {
        switch (statement)
        {
            case Allocate allocate:
                Write(allocate);
                break;
            case Part part:
                Write(part);
                break;
            default:
                base.Write(statement);
                break;
        }
    }

    protected override string Line(Statement statement) => statement switch
    {
        DeclareConstant { Constant: var constant } => $"const {scalar.ConstantDeclaration(constant)};",
        LeaveUnset unset => $"{Entries}.SkipInit(out {unset.Output.Name});",
        SetVariable { Operands: [] } set =>
            $"{scalar.TypeOf(set.Variable.Sort)} {set.Variable.Name}{(set.IsSetLater ? "" : " = default")};",
        SetVariable { Declares: true } set =>
            $"{scalar.TypeOf(set.Variable.Sort)} {set.Variable.Name} = {Print(set.Operands[0])};",
        SetVariable set => Update(set.Variable.Name!, set.Operands[0]),
        Store store when IsBehindProperty(store.Buffer) =>
            SetMember(store.Buffer, store.Operands, Print(store.Value).Text),
        Store { Width: 1 } store => Update(PlaceOf(store), store.Value),
        Store store when scalar.IsShortVector(store.Value.Sort) =>
            Update(expressions.ShortVector(store.Buffer, store.Operands, store.Value.Sort), store.Value),
        Assign assign when IsBehindProperty(assign.Target) => SetMember(assign.Target, assign.Operands, Converted(assign)),
        Store store =>
            $"{scalar.VectorClass(store.Value.Sort)}.StoreUnsafe({Print(store.Value)}, ref {PlaceOf(store)});",
        Assign { Declares: true } assign => $"{assign.Target.Layout!.Name} {assign.Target.Name} = {Converted(assign)};",
        Assign assign => $"{expressions.Whole(assign.Target, assign.Operands)} = {Converted(assign)};",
        _ => base.Line(statement),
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
            Writer.Line(allocate.IsAssignedWhole ? $"{layout.Name} {name};" : unset);
            return;
        }

        var element = scalar.TypeOf(buffer.Sort);
        if (buffer.IsAligned)
        {
            const int CacheLineBits = 512;
            var room = $"{Print(buffer.Length)} + {CacheLineBits / scalar.BitsOf(buffer.Sort)}";
            Writer.Line($"ref {element} {name} = ref {context.File["Simd"]}.Align<{element}>(stackalloc {element}[{room}]);");
            return;
        }

        if (expressions.IsSpan(buffer))
        {
            var padding = buffer.AlignsStack ? $" + {context.File["Simd"]}.StackPadding<{element}>()" : "";
            Writer.Line($"{context.File["Span"]}<{element}> {name} = stackalloc {element}[{Print(buffer.Length)}{padding}];");
            return;
        }

        // Where stackalloc refuses the scalar, a nest of structs of four holds the elements.
        var (holder, path) = (element, "");
        for (var capacity = 1; capacity < buffer.Length.Known; capacity *= 4)
            (holder, path) = ($"{context.File["Four"]}<{holder}>", path + ".First");
        Writer.Line($"{holder} {allocate.HolderName} = default;");
        Writer.Line($"ref {element} {name} = ref {allocate.HolderName}{path};");
    }

    // Inside its own type a struct's name may mean a kernel, as Scale does, so there the method goes unqualified.
    private string Converted(Assign assign)
    {
        var (source, target) = (Print(assign.Source).Text, assign.Target.Layout!);
        if (target.IsDense || assign.Source.Buffer?.Layout is not { IsDense: true })
            return source;
        return $"{(target.Name.Contains(':') ? target.Name + "." : "")}FromFreeEntries({source})";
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
        Writer.Gap();
        Writer.Line("// In parts, so that the JIT still optimises each.");
        Writer.Line($"{part.Name}({string.Join(", ", arguments)});");
        Writer.Block($"void {part.Name}({string.Join(", ", parameters)})", () => Write(part.Body));
    }
}
