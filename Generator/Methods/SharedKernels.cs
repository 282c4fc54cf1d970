using FixedMatrix.Generator.Ir;

namespace FixedMatrix.Generator.Methods;

/// <summary>The flat kernels that generated code calls in the package.</summary>
internal static class SharedKernels
{
    private static readonly FlatKernel[] Called =
    [
        BatchKernels.InvertGroups,
        BatchKernels.InvertGroupsUnchecked,
        CholeskyKernels.LogDeterminant,
        CholeskyKernels.OfSquare,
        CholeskyKernels.OfTriangle,
        CholeskyKernels.Solve,
        CholeskyKernels.Update,
        CholeskyKernels.Whiten,
        CoefficientKernels.Balanced,
        CoefficientKernels.ByRows,
        CoefficientKernels.ByShortRows,
        CoefficientKernels.InAnyUnits,
        DampedKernels.Attempt,
        DecompositionKernels.LastSingularVector,
        DecompositionKernels.LeftPolar,
        DecompositionKernels.NearestRotation,
        DecompositionKernels.NullVectorOfWide,
        DecompositionKernels.Polar,
        DecompositionKernels.Qr,
        DecompositionKernels.SignedSvd,
        DecompositionKernels.SingularValues,
        DecompositionKernels.Svd,
        DecompositionKernels.SymmetricEigen,
        DecompositionKernels.ThinSvd,
        EigenKernels.Eigenvalues,
        EigenKernels.Eigenvector,
        EntryKernels.ExpandTriangle,
        EntryKernels.IsFinite,
        EntryKernels.Norm,
        EntryKernels.Normalize,
        EntryKernels.PackTriangle,
        EntryKernels.Transpose,
        .. EntrywiseOperation.All.Select(EntryKernels.Entrywise),
        FunctionKernels.Exp,
        FunctionKernels.LogDeterminant,
        LaneChances.Definite,
        LaneDriver.CopyElements,
        LargeInverseKernels.Definite,
        LargeInverseKernels.General,
        LuKernels.Factor,
        LuKernels.Solve,
        LuKernels.SolveTransposed,
        PaperInverseKernels.OfSingular,
        PolynomialKernels.Adjugate,
        PolynomialKernels.CarefulAdjugate,
        PolynomialKernels.CarefulCoefficients,
        PolynomialKernels.CarefulDeterminant,
        PolynomialKernels.Determinant,
        PolynomialKernels.DeterminantByRows,
        ProductTable.Tiled,
        ProductTable.TimesColumn,
        PublishedKernels.Evaluate,
        PublishedKernels.PowerTraces,
        PublishedKernels.Recurrence,
        Rescue.Inverse,
        Rescue.Solution,
        SecondChances.Definite,
        SecondChances.Equilibrate,
        SecondChances.General,
        SecondChances.Unscale,
        SingularKernels.IsPlainlyOfFullRank,
        SingularKernels.Project,
        SingularKernels.PseudoInvert,
        SingularKernels.Refit,
        SingularKernels.Solve,
        SolveKernels.Several,
        SolveKernels.SeveralDefinite,
        SolveKernels.WithInverse,
    ];

    public static List<Routine> InAssembly(Tracer tracer) =>
        [.. FourByFourKernels.For(tracer.Arithmetic).Select(kernel => FlatCalls.Shared(tracer, kernel, isTall: false))];

    public static List<Routine> InPackage(Tracer tracer)
    {
        var kernels = Called.Where(kernel => kernel.IsSharedFor(tracer.Scalar)).ToList();
        var twins = kernels.Where(kernel => kernel.Sizing == Sizing.WideOrTall);
        return
        [
            .. kernels.Select(kernel => FlatCalls.Shared(tracer, kernel, isTall: false)),
            .. twins.Select(kernel => FlatCalls.Shared(tracer, kernel, isTall: true)),
            .. ElementaryKernels.InPackage(tracer),
        ];
    }
}
