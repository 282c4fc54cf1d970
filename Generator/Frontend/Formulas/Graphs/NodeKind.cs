namespace FixedMatrix.Generator.Frontend.Formulas;

internal enum NodeKind
{
    Input,
    Number,

    /// <summary>What an out parameter holds before it is assigned. No result may depend on it.</summary>
    Unset,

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

    /// <summary>The products of corresponding entries.</summary>
    Hadamard,

    /// <summary>A chain of matrix products, not yet bracketed.</summary>
    Product,
    Inverse,

    /// <summary>The first operand where the third, a condition, holds, and otherwise the second.</summary>
    Choice,

    Less,
    LessOrEqual,
    Equal,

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
    Pow,
    Tanh,

    /// <summary>1 − tanh², with all its digits also where that difference cancels.</summary>
    TanhSlope,
    Sign,
    Floor,

    /// <summary>The nearest whole number, and at a half the even one.</summary>
    Nearest,


    /// <summary>Stumpff's function of the first operand, whose order is the second. See <c>RotationSeries</c> for both.</summary>
    Stumpff,

    /// <summary>The same for atan(√u)/√u and its derivatives.</summary>
    ArcRatio,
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

    /// <summary>The symmetric matrix with its operand's lower triangle.</summary>
    Mirror,

    /// <summary>The same, which must be positive definite to be factored.</summary>
    Definite,

    /// <summary>The same, whose factor drops the rows that have no pivot.</summary>
    Semidefinite,
    Cholesky,

    /// <summary>The inverse of Cholesky's factor, with zeros for a row that is dropped.</summary>
    Whitening,
    NearestSemidefinite,

    /// <summary>The reciprocal of each entry, or NaN for one that is within √eps of zero beside the second operand.</summary>
    InverseGaps,

    /// <summary>The same for the eigenvalues of a definite matrix, beside their sum: its inverse, or NaN.</summary>
    InverseOfGaps,
    PseudoInverse,
    Exponential,
    Polar,

    /// <summary>U, the singular values as a row, and V, one above another.</summary>
    Svd,
    SignedSvd,

    /// <summary>The eigenvalues as a row, above the eigenvectors.</summary>
    SymmetricEigen,
}

/// <summary>Kinds of node that are treated alike.</summary>
internal enum NodeFamily
{
    /// <summary>What is there already, and needs no code.</summary>
    Given,

    /// <summary>What only puts entries in their places.</summary>
    Arrangement,

    /// <summary>Arithmetic on each entry by itself.</summary>
    Entrywise,

    /// <summary>Matrix products and inverses.</summary>
    Algebra,
    Choice,
    Condition,
    Function,
}

internal static class NodeKinds
{
    public static NodeFamily Family(this NodeKind kind) => kind switch
    {
        NodeKind.Input or NodeKind.Number or NodeKind.Unset or NodeKind.Named => NodeFamily.Given,
        NodeKind.Diagonal or NodeKind.Assembly => NodeFamily.Arrangement,
        NodeKind.Negation or NodeKind.Sum or NodeKind.Difference => NodeFamily.Entrywise,
        NodeKind.Multiple or NodeKind.Quotient or NodeKind.Ratio or NodeKind.Hadamard => NodeFamily.Entrywise,
        NodeKind.Product or NodeKind.Inverse => NodeFamily.Algebra,
        NodeKind.Choice => NodeFamily.Choice,
        NodeKind.Less or NodeKind.LessOrEqual or NodeKind.Equal or NodeKind.IsFinite => NodeFamily.Condition,
        NodeKind.Not or NodeKind.And or NodeKind.Or => NodeFamily.Condition,
        _ => NodeFamily.Function,
    };

    /// <summary>Whether it only reads a lower triangle as a symmetric matrix.</summary>
    public static bool Mirrors(this NodeKind kind) => kind == NodeKind.Mirror || kind.HasFactor();

    /// <summary>Whether it marks a matrix whose inverse goes through Cholesky's factor.</summary>
    public static bool HasFactor(this NodeKind kind) => kind is NodeKind.Definite or NodeKind.Semidefinite;

    public static bool IsSymmetric(this NodeKind kind) =>
        kind.Mirrors() || kind is NodeKind.NearestSemidefinite or NodeKind.InverseOfGaps;

    public static bool CommutesWithTranspose(this NodeKind kind) =>
        kind.Family() is not (NodeFamily.Condition or NodeFamily.Function);
}
