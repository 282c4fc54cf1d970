using FixedMatrix.Generator.Ir;

namespace FixedMatrix.Generator.Tracing;

// The kernel's own parameters and result, and its calls to others.
internal sealed partial class Kernel
{
    private readonly List<Parameter> parameters = [];
    private Sort resultSort = Sort.Nothing;
    private Layout? resultLayout;

    public Buffer Self(Layout layout) => DeclareStruct("a", Passing.Self, layout, "");

    public Buffer MutableSelf(Layout layout) => DeclareStruct("a", Passing.MutableSelf, layout, "");

    public Buffer In(string name, Layout layout, string description = "", Passing passing = Passing.In) =>
        DeclareStruct(name, passing, layout, description);

    public Buffer Out(string name, Layout layout, string description = "") => DeclareStruct(name, Passing.Out, layout, description);

    public Value In(string name, Sort sort, string description = "")
    {
        var input = new Node(Op.Input, sort) { Name = name };
        parameters.Add(new Parameter(name, Passing.Value, sort, null, description) { Input = input });
        return new Value(this, input);
    }

    public Variable Out(string name, Sort sort, string description = "") =>
        new(this, Declare(name, Passing.OutValue, sort, null, 1, description));

    /// <summary>Consecutive numbers, in a span or from a first one on. A length of 0 stands for any.</summary>
    public Buffer Numbers(string name, Passing passing, Sort sort, Dimension length, string description = "") =>
        Declare(name, passing, sort, null, length, description);

    public Buffer Structs(string name, Passing passing, Layout layout, string description = "") =>
        Declare(name, passing, Sort.Number, layout, 0, description);

    public void Return() => blocks.Add(new Return());

    public void Return(Value result)
    {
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
        Passing.Value => Convert(argument.Value!, ForOneMatrix(parameter.Sort)),
        Passing.In or Passing.Self => Address(AsStruct(argument, parameter.Layout!), Passing.In),
        Passing.ReadFirst => Address(AsConsecutive(argument, parameter), Passing.ReadFirst),
        _ => Address(argument.Buffer!, parameter.Passing),
    };

    private Buffer AsStruct(Argument argument, Layout layout) =>
        argument.Buffer is { Layout: { } own } buffer && (own == layout || own.Dense == layout)
            ? buffer
            : Pack("argument", layout, argument.Matrix ?? Read(argument.Buffer!));

    /// <summary>A structured matrix is expanded, unless the callee takes its fields as they are.</summary>
    private Buffer AsConsecutive(Argument argument, Parameter parameter)
    {
        if (argument is { IsAsStored: false, Buffer: { Layout.IsDense: false, Container: null } structured })
            return Expand(structured);
        return argument.Buffer ?? Let(parameter.Name, argument.Matrix!.As(parameter.Sort)).Storage!;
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
