using FixedMatrix.Generator.Specs;
using FixedMatrix.Generator.Symbolic;
using FixedMatrix.Generator.Text;

namespace FixedMatrix.Generator.Emission;

/// <summary>What every printer of a file shares.</summary>
/// <param name="File">The file.</param>
/// <param name="Scalar">The spelling of the scalar.</param>
/// <param name="IsDeterministic">Whether every operation must be rounded by itself, on every runtime.</param>
/// <param name="CalleeName">How to refer to a private kernel.</param>
internal sealed record PrintContext(SourceFile File, ScalarSyntax Scalar, bool IsDeterministic, Func<Routine, string> CalleeName);

/// <summary>Turns the values of one kernel into C# expressions.</summary>
internal sealed class ExpressionPrinter(PrintContext context, Kernel kernel, Usage usage, Locals locals, bool isInstance)
{
    private readonly SourceFile file = context.File;
    private readonly ScalarSyntax scalar = context.Scalar;
    private readonly VectorSyntax vector = new(context.Scalar, context.File, kernel.VectorBits);

    public Code Use(Value value) =>
        value.IsConstant ? (value.Sort.IsVector ? vector.Constant(value.Constant, value.Sort) : scalar.Constant(value.Constant, value.Sort))
        : locals.Of(value)?.Name ?? (value.Op == Op.Input ? value.Name! : Compute(value));

    public Code Compute(Value value)
    {
        var first = value.Operands.FirstOrDefault();
        switch (value.Op)
        {
            case Op.Load:
                var place = Place(value.Buffer!, first!, isWritten: false);
                return value.Sort == value.Buffer!.Sort ? place : vector.Load(place, value.Sort);
            case Op.Address:
                return (value.Passing is Passing.Out or Passing.OutValue ? "out " : "") + Whole(value.Buffer!);
            case Op.Length:
                return $"{Whole(value.Buffer!)}.Length";
            case Op.Call:
                return Call(value);
            case Op.Add or Op.Subtract when Fuse(value) is { } fused:
                return fused;
            case Op.Not when first!.Op == Op.Equal && value.Sort == Sort.Condition && usage.IsInlined(first):
                return Code.Binary(Use(first.Operands[0]), "!=", Use(first.Operands[1]), Precedence.Equality);
            default:
                return Operation(value, [.. value.Operands.Select(Use)]);
        }
    }

    /// <summary>A struct, a span, or the first element of memory that is no span.</summary>
    public string Whole(Buffer buffer) =>
        buffer.Container is { } span ? $"{span.Name}[{Use(buffer.Locator[0])}]"
        : buffer.Passing == Passing.Self && isInstance ? "this"
        : buffer is { Kind: BufferKind.Scratch, Length: 0 } ? "default"
        : locals.Of(buffer, 0) is { } variable ? variable.Name
        : locals.NameOf(buffer);

    /// <summary>One element, as a variable.</summary>
    public string Place(Buffer buffer, Value index, bool isWritten)
    {
        if (locals.Of(buffer, index) is { } local)
            return local.Name;
        var whole = Whole(buffer);
        if (buffer.Passing == Passing.OutValue)
            return whole;
        if (buffer.Layout is not { } layout)
            return IsSpan(buffer) && index.Sort != Sort.Offset ? $"{whole}[{Use(index)}]" : $"{file["Entries"]}.At(in {whole}{(IsSpan(buffer) ? "[0]" : "")}, {Use(index)})";
        var owner = whole == "this" ? "" : whole + ".";
        return index.IsConstant && index.Known < layout.Fields.Count && !(isWritten && layout.IsReadOnly)
            ? owner + layout.Fields[index.Known]
            : $"{file["Entries"]}.At(in {owner}{layout.Fields[0]}, {Use(index)})";
    }

    /// <summary>Whether working memory can come from <c>stackalloc</c>.</summary>
    public bool IsSpan(Buffer buffer) => buffer.Kind == BufferKind.Parameter || !buffer.Sort.IsNumeric || scalar.Scalar.IsUnmanaged;

