namespace FixedMatrix.Generator.Symbolic;

// The kernel's own parameters and result, and its calls to others.
internal sealed partial class Kernel
{
    private readonly List<Parameter> parameters = [];

    public IReadOnlyList<Parameter> Parameters => parameters;

    public Sort ResultSort { get; private set; } = Sort.Nothing;

    public Layout? ResultLayout { get; private set; }

    public Buffer Self(Layout layout) => DeclareStruct("a", Passing.Self, layout, "");

    public Buffer In(string name, Layout layout, string description = "") => DeclareStruct(name, Passing.In, layout, description);

    public Buffer Out(string name, Layout layout, string description = "") => DeclareStruct(name, Passing.Out, layout, description);

    public Value In(string name, Sort sort, string description = "")
    {
        parameters.Add(new Parameter(name, Passing.Value, sort, null, description));
        return new Value(this, Op.Input, sort) { Name = name, Passing = Passing.In, Id = ++valueCount };
    }

    public Variable Out(string name, Sort sort, string description = "") => new(this, Declare(name, Passing.OutValue, sort, null, 1, description));

    public Buffer Span(string name, Passing passing, Sort sort, int length, string description = "") =>
        Declare(name, passing, sort, null, length, description);

    public Buffer Span(string name, Passing passing, Layout layout, string description = "") =>
        Declare(name, passing, Sort.Number, layout, 0, description);

    public void Return() => Current.Statements.Add(new Return());

    public void Return(Value result)
    {
        if (ResultSort == Sort.Nothing)
            ResultSort = result.Sort == Sort.Literal ? Sort.Index : result.Sort;
        Current.Statements.Add(new Return(Convert(result, ResultSort)));
    }

    public void Return(Buffer result)
    {
        ResultLayout = result.Layout;
        Current.Statements.Add(new Return(Address(result, Passing.In)));
    }

    public void Return(Layout layout, SymbolicMatrix result) => Return(Pack("result", layout, result));

    /// <summary>Returns what another routine returns.</summary>
    public void ReturnCall(Routine routine, params Argument[] arguments)
    {
        (ResultSort, ResultLayout) = (routine.Scalar.ResultSort, routine.Scalar.ResultLayout);
        Current.Statements.Add(new Return(Call(routine, arguments)));
    }

    public Value Call(Routine routine, params Argument[] arguments) =>
        Call(routine, routine.Scalar.ResultSort, [.. routine.Parameters.Select((parameter, k) => Pass(parameter, arguments[k]))]);

    /// <summary>Calls a routine that returns a struct.</summary>
    public Buffer Call(string resultName, Routine routine, params Argument[] arguments)
    {
        var result = Local(resultName, routine.Scalar.ResultLayout!);
        Assign(result, Call(routine, arguments));
        return result;
    }

    public Value Call(Service service, Sort result, params Argument[] arguments) => Call(service, result, AsSpans(arguments));

    public Value Call(Procedure procedure, Sort result, params Argument[] arguments) => Call(procedure, result, AsSpans(arguments));

    /// <summary>Buffers go as spans, which the callee may write if they are not frozen.</summary>
    private Value[] AsSpans(Argument[] arguments) => [.. arguments.Select(argument =>
        argument.Value ?? Address(argument.Buffer!, argument.Buffer!.IsFrozen ? Passing.ReadSpan : Passing.WriteSpan))];

    private Value Call(object callee, Sort result, Value[] operands) => Record(new Value(this, Op.Call, result, operands) { Callee = callee });

    private Value Pass(Parameter parameter, Argument argument)
    {
        if (parameter.Passing == Passing.Value)
            return Convert(argument.Value!, parameter.Sort);
        if (parameter.Passing is not (Passing.In or Passing.Self))
            return Address(argument.Buffer!, parameter.Passing);
        var layout = parameter.Layout!;
        var buffer = argument.Buffer;
        var fits = buffer?.Layout is { } own && (own == layout || own.Dense == layout);
        return Address(fits ? buffer! : Pack("argument", layout, argument.Matrix ?? Read(buffer!)), Passing.In);
    }

    private Buffer DeclareStruct(string name, Passing passing, Layout layout, string description)
    {
        parameters.Add(new Parameter(name, passing, Sort.Number, layout, description));
        return Struct(name, BufferKind.Parameter, layout, passing);
    }

    private Buffer Declare(string name, Passing passing, Sort sort, Layout? layout, int length, string description)
    {
        parameters.Add(new Parameter(name, passing, sort, layout, description));
        return Track(new Buffer(name, BufferKind.Parameter, sort, length)
        {
            Layout = layout,
            Passing = passing,
            IsFrozen = passing == Passing.ReadSpan,
            ElementName = index => $"{name}{index + 1}",
        });
    }
}

/// <summary>Whatever can be handed to a routine.</summary>
internal sealed record Argument(Value? Value, Buffer? Buffer, SymbolicMatrix? Matrix)
{
    public static implicit operator Argument(Value value) => new(value, null, null);

    public static implicit operator Argument(double literal) => new(literal, null, null);

    public static implicit operator Argument(Buffer buffer) => new(null, buffer, null);

    public static implicit operator Argument(Variable variable) => new(null, variable.Buffer, null);

    public static implicit operator Argument(SymbolicMatrix matrix) => new(null, matrix.Storage, matrix);
}
