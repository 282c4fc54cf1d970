namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>What a formula may do with a parameter.</summary>
internal enum Direction
{
    In,
    Out,

    /// <summary>A ref parameter or a Span. What the formula does with it decides.</summary>
    Either,

    /// <summary>The span that receives whether each element succeeded.</summary>
    Successes,
}

/// <summary>How a formula's method tells of a failure.</summary>
internal enum Report
{
    Throw,

    /// <summary>A bool, or on lanes a mask.</summary>
    Verdict,

    /// <summary>The number of elements that failed.</summary>
    Count,
}

/// <summary>A parameter or the result of a formula. For a span, it describes an element.</summary>
/// <param name="Name">What the formula calls it.</param>
/// <param name="Shape">The declaration that its type comes from, or null for a scalar.</param>
/// <param name="Owner">The qualified name of that declaration's struct.</param>
/// <param name="Nested">The name of the type inside that struct, or nothing for the struct itself.</param>
internal sealed record Operand(string Name, ShapeSpec? Shape, string Owner = "", string Nested = "")
{
    public Direction Direction { get; init; }

    public bool IsSpan { get; init; }

    /// <summary>For another library's type, its members. The shape then gives only the size and the scalar.</summary>
    public EngineType? Engine { get; init; }

    public string TypeName => Nested.Length == 0 ? Owner : $"{Owner}.{Nested}";

    public (int Rows, int Columns) Size => Shape is null ? (1, 1) : Nested switch
    {
        "Vector" or "Input" => (Shape.Columns, 1),
        "Output" => (Shape.Rows, 1),
        "Transposed" => (Shape.Columns, Shape.Rows),
        _ => (Shape.Rows, Shape.Columns),
    };

    public Structure Structure => Shape is not null && Nested.Length == 0 ? Shape.Structure : Structure.General;

    /// <summary>
    /// Whether every value of its type equals its transpose, by its structure or, as a diagonal does, by its pattern.
    /// </summary>
    public bool IsSymmetric =>
        Structure != Structure.General || (Nested.Length == 0 && Shape is { } shape && HasSymmetricPattern(shape));

    private static bool HasSymmetricPattern(ShapeSpec shape)
    {
        var (size, pattern) = (shape.Rows, shape.Pattern);
        bool IsMirrored(int i, int j) => i == j || (pattern[(i * size) + j] is { } constant && constant == pattern[(j * size) + i]);
        return shape.IsSquare && pattern.Count > 0
            && Enumerable.Range(0, pattern.Count).All(cell => IsMirrored(cell / size, cell % size));
    }
}

/// <summary>A formula and the types that it works on.</summary>
/// <param name="Syntax">What the user wrote.</param>
/// <param name="Parameters">All of the method's, in order.</param>
/// <param name="Result">What the method returns, unless that is nothing or a report.</param>
/// <param name="Scalar">The scalar of them all.</param>
internal sealed record Formula(FormulaSyntax Syntax, EquatableArray<Operand> Parameters, Operand? Result, ScalarSpec Scalar)
{
    /// <summary>The most memory that one scalar takes.</summary>
    public int ScalarBytes { get; init; } = sizeof(double);

    public Report Report { get; init; }

    public bool IsDeterministic { get; init; }

    public bool HasSpans => Parameters.Any(parameter => parameter.IsSpan);

    /// <summary>Whether a result that is not finite is a failure.</summary>
    public bool IsTry => Report != Report.Throw;
}

internal sealed record MethodParameter(string Modifiers, string Type, string Name);

/// <summary>A partial method, as its other half must repeat it.</summary>
/// <param name="Modifiers">All of them, as written.</param>
/// <param name="ReturnType">Qualified.</param>
/// <param name="Name">Escaped, if it is a keyword.</param>
/// <param name="Parameters">In order.</param>
/// <param name="Attributes">The full names of the attributes on the user's half, which ours may not repeat.</param>
/// <param name="KernelName">A name that is free for the class of its kernels.</param>
internal sealed record MethodSpec(
    string Modifiers,
    string ReturnType,
    string Name,
    EquatableArray<MethodParameter> Parameters,
    EquatableArray<string> Attributes,
    string KernelName);

/// <summary>
/// A method to be given a body. Without a formula the body is a stub, so that the user sees one error and not two.
/// </summary>
internal sealed record FormulaSpec(MethodSpec Method, Formula? Formula, HostSpec Host) : IHosted
{
    /// <summary>Whether this is the one of its type's formulas that brings the WarmUp method.</summary>
    public bool HoldsWarmUp { get; init; }
}