    private Code? Fuse(Value sum)
    {
        if (!sum.Sort.IsNumeric || context.IsDeterministic || !(sum.Sort.IsVector ? vector.HasFusedMultiply : scalar.Scalar.IsLanes && file.Platform.HasIntrinsics))
            return null;
        for (var side = 1; side >= 0; side--)
        {
            if (sum.Operands[side] is { Op: Op.Multiply } product && usage.IsInlined(product))
            {
                var name = sum.Op == Op.Add ? "MultiplyAdd" : side == 1 ? "MultiplyAddNegated" : "MultiplySubtract";
                return $"{file[sum.Sort.IsVector ? "Fma" : "Simd"]}.{name}({Use(product.Operands[0])}, {Use(product.Operands[1])}, {Use(sum.Operands[1 - side])})";
            }
        }

        return null;
    }

    private Code Operation(Value value, Code[] x)
    {
        var (op, source) = (value.Op, value.Operands[0].Sort);
        var isLogic = value.Sort == Sort.Condition;
        return op switch
        {
            Op.Copy => x[0],
            Op.Add => Rounded(value, Code.Binary(x[0], "+", x[1], Precedence.Additive)),
            Op.Subtract => Rounded(value, Code.Binary(x[0], "-", x[1], Precedence.Additive)),
            Op.Multiply => Rounded(value, Code.Binary(x[0], "*", x[1], Precedence.Multiplicative)),
            Op.Divide => Rounded(value, Code.Binary(x[0], "/", x[1], Precedence.Multiplicative)),
            Op.Negate when !value.Sort.IsNumeric => Code.Prefix("-", x[0]),
            Op.Not => Code.Prefix(isLogic ? "!" : "~", x[0]),
            Op.And => isLogic ? Code.Binary(x[0], "&&", x[1], Precedence.AndAlso) : Code.Binary(x[0], "&", x[1], Precedence.And),
            Op.Or => isLogic ? Code.Binary(x[0], "||", x[1], Precedence.OrElse) : Code.Binary(x[0], "|", x[1], Precedence.Or),
            Op.Select when source == Sort.Condition => Code.Conditional(x[0], x[1], x[2]),
            _ when value.Sort.IsVector || source.IsVector => vector.Operation(value, x),
            Op.Select => ScalarSyntax.Select(x[0], x[1], x[2]),
            Op.Convert when value.Sort.Kind == SortKind.Wide && value.Operands[0].Op == Op.Load && kernel.Unrolls && file.Platform.HasIntrinsics => $"{file["Scalars"]}.Widen({x[0]})",
            Op.Convert => scalar.Convert(x[0], source, value.Sort),
            Op.Less or Op.LessOrEqual or Op.Equal => source.IsNumeric ? scalar.Compare(op, x[0], x[1]) : ScalarSyntax.Comparison(op, x[0], x[1]),
            _ => scalar.Function(op, x),
        };
    }

    // Mono may keep a float in a double between operations, unless it is cast.
    private Code Rounded(Value value, Code code) =>
        context.IsDeterministic && scalar.Scalar.Kind == ScalarKind.Single && value.Sort == Sort.Number ? Code.Prefix("(float)", code) : code;

    private static int? KnownLength(Value length) => length.IsConstant ? length.Known : null;

    private Code Call(Value call)
    {
        var arguments = call.Operands.Select(operand => Use(operand).Text).ToArray();
        string Join(params string[] texts) => string.Join(", ", texts);
        return call.Callee switch
        {
            Routine routine => $"{context.CalleeName(routine)}({Join(arguments)})",
            Service.ThrowTooShort => Throws.TooShort(file, call.Operands[0].Buffer!.Name, KnownLength(call.Operands[1])),
            Service.ThrowNegative => Throws.Negative(file, arguments[0]),
            Service.ThrowIndefinite => $"{file["Checks"]}.ThrowIndefinite()",
            Service.RequireBatch => $"{file["Checks"]}.{(call.Operands[0].Buffer!.Layout == call.Operands[1].Buffer!.Layout ? "Batch" : "SeparateBatch")}({Join(arguments)})",
            Procedure procedure => ProcedureSyntax.Call(file, procedure, call.Operands, arguments),
            _ => $"{file["Checks"]}.ThrowSingular()",
        };
    }
}
