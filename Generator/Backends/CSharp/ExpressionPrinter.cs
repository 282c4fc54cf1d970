using FixedMatrix.Generator.Backends.Text;
using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Backends.CSharp;

/// <summary>Spells the expression trees of one named function.</summary>
internal sealed class ExpressionPrinter(PrintContext context, Function function, bool isInstance)
{
    private const int StructurePosition = 4;

    private static readonly string[] Structures = ["General", "Symmetric", "PositiveDefinite"];

    private readonly SourceFile file = context.File;
    private readonly ScalarSyntax scalar = context.Scalar;
    private readonly VectorSyntax vector = new(context.Scalar, context.File, InstructionSet.Of(function.VectorBits));

    public Code Print(Node node) => node.Op switch
    {
        Op.Constant => node.Sort.IsVector ? vector.Constant(node) : scalar.Constant(node.Constant, node.Sort, node.Name),
        Op.Input or Op.Variable => node.Name!,
        Op.Load when node.Buffer!.IsUnsigned => $"unchecked((int){Whole(node.Buffer, node.Operands)})",
        Op.Load when node.Sort == node.Buffer!.Sort => Place(node.Buffer, node[0], node.Operands, isWritten: false),
        Op.Load when scalar.IsShortVector(node.Sort) => ShortVector(node.Buffer, node.Operands, node.Sort),
        Op.Load when NeedsNoHelper(node.Buffer, node[0]) =>
            $"{scalar.VectorClass(node.Sort)}.LoadUnsafe(ref {Place(node.Buffer, node[0], node.Operands, isWritten: false)})",
        Op.Load => vector.Load(Place(node.Buffer, node[0], node.Operands, isWritten: false), node.Sort),
        Op.Address => Address(node),
        Op.Length => $"{node.Buffer!.Name}.Length",
        Op.Call => Call(node),
        Op.Not when IsTestOfNaN(node[0]) => $"{scalar.TypeOf(node[0][0].Sort)}.IsNaN({Print(node[0][0])})",
        Op.LessOrEqual when IsTestOfNaN(node) => Code.Prefix("!", Print(new Node(Op.Not, node.Sort, node))),
        Op.Not when node.Sort == Sort.Condition && node[0].Op == Op.Equal =>
            Code.Binary(Print(node[0][0]), "!=", Print(node[0][1]), Precedence.Equality),
        _ => Operation(node, [.. node.Operands.Select(Print)]),
    };

    /// <summary>A struct, a span, or the first element of memory that is no span.</summary>
    /// <param name="buffer">The buffer.</param>
    /// <param name="access">The operands of the access to it, which for a struct in a span end with its index.</param>
    public string Whole(Buffer buffer, IReadOnlyList<Node> access) => buffer switch
    {
        { Owner: { } numbers, IsRaw: true } => $"{file["Unsafe"]}.As<{scalar.Number}, int>(ref {numbers.Name})",
        { Owner: { } owner } => Whole(owner, access) + string.Concat(buffer.Path.Select(member => "." + member.Name)),
        { Container: { } span, IsRaw: true } =>
            $"{file["Entries"]}.Words<{scalar.TypeOf(span.Layout, span.Sort)}, {scalar.Number}>"
                + $"({span.Name}, {Print(access[access.Count - 1])})",
        { Container: { } span } => $"{span.Name}[{Print(access[access.Count - 1])}]",
        _ when isInstance && buffer.Passing.IsSelf() => "this",
        { Kind: BufferKind.Scratch } when buffer.Length.Is(0) => "default",
        _ => buffer.Name,
    };

    /// <summary>One element, as a variable.</summary>
    public string Place(Buffer buffer, Node index, IReadOnlyList<Node> access, bool isWritten)
    {
        var whole = Whole(buffer, access);
        string From(string first) => NeedsNoHelper(buffer, index)
            ? $"{file["Unsafe"]}.Add(ref {first}, {Print(index)})"
            : $"{file["Entries"]}.At(in {first}, {Print(index)})";
        var isReadOnly = buffer.Passing == Passing.In || buffer.Layout is { IsReadOnly: true };
        if (buffer.Layout is { } layout)
        {
            var owner = whole == "this" ? "" : whole + ".";
            var isField = index.IsConstant && !(isWritten && isReadOnly);
            return isField ? owner + layout.Fields[index.Known] : From(owner + layout.Fields[0]);
        }

        if (IsSpan(buffer))
            return index.Sort == Sort.Offset && !index.IsConstant ? From($"{whole}[0]") : $"{whole}[{Print(index)}]";
        return index.Is(0) && !(isWritten && isReadOnly) ? whole : From(whole);
    }

