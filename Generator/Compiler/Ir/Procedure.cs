namespace FixedMatrix.Generator.Compiler.Ir;

/// <summary>Rare or iterative numerical work, of which the package holds one copy for all sizes.</summary>
internal enum Procedure
{
    CarefulSolve,
    HessenbergEigenvalues,
    Balance,
    Determinant,
    Adjugate,
    Coefficients,
    ScaledDeterminant,
    TryFactor,
    SolveFactored,
}
