using FixedMatrix.Generator.Ir;

namespace FixedMatrix.Generator.Methods;

/// <summary>
/// The flat kernels that generated code calls in the package. Built libraries call them too, so none may change or go.
/// </summary>
internal static class SharedKernels
{
    private static readonly FlatKernel[] Called =
    [
        BatchKernels.InvertGroups,
        BatchKernels.InvertGroupsUnchecked,
        DampedKernels.Attempt,
        DecompositionKernels.Polar,
        DecompositionKernels.SingularValues,
        DecompositionKernels.Svd,
        DecompositionKernels.SymmetricEigen,
        EigenKernels.Eigenvalues,
        EigenKernels.Eigenvector,
        PaperInverseKernels.OfSingular,
        PolynomialKernels.Adjugate,
        PolynomialKernels.CarefulAdjugate,
        PolynomialKernels.CarefulCoefficients,
        PolynomialKernels.CarefulDeterminant,
        PolynomialKernels.Determinant,
        PublishedKernels.Evaluate,
        PublishedKernels.PowerTraces,
        PublishedKernels.Recurrence,
        Rescue.Inverse,
        Rescue.Solution,
        SingularKernels.IsPlainlyOfFullRank,
        SingularKernels.Project,
        SingularKernels.PseudoInvert,
        SingularKernels.Solve,
        SolveKernels.WithInverse,
    ];

    public static List<Routine> InAssembly(Tracer tracer) =>
        [.. FourByFourKernels.All.Select(kernel => FlatCalls.Shared(tracer, kernel, isTall: false))];

    public static List<Routine> InPackage(Tracer tracer) =>
    [
        .. Called.Select(kernel => FlatCalls.Shared(tracer, kernel, isTall: false)),
        .. Called.Where(kernel => kernel.TakesOblong).Select(kernel => FlatCalls.Shared(tracer, kernel, isTall: true)),
    ];
}
