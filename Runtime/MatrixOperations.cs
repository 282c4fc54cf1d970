namespace FixedMatrix;

/// <summary>Families of generated members.</summary>
[Flags]
public enum MatrixOperations
{
    /// <summary>Only fields, arithmetic, equality, the transpose, the trace and the determinant.</summary>
    None = 0,

    /// <summary>Inverses, solves and the adjugate.</summary>
    Inverse = 1,

    /// <summary>The characteristic polynomial, the recurrence, eigenvalues and eigenvectors.</summary>
    Characteristic = 2,

    /// <summary>Pseudoinverses, rank and least squares.</summary>
    PseudoInverse = 4,

    /// <summary>Singular values, the symmetric eigenproblem and the polar decomposition.</summary>
    Decompositions = 8,

    /// <summary>Inverses of whole spans of matrices. Implies <see cref="Inverse"/>.</summary>
    Batch = 16,

    /// <summary>Every family, those of later versions included.</summary>
    All = ~0,
}
