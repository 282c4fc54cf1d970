namespace FixedMatrix;

/// <summary>What is known of a square matrix at compile time.</summary>
public enum MatrixStructure
{
    /// <summary>Nothing.</summary>
    General,

    /// <summary>It equals its transpose. The lower triangle is stored.</summary>
    Symmetric,

    /// <summary>It is symmetric, and is inverted by LDLᵀ, which fails unless it is positive definite.</summary>
    PositiveDefinite,
}
