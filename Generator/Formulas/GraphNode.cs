using FixedMatrix.Generator.Model;

namespace FixedMatrix.Generator.Formulas;

internal enum NodeKind
{
    Input,
    Number,

    /// <summary>A scalar on the diagonal of a square matrix.</summary>
    Diagonal,
    Negation,
    Sum,
    Difference,

    /// <summary>The first operand times the second, which is a scalar.</summary>
    Multiple,

    /// <summary>The first operand over the second, which is a scalar.</summary>
    Quotient,

    /// <summary>A chain of matrix products, not yet bracketed.</summary>
    Product,
    Inverse,
}

/// <summary>One expression of a <see cref="Graph"/>, however often it is written. A scalar is 1×1.</summary>
internal sealed class GraphNode(int id, NodeKind kind, int rows, int columns, IReadOnlyList<Term> operands)
{
    /// <summary>Counts up in the order of creation, so a node comes after its operands.</summary>
    public int Id { get; } = id;

    public NodeKind Kind { get; } = kind;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public IReadOnlyList<Term> Operands { get; } = operands;

    /// <summary>The value of a number.</summary>
    public double Number { get; init; }

    /// <summary>The position of an input among the inputs.</summary>
    public int Position { get; init; }

    /// <summary>
    /// Whether it reads the same when transposed, as h * p * h' + r does for symmetric p and r. What is symmetric only
    /// once terms cancel, as (a + p) - a, is not: rounding may leave its triangles far apart.
    /// </summary>
    public bool IsSymmetric { get; init; }

    /// <summary>Where an inverse, or the divisor of a quotient, is first written.</summary>
    public Spot Spot { get; init; }
}
