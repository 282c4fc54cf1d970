namespace FixedMatrix.Generator.Specs;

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
}

/// <summary>A parsed formula and the types that it works on.</summary>
/// <param name="Root">The expression.</param>
/// <param name="Text">The expression as parsed, for documentation.</param>
/// <param name="Inputs">The parameters that it reads.</param>
/// <param name="Result">Where it goes.</param>
/// <param name="Scalar">The scalar of them all.</param>
/// <param name="IsTry">Whether the result is an out parameter, and the method returns whether it exists.</param>
internal sealed record Formula(Term Root, string Text, EquatableArray<Operand> Inputs, Operand Result, ScalarSpec Scalar, bool IsTry)
{
    public bool IsDeterministic => Inputs.Append(Result).Any(operand => operand.Shape?.IsDeterministic == true);
}

internal sealed record MethodParameter(string Modifiers, string Type, string Name, bool IsOutput);

/// <summary>A partial method, as its other half must repeat it.</summary>
internal sealed record MethodSpec(string Modifiers, string ReturnType, string Name, EquatableArray<MethodParameter> Parameters);

/// <summary>A method to be given a body. Without a formula the body is a stub, so that the user sees one error and not two.</summary>
internal sealed record FormulaSpec(MethodSpec Method, Formula? Formula, HostSpec Host) : IHosted;