    /// <summary>Two or three floats from an element on, as one variable.</summary>
    public string ShortVector(Buffer buffer, IReadOnlyList<Node> access, Sort sort) =>
        $"{file["Unsafe"]}.As<{scalar.Number}, {scalar.TypeOf(sort)}>(ref {Place(buffer, access[0], access, isWritten: true)})";

    /// <summary>Working memory is a span where it can come from <c>stackalloc</c>.</summary>
    public bool IsSpan(Buffer buffer) =>
        buffer.Kind == BufferKind.Parameter
            ? buffer.Passing is Passing.ReadSpan or Passing.WriteSpan
            : scalar.IsUnmanaged(buffer.Sort) && !buffer.IsAligned;

    private static int? KnownLength(Node length) => length.IsConstant ? length.Known : null;

    /// <summary>
    /// Whether the framework's own intrinsics can reach this memory. A helper costs locals, and in a long kernel the JIT runs
    /// out of those and leaves real calls. A known place in an output keeps it, or an inlining caller copies its result.
    /// </summary>
    private bool NeedsNoHelper(Buffer buffer, Node index) =>
        file.Platform.HasIntrinsics
        && (buffer.Kind == BufferKind.Scratch || (buffer.Passing.Writes() && !index.IsConstant))
        && buffer.Layout is not { IsReadOnly: true };

    /// <summary>Whether it is x ≤ x, which only NaN fails.</summary>
    private bool IsTestOfNaN(Node node) =>
        node is { Op: Op.LessOrEqual, Operands: [{ Sort: { IsNumeric: true, IsVector: false } } first, var second] }
        && scalar.Scalar.IsReal
        && Print(first) == Print(second);

    private string Address(Node node)
    {
        var modifier = node.Passing == Passing.In ? "" : Signature.Modifier(node.Passing);
        if (node.Buffer is not { } buffer)
            return modifier + node[0].Name;
        if (!node.Passing.IsFirst())
            return modifier + Whole(buffer, node.Operands);
        return modifier + Place(buffer, Node.Of(0, Sort.Index), node.Operands, node.Passing.Writes());
    }

