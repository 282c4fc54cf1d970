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

/// <summary>What a type is to a formula.</summary>
internal enum OperandKind
{
    /// <summary>The formula's scalar, or a matrix or a vector of it.</summary>
    Number,
    Condition,

    /// <summary>An integer that can choose an entry of a table.</summary>
    Index,

    /// <summary>A struct of the user's, which is taken field by field.</summary>
    Struct,

    /// <summary>The type of a field that a formula can only leave alone.</summary>
    Other,
}

/// <summary>How a member of a struct can be set.</summary>
internal enum Setter
{
    None,
    Assignment,

    /// <summary>Only in a changed copy of the struct.</summary>
    Copy,
}

/// <summary>How a struct of the user's holds a field or an auto-property.</summary>
/// <param name="Spelling">Its name in C#. Empty for the vector that the struct's own X, Y, Z and W make.</param>
/// <param name="IsProperty">Whether reading it gives a copy.</param>
/// <param name="Setter">How the formula's class can set it.</param>
/// <param name="Offset">Its first byte, where the struct's layout is known.</param>
internal sealed record FieldSpec(string Spelling, bool IsProperty, Setter Setter, int? Offset = null);

/// <summary>A parameter or the result of a formula, or a field of one. For a span, it describes an element.</summary>
/// <param name="Name">What the formula calls it.</param>
/// <param name="Shape">The declaration that its type comes from, or null for a scalar.</param>
/// <param name="Owner">The qualified name of that declaration's struct.</param>
/// <param name="Nested">The name of the type inside that struct, or nothing for the struct itself.</param>
internal sealed record Operand(string Name, ShapeSpec? Shape, string Owner = "", string Nested = "")
{
    public Direction Direction { get; init; }

    public bool IsSpan { get; init; }

    public OperandKind Kind { get; init; }

    /// <summary>For a struct, the members that the formula's class can read.</summary>
    public EquatableArray<Operand> Fields { get; init; } = new([]);

    /// <summary>Where it is a field, how its struct holds it.</summary>
    public FieldSpec? Field { get; init; }

    /// <summary>For a struct or an index, its size, where its layout is known.</summary>
    public int? Bytes { get; init; }

    /// <summary>For a struct, a name by which another project can find its type, even a private one.</summary>
    public string TypeId { get; init; } = "";

    /// <summary>For another library's type, its members. The shape then gives only the size and the scalar.</summary>
    public EngineType? Engine { get; init; }

    public string TypeName => Nested.Length == 0 ? Owner : $"{Owner}.{Nested}";

    /// <summary>Its type's name for a message.</summary>
    public string PlainTypeName => TypeName.Replace("global::", "");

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

    /// <summary>An operand of a callee, of which a caller needs only the shape.</summary>
    public static Operand OfShape(int rows, int columns, ScalarSpec scalar) =>
        new("", new(rows, columns, scalar, Structure.General, new([])));

    /// <summary>The empty name finds the vector of a struct that has X and Y beside other fields.</summary>
    public Operand? FieldNamed(string name) => Fields.FirstOrDefault(member => member.Name == name);

    private static bool HasSymmetricPattern(ShapeSpec shape)
    {
        var (size, pattern) = (shape.Rows, shape.Pattern);
        bool IsMirrored(int i, int j) => i == j || (pattern[(i * size) + j] is { } constant && constant == pattern[(j * size) + i]);
        return shape.IsSquare && pattern.Count > 0
            && Enumerable.Range(0, pattern.Count).All(cell => IsMirrored(cell / size, cell % size));
    }
}
