using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

internal enum NodeKind
{
    Input,
    Number,

    /// <summary>Its operand, as the value of a variable. A chain of products ends here, and a derivative may start.</summary>
    Named,

    /// <summary>A scalar on the diagonal of a square matrix.</summary>
    Diagonal,

    /// <summary>The sum of some pieces of other matrices, with zeros elsewhere.</summary>
    Assembly,
    Negation,
    Sum,
    Difference,

    /// <summary>The first operand times the second, which is a scalar.</summary>
    Multiple,

    /// <summary>The first operand over the second, which is a scalar.</summary>
    Quotient,

    /// <summary>A quotient in a derivative. Nobody wrote it, so it may be rounded in the cheapest way.</summary>
    Ratio,

    /// <summary>A chain of matrix products, not yet bracketed.</summary>
    Product,
    Inverse,

    /// <summary>The first operand where the third, a condition, holds, and otherwise the second.</summary>
    Choice,

    // The kinds above commute with the transpose. Those below do not, or are scalars.
    Less,
    LessOrEqual,

    /// <summary>Whether every entry is.</summary>
    IsFinite,
    Not,
    And,
    Or,

    Sqrt,
    Abs,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan2,
    Exp,
    Log,

    Minimum,
    Maximum,
    Conjugate,

    /// <summary>The sum of the products of corresponding entries.</summary>
    Inner,
    Norm,
    Normalized,
    Determinant,

    /// <summary>The gradient of the determinant.</summary>
    Cofactors,
    LogDeterminant,

    /// <summary>The symmetric matrix with its operand's lower triangle, which must be positive definite to be factored.</summary>
    Definite,

    // These have no derivative.
    Cholesky,
    PseudoInverse,
    Exponential,
    Polar,

    /// <summary>U, the singular values as a row, and V, one above another.</summary>
    Svd,
    SignedSvd,

    /// <summary>The eigenvalues as a row, above the eigenvectors.</summary>
    SymmetricEigen,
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

    /// <summary>The pieces of an assembly, one for each operand.</summary>
    public IReadOnlyList<Piece> Pieces { get; init; } = [];

    /// <summary>The value of a number, or of plain arithmetic on numbers.</summary>
    public double? Constant { get; init; }

    /// <summary>The position of an input among the parameters.</summary>
    public int Position { get; init; }

    /// <summary>The name of a variable.</summary>
    public string? Name { get; init; }

    /// <summary>Whether it is a variable by which something is differentiated, so that each entry may vary by itself.</summary>
    public bool IsIndependent { get; init; }

    /// <summary>
    /// Whether it reads the same when transposed, as h * p * h' + r does for symmetric p and r. What is symmetric only
    /// once terms cancel, as (a + p) - a, is not: rounding may leave its triangles far apart.
    /// </summary>
    public bool IsSymmetric { get; init; }

    /// <summary>Where an inverse, a function, or the divisor of a quotient is first written.</summary>
    public Spot Spot { get; init; }

    /// <summary>The statement that first has it, as it is spelled. Null in a formula that is one expression.</summary>
    public string? Statement { get; init; }

    public bool IsCondition => Kind is >= NodeKind.Less and <= NodeKind.Or;
}
