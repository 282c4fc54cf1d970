using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Lanes;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Package;

/// <summary>The flat kernels that generated code calls in the package.</summary>
internal static class SharedKernels
{
    private static readonly FlatKernel[] Called =
    [
        BatchKernels.InvertGroups,
        BatchKernels.InvertGroupsUnchecked,
        CarefulPath.Inverse,
        CarefulPath.Solution,
        CholeskyKernels.LogDeterminant,
        CholeskyKernels.OfSquare,
        CholeskyKernels.OfTriangle,
        CholeskyKernels.Solve,
        CholeskyKernels.Update,
        CholeskyKernels.Whiten,
        CoefficientKernels.Balanced,
        CoefficientKernels.ByRows,
        CoefficientKernels.InAnyUnits,
        CoefficientTable.Coefficients.Careful,
        DampedKernels.Attempt,
        DecompositionKernels.LastSingularVector,
        DecompositionKernels.LeftPolar,
        DecompositionKernels.NearestRotation,
        DecompositionKernels.NearestSemidefinite,
        DecompositionKernels.NullVectorOfWide,
        DecompositionKernels.Polar,
        DecompositionKernels.Qr,
        DecompositionKernels.SignedSvd,
        DecompositionKernels.SingularValues,
        DecompositionKernels.Svd,
        DecompositionKernels.SymmetricEigen,
        DecompositionKernels.ThinSvd,
        DeterminantKernels.Adjugate,
        DeterminantKernels.ByRows,
        DeterminantKernels.Determinant,
        DeterminantKernels.LogDeterminant,
        DeterminantKernels.WithoutPivots,
        DeterminantTable.Adjugate.Careful,
        DeterminantTable.Determinant.Careful,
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
        InlineSolver.Several(Structure.General),
        InlineSolver.Several(Structure.PositiveDefinite),
        LaneDriver.CopyElements,
        LaneRetry.Definite,
        LuKernels.Factor,
        LuKernels.Solve,
        LuKernels.SolveTransposed,
        PaperInverseKernels.OfSingular,
        ProductKernels.Tiled,
        ProductKernels.TimesColumn,
        PublishedKernels.Evaluate,
        PublishedKernels.PowerTraces,
        PublishedKernels.Recurrence,
        Retry.Definite,
        Retry.Equilibrate,
        Retry.General,
        Retry.Unscale,
        SharedInverses.Large,
        SharedInverses.LargeDefinite,
        SingularKernels.IsPlainlyOfFullRank,
        SingularKernels.Project,
        SingularKernels.PseudoInvert,
        SingularKernels.Refit,
        SingularKernels.Solve,
        SolveKernels.ByRows,
        SolveKernels.WithInverse,
    ];

    public static List<Routine> InAssembly(Tracer tracer)
    {
        FlatKernel[] kernels =
        [
            SharedInverses.InAssembly,
            SharedInverses.UncheckedInAssembly,
            ProductKernels.InAssembly,
            ProductKernels.RowTimesInAssembly,
            DeterminantKernels.InAssembly,
            CoefficientKernels.InAssembly,
            .. EntrywiseOperation.All.Select(EntryKernels.EntrywiseInAssembly),
            .. tracer.Arithmetic.CanWiden ? [SolveKernels.InAssembly] : Array.Empty<FlatKernel>(),
        ];
        return [.. kernels.Select(kernel => FlatCalls.Shared(tracer, kernel, isTall: false))];
    }

    public static List<Routine> InPackage(Tracer tracer)
    {
        var kernels = Called.Where(kernel => kernel.Copies.PlacementFor(tracer.Setting) == Placement.Package).ToList();
        var twins = kernels.Where(kernel => kernel.Sizing == Sizing.WideOrTall);
        return
        [
            .. kernels.Select(kernel => FlatCalls.Shared(tracer, kernel, isTall: false)),
            .. twins.Select(kernel => FlatCalls.Shared(tracer, kernel, isTall: true)),
            .. ElementaryKernels.InPackage(tracer),
        ];
    }
}