    private Code Operation(Node node, Code[] x)
    {
        var (op, source) = (node.Op, node[0].Sort);
        var isLogic = node.Sort == Sort.Condition;
        return op switch
        {
            Op.Copy => x[0],
            Op.Add => Rounded(node, Code.Binary(x[0], "+", x[1], Precedence.Additive)),
            Op.Subtract => Rounded(node, Code.Binary(x[0], "-", x[1], Precedence.Additive)),
            Op.Multiply => Rounded(node, Code.Binary(x[0], "*", x[1], Precedence.Multiplicative)),
            Op.Divide => Rounded(node, Code.Binary(x[0], "/", x[1], Precedence.Multiplicative)),
            Op.Negate when !node.Sort.IsNumeric => Code.Prefix("-", x[0]),
            Op.Max when node.Sort.IsPosition => $"{file["Math"]}.Max({x[0]}, {x[1]})",
            Op.IsWithin =>
                Code.Binary($"unchecked({Code.Prefix("(uint)", x[0])})", "<", Code.Prefix("(uint)", x[1]), Precedence.Relational),
            Op.LowestBit => $"{file["BitOperations"]}.TrailingZeroCount({x[0]})",
            Op.Not => Code.Prefix(isLogic ? "!" : "~", x[0]),
            Op.And => isLogic ? Code.Binary(x[0], "&&", x[1], Precedence.AndAlso) : Code.Binary(x[0], "&", x[1], Precedence.And),
            Op.Or => isLogic ? Code.Binary(x[0], "||", x[1], Precedence.OrElse) : Code.Binary(x[0], "|", x[1], Precedence.Or),
            Op.Select when source == Sort.Condition => Code.Conditional(x[0], x[1], x[2]),
            _ when op.IsElementary() => MethodNames.Call(scalar.HomeOfFunctions(node.Sort), op, x),
            Op.WrapAngle => $"{file["Angles"]}.Wrap{(scalar.BitsOf(node.Sort.Element) == 32 ? "Singles" : "Doubles")}({x[0]})",
            _ when node.Sort.IsVector || source.IsVector => vector.Operation(node, x),
            Op.MagnitudeKey => $"{file["Scalars"]}.MagnitudeKey({x[0]}, {node.Order[0]})",
            Op.Sqrt when source == Sort.Number && scalar.Scalar.Kind == ScalarKind.Single => MethodNames.Call(file["Scalars"], op, x),
            Op.Select => ScalarSyntax.Select(x[0], x[1], x[2]),
            Op.Convert when WidensEntry(node) => $"{file["Scalars"]}.Widen({x[0]})",
            Op.Convert => scalar.Convert(x[0], source, node.Sort),
            Op.Less or Op.LessOrEqual or Op.Equal when source.IsNumeric => scalar.Compare(op, x[0], x[1]),
            Op.Less or Op.LessOrEqual or Op.Equal => ScalarSyntax.Comparison(op, x[0], x[1]),
            _ => scalar.Function(op, x),
        };
    }

    private bool WidensEntry(Node conversion) =>
        conversion.Sort.Kind == SortKind.Wide && conversion[0].Op == Op.Load && function.IsUnrolled && file.Platform.HasIntrinsics;

    // Mono may keep a float in a double between operations, unless it is cast.
    private Code Rounded(Node node, Code code) =>
        context.Style is { IsDeterministic: true, Scalar.Kind: ScalarKind.Single } && node.Sort == Sort.Number
            ? Code.Prefix("(float)", code)
            : code;

    private string ElementType(Node span) => scalar.TypeOf(span.Buffer!.Layout, span.Buffer.Sort);

    private string StructureOf(Node structure) => structure.IsConstant
        ? $"{file["MatrixStructure"]}.{Structures[structure.Known]}"
        : $"({file["MatrixStructure"]}){structure.Name}";

    private Code Call(Node call)
    {
        var arguments = call.Operands.Select(operand => Print(operand).Text).ToArray();
        if (call.Callee is Procedure.CarefulSolve)
            arguments[StructurePosition] = StructureOf(call[StructurePosition]);
        var list = string.Join(", ", arguments);
        return call.Callee switch
        {
            Routine shared when shared.Home != Home.Caller && shared.Home != file.Home =>
                $"{file[SharedKernelsSpec.ClassName(scalar.Scalar, shared.Home == Home.Package)]}.{shared.Name}({list})",
            Routine routine => $"{context.CalleeName(routine)}({list})",
            Service.ThrowTooShort => Throws.TooShort(file, call[0].Buffer!.Name, KnownLength(call[1])),
            Service.ThrowWrongLength => Throws.WrongLength(file, call[0].Buffer!.Name, call[1].Known),
            Service.ThrowBreaksPattern => Throws.BreaksPattern(file, arguments[0]),
            Service.ThrowNegative => Throws.Negative(file, arguments[0]),
            Service.RequireBatch when call[0].Buffer!.Layout == call[1].Buffer!.Layout => $"{file["Checks"]}.Batch({list})",
            Service.RequireBatch => $"{file["Checks"]}.SeparateBatch({list})",
            Refusal refusal => Throws.Of(file, refusal),
            Service.Overlap or Service.OverlapInPart =>
                $"{file["Checks"]}.{call.Callee}<{ElementType(call[0])}, {ElementType(call[1])}>({list})",
            Service.SizeOfElement => $"{file["Unsafe"]}.SizeOf<{ElementType(call[0])}>()",
            _ => $"{MethodNames.Of(file, call.Callee!)}({list})",
        };
    }
}
