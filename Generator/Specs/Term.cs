namespace FixedMatrix.Generator.Specs;

internal enum TermKind
{
    Input,
    Number,
    Identity,
    Sum,
    Product,
    Negation,
    Transpose,
    Inverse,

    /// <summary>The first operand times each of the others, which are scalars.</summary>
    Multiple,

    /// <summary>The first operand over each of the others, which are scalars.</summary>
    Quotient,

    /// <summary>A scalar on the diagonal of a matrix of this size.</summary>
    Diagonal,
}

/// <summary>A part of a formula, with its shape. A scalar is 1×1, and so is a multiple of I until it meets a matrix.</summary>
internal sealed record Term(TermKind Kind, int Rows, int Columns, EquatableArray<Term> Operands)
{
    /// <summary>The value of a number, or the position of an input.</summary>
    public double Number { get; init; }

    /// <summary>Whether it is a multiple of I whose size is not yet known.</summary>
    public bool IsUnsized { get; init; }

    /// <summary>Where it stands in the formula.</summary>
    public (int Start, int End) Span { get; init; }

    public bool IsScalar => Rows == 1 && Columns == 1;

    public int Height => 1 + Operands.Select(operand => operand.Height).DefaultIfEmpty().Max();

    public string Shape => IsUnsized ? "a multiple of I" : IsScalar ? "a scalar" : $"{Rows}×{Columns}";

    public TextException Fault(string message) => new(Span.Start, Span.End - Span.Start, message);

    public bool Contains(TermKind kind) => Kind == kind || Operands.Any(operand => operand.Contains(kind));
}
