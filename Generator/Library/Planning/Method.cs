namespace FixedMatrix.Generator.Library.Planning;

/// <summary>A way to do a job. Each job has a table from these to their code.</summary>
internal enum Method
{
    /// <summary>The definition, entry by entry.</summary>
    Direct,

    // Products.
    PackedProduct,
    BandedProduct,
    LoopedProduct,
    TiledProduct,

    // The inverse.
    Cofactors,
    RowCofactors,
    PackedCofactors,
    QuadCofactors,
    Kahan,
    Sylvester,
    Blocks,
    Recurrence,
    RowRecurrence,
    Projectors,
    Ldl,
    RowLdl,
    IndefiniteLdl,

    // The inverse, and solves.
    CrossProducts,
    Elimination,
    InEvenUnits,
    CompletePivoting,

    // Solves.
    Cramer,
    RowCramer,
    TestedCramer,
    Refinement,
    RowRefinement,
    RowElimination,
    LdlSubstitution,
    Lu,

    // Solves, and the determinant.
    RowBareiss,

    // The determinant and the adjugate.
    Minors,
    RowMinors,
    Pivots,
    RowPivots,
    LastCoefficient,
    MatrixOfCofactors,
    DivisionFreeElimination,
    LastRecurrenceMatrix,

    // The characteristic coefficients.
    PrincipalMinors,
    QuadPrincipalMinors,
    Hessenberg,
    RowHessenberg,
    Leverrier,
    RecurrenceCoefficients,

    // Factors and decompositions.
    Cholesky,
    Jacobi,
    TridiagonalQl,
    ThreeAxes,
    NewtonSchulz,
    SingularValues,

    // Least squares.
    Inverse,
    GramSchmidt,
    NormalEquations,
}
