namespace FixedMatrix;

/// <summary>Families of generated members.</summary>
[Flags]
public enum MatrixOperations
{
    /// <summary>Only fields, arithmetic, parts, text, equality, the transpose, the trace and the determinant.</summary>
    None = 0,

    /// <summary>Inverses, solves, the adjugate, and the LU and Cholesky factors.</summary>
    Inverse = 1,

    /// <summary>The characteristic polynomial, the recurrence, eigenvalues and eigenvectors, Exp and LogDeterminant.</summary>
    Characteristic = 2,

    /// <summary>Pseudoinverses, rank and least squares.</summary>
    PseudoInverse = 4,

    /// <summary>Singular values, the symmetric eigenproblem, the polar decomposition, QR and the null vector.</summary>
    Decompositions = 8,

    /// <summary>Inverses of whole spans of matrices. Implies <see cref="Inverse"/>.</summary>
    Batch = 16,

    /// <summary>Every family, those of later versions included.</summary>
    All = ~0,
}
