namespace FixedMatrix.Generator.Model;

/// <summary>A parameter or the result of a formula.</summary>
/// <param name="Name">What the formula calls it.</param>
/// <param name="Shape">The declaration that its type comes from, or null for a scalar.</param>
/// <param name="Owner">The qualified name of that declaration's struct.</param>
/// <param name="Nested">The name of the type inside that struct, or nothing for the struct itself.</param>
internal sealed record Operand(string Name, ShapeSpec? Shape, string Owner = "", string Nested = "")
{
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

/// <summary>
/// A formula and the types that it works on. It holds the text and not the graph, which makes it cheap to compare.
/// </summary>
/// <param name="Text">The user's string. Only the parser may read it.</param>
/// <param name="Inputs">The parameters that it reads.</param>
/// <param name="Result">Where it goes.</param>
/// <param name="Scalar">The scalar of them all.</param>
/// <param name="ScalarBytes">The most memory that one scalar takes.</param>
/// <param name="IsTry">Whether the result is an out parameter, and the method returns whether it exists.</param>
internal sealed record Formula(
    string Text, EquatableArray<Operand> Inputs, Operand Result, ScalarSpec Scalar, int ScalarBytes, bool IsTry)
{
    public bool IsDeterministic => Inputs.Append(Result).Any(operand => operand.Shape?.IsDeterministic == true);
}

internal sealed record MethodParameter(string Modifiers, string Type, string Name, bool IsOutput);

/// <summary>A partial method, as its other half must repeat it.</summary>
/// <param name="Modifiers">All of them, as written.</param>
/// <param name="ReturnType">Qualified.</param>
/// <param name="Name">Escaped, if it is a keyword.</param>
/// <param name="Parameters">In order.</param>
/// <param name="Attributes">The full names of the attributes on the user's half, which ours may not repeat.</param>
/// <param name="KernelName">A name that is free for its kernel.</param>
internal sealed record MethodSpec(
    string Modifiers,
    string ReturnType,
    string Name,
    EquatableArray<MethodParameter> Parameters,
    EquatableArray<string> Attributes,
    string KernelName)
{
    /// <summary>What follows the kernel's name in that of the routine which may fail.</summary>
    public const string AttemptSuffix = "Attempt";
}

/// <summary>
/// A method to be given a body. Without a formula the body is a stub, so that the user sees one error and not two.
/// </summary>
internal sealed record FormulaSpec(MethodSpec Method, Formula? Formula, HostSpec Host) : IHosted;
