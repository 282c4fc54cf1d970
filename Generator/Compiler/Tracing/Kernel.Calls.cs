using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

// The kernel's own parameters and result, and its calls to others.
internal sealed partial class Kernel
{
    private readonly List<Parameter> parameters = [];
    private Sort resultSort = Sort.Nothing;
    private Layout? resultLayout;

    /// <summary>While another kernel's body is traced in place, the arguments that it is yet to declare.</summary>
    private Queue<Argument>? inlineArguments;
    private Value? inlineResult;

    public Buffer Self(Layout layout) => DeclareStruct("a", Passing.Self, layout, "");

    public Buffer MutableSelf(Layout layout) => DeclareStruct("a", Passing.MutableSelf, layout, "");

    public Buffer In(string name, Layout layout, string description = "", Passing passing = Passing.In) =>
        DeclareStruct(name, passing, layout, description);

    public Buffer Out(string name, Layout layout, string description = "") => DeclareStruct(name, Passing.Out, layout, description);

    public Value In(string name, Sort sort, string description = "")
    {
        if (inlineArguments is not null)
            return Convert(inlineArguments.Dequeue().Value!, sort);
        var input = new Node(Op.Input, sort) { Name = name };
        parameters.Add(new Parameter(name, Passing.Value, sort, null, description) { Input = input });
        return new Value(this, input);
    }

    public Variable Out(string name, Sort sort, string description = "") =>
        new(this, Declare(name, Passing.OutValue, sort, null, 1, description));

    /// <summary>Consecutive numbers, in a span or from a first one on. A length of 0 stands for any.</summary>
    public Buffer Numbers(string name, Passing passing, Sort sort, Dimension length, string description = "") =>
        inlineArguments is null
            ? Declare(name, passing, sort, null, length, description)
            : AsConsecutive(inlineArguments.Dequeue(), name, sort);

    /// <summary>A span of structs, or without a layout, of numbers.</summary>
    public Buffer Structs(string name, Passing passing, Layout? layout, string description = "") =>
        Declare(name, passing, Sort.Number, layout, 0, description);

    public void Throw(Refusal refusal) => Call(refusal, Sort.Nothing, Array.Empty<Value>());

    public void Return() => blocks.Add(new Return());

    public void Return(Value result)
    {
        if (inlineArguments is not null)
        {
            inlineResult = result;
            return;
        }

        if (resultSort == Sort.Nothing)
            resultSort = result.Sort == Sort.Literal ? Sort.Index : result.Sort;
        blocks.Add(new Return(Convert(result, resultSort).Node));
    }

    public void Return(Buffer result)
    {
        resultLayout = result.Layout;
        blocks.Add(new Return(Address(result, Passing.In).Node));
    }

    public void Return(Layout layout, SymbolicMatrix result) => Return(Pack("result", layout, result));

    /// <summary>Returns what another routine returns.</summary>
    public void ReturnCall(Routine routine, params Argument[] arguments)
    {
        var result = Call(routine, arguments);
        (resultSort, resultLayout) = (result.Sort, routine.Scalar.ResultLayout);
        blocks.Add(resultSort == Sort.Nothing && resultLayout is null ? new Return() : new Return(result.Node));
    }

    public Value Call(Routine routine, params Argument[] arguments) =>
        Call(routine, ForOneMatrix(routine.Scalar.ResultSort), [.. routine.Parameters.Zip(arguments, Pass)]);

    /// <summary>Traces the body of another kernel in place of a call. It takes numbers, and may return only at its end.</summary>
    public Value Inline(Action body, IEnumerable<Argument> arguments)
    {
        var outer = inlineArguments;
        (inlineArguments, inlineResult) = (new(arguments), null);
        body();
        inlineArguments = outer;
        return inlineResult ?? Constant(0, Sort.Nothing);
    }

    /// <summary>Calls a routine that returns a struct.</summary>
    public Buffer Call(string resultName, Routine routine, params Argument[] arguments)
    {
        var result = Local(resultName, routine.Scalar.ResultLayout!);
        Assign(result, Call(routine, arguments));
        return result;
    }

    public Value Call(Service service, Sort result, params Argument[] arguments) => Call(service, result, AsSpans(arguments));

    public Value Call(Procedure procedure, Sort result, params Argument[] arguments) => Call(procedure, result, AsSpans(arguments));

    /// <summary>A callee has been lifted to lanes already, and its caller has not.</summary>
    private static Sort ForOneMatrix(Sort sort) => sort.IsMask ? Sort.Condition : sort;

    /// <summary>Buffers go as spans, which the callee may write if they are not frozen.</summary>
    private Value[] AsSpans(Argument[] arguments)
    {
        Value AsSpan(Buffer buffer) =>
            Address(buffer, buffer.IsInput || frozen.Contains(buffer) ? Passing.ReadSpan : Passing.WriteSpan);
        return [.. arguments.Select(argument => argument.Value ?? AsSpan(argument.Buffer!))];
    }

    private Value Call(object callee, Sort result, Value[] operands) =>
        Record(new Node(Op.Call, result, NodesOf(operands)) { Callee = callee });

    private Value Pass(Parameter parameter, Argument argument) => parameter.Passing switch
    {
        Passing.Value => Convert(argument.Value ?? Load(argument.Buffer!, 0), ForOneMatrix(parameter.Sort)),
        Passing.In or Passing.Self => Address(AsStruct(argument, parameter.Layout!), Passing.In),
        Passing.ReadFirst => Address(AsConsecutive(argument, parameter.Name, parameter.Sort), Passing.ReadFirst),
        _ => Address(argument.Buffer!, parameter.Passing),
    };

    private Buffer AsStruct(Argument argument, Layout layout) =>
        argument.Buffer is { Layout: { } own } buffer && (own == layout || own.Dense == layout)
            ? buffer
            : Pack("argument", layout, argument.Matrix ?? Read(argument.Buffer!));

    /// <summary>A structured matrix is expanded, unless the callee takes its fields as they are.</summary>
    private Buffer AsConsecutive(Argument argument, string name, Sort sort)
    {
        if (argument is { IsAsStored: false, Buffer: { Layout.IsDense: false } structured }
            && structured is not { Container: not null, Owner: null })
        {
            return Expand(structured);
        }

        if (argument.Buffer is { } buffer && argument.Matrix is not Workspace { IsPadded: true })
            return buffer;
        var copy = CompactWorkspace(name, argument.Matrix!.Rows, argument.Matrix.Columns, sort);
        copy.Set(argument.Matrix.As(sort));
        return copy.Freeze().Storage!;
    }

    private Buffer DeclareStruct(string name, Passing passing, Layout layout, string description)
    {
        parameters.Add(new Parameter(name, passing, Sort.Number, layout, description));
        return Struct(name, BufferKind.Parameter, layout, passing);
    }

    private Buffer Declare(string name, Passing passing, Sort sort, Layout? layout, Dimension length, string description)
    {
        parameters.Add(new Parameter(name, passing, sort, layout, description));
        return new Buffer(name, BufferKind.Parameter, sort, length.Expression)
        {
            Layout = layout,
            Passing = passing,
            ElementName = index => $"{name}{index + 1}",
        };
    }
}
