namespace FixedMatrix.Generator.Compiler.Ir;

internal enum SortKind
{
    /// <summary>A bare literal, which takes the sort of whatever it meets.</summary>
    Literal,

    /// <summary>The scalar that the matrix stores.</summary>
    Number,

    /// <summary>The more precise scalar that a narrow one computes in.</summary>
    Wide,

    /// <summary>A real number beside a scalar that may be complex, such as a tolerance.</summary>
    Real,

    Complex,
    Index,

    /// <summary>An index as wide as an address, which is known to be in bounds.</summary>
    Offset,
    Condition,

    /// <summary>After lifting, a condition for each lane, in as many bits as a number.</summary>
    Mask,

    /// <summary>The same in as many bits as a wide number.</summary>
    WideMask,

    Nothing,
}

/// <summary>The type of a value. With more than one lane it is a vector of that kind.</summary>
/// <remarks>Two or three floats fill no register. They are only loaded, added, stored, and converted to and from four.</remarks>
internal readonly record struct Sort(SortKind Kind, int Lanes = 1)
{
    public static Sort Literal => new(SortKind.Literal);

    public static Sort Number => new(SortKind.Number);

    public static Sort Real => new(SortKind.Real);

    public static Sort Complex => new(SortKind.Complex);

    public static Sort Index => new(SortKind.Index);

    public static Sort Offset => new(SortKind.Offset);

    public static Sort Condition => new(SortKind.Condition);

    public static Sort Nothing => new(SortKind.Nothing);

    public bool IsVector => Lanes > 1;

    public bool IsNumeric => Kind is SortKind.Number or SortKind.Wide;

    public bool IsMask => Kind is SortKind.Mask or SortKind.WideMask;

    public bool IsPosition => Lanes == 1 && Kind is SortKind.Index or SortKind.Offset;

    public Sort Element => new(Kind);

    public override string ToString() => IsVector ? $"{Kind}×{Lanes}" : $"{Kind}";
}
