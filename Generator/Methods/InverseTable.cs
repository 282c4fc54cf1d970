using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Targets;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>What a caller asks of an inverse.</summary>
/// <param name="Verdict">Receives the tests.</param>
/// <param name="IsChecked">Whether the verdict will be read, and the precision that the promises need is wanted.</param>
/// <param name="MayDoubt">Whether a test may fail a good matrix now and then, because that one is then redone by itself.</param>
internal sealed record Demand(Verdict Verdict, bool IsChecked = true, bool MayDoubt = false)
{
    /// <summary>Ends the attempt early where its tests are sure to fail. Null where the caller cannot leave.</summary>
    public Action<Value>? Decline { get; init; }
}

/// <summary>A way to invert, joined to the tests that make its result trustworthy.</summary>
internal sealed record Inversion(string Name, string Summary, Func<SymbolicMatrix, Demand, SymbolicMatrix> Invert)
{
    public required Func<Job, bool> When { get; init; }

    /// <summary>Whether only the careful path follows when it declines. If not, the next method that applies does.</summary>
    public Func<Job, bool> IsLast { get; init; } = job => job.IsFloating;

    public required Func<MatrixType, Tuning> Tuning { get; init; }

    /// <summary>The same method as the vector code that 4×4 types share, with its tests and without.</summary>
    public (FlatKernel Checked, FlatKernel Unchecked)? Shared { get; init; }

    /// <summary>The same method in the package, for a float or double matrix that is too large to write out.</summary>
    public FlatKernel? Large { get; init; }

    /// <summary>Whether it fills in known zeros, so that a structured type runs it in its dense one's kernel.</summary>
    public bool FillsIn { get; init; }

    /// <summary>Whether it can fail on a tame matrix, and so cannot go without its tests.</summary>
    public bool MayBreakDown { get; init; }

    /// <summary>Whether the inverse of a symmetric matrix is as good in one triangle as in both.</summary>
    public bool KeepsSymmetry { get; init; }
}

/// <summary>The methods for the inverse, in the order in which they are tried.</summary>
internal static class InverseTable
{
    private const string ByCofactors = "Cofactors over the determinant: the reduced form of the Faddeev recurrence.";

    public static readonly Inversion Projectors =
        new("Projectors", "Jánki's projector method, taking the largest pivot.", Inversions.ByProjectors)
        {
            When = job => job.IsFloating || job is { Declared: not InverseMethod.Faddeev, HasSmallBlocks: false },
            Tuning = type => type.IsLarge ? Tuning.Loops : DenseTuning(type),
            Large = LargeInverseKernels.General,
            FillsIn = true,
        };

    private static readonly Inversion[] Methods =
    [
        new("Ldl", "L·D·Lᵀ, which fails unless the matrix is positive definite.", Inversions.ByLdl)
        {
            When = job => job.IsDefinite,
            IsLast = _ => true,
            Tuning = LdlTuning,
            Large = LargeInverseKernels.Definite,
            KeepsSymmetry = true,
        },
        new("Blocks", "Each diagonal block by cofactors, and the rest by substitution.", Inversions.ByBlocks)
        {
            When = job => job.HasSmallBlocks,
            IsLast = job => job.IsLockstep,
            Tuning = type => type.SparseCubic,
        },
        // Computed in a wider scalar, the two triangles agree to the last digit or so, and the next method serves.
        new("Cofactors", ByCofactors, Inversions.BySymmetricCofactors)
        {
            When = job => TakesCofactors(job) && job.Structure == Structure.Symmetric && !job.Arithmetic.CanWiden,
            Tuning = CofactorTuning,
            KeepsSymmetry = true,
        },
        new("Cofactors", ByCofactors, Inversions.ByCofactors)
        {
            When = job => TakesCofactors(job) && (job.Structure != Structure.Symmetric || job.Arithmetic.CanWiden),
            Tuning = CofactorTuning,
            Shared = (FourByFourKernels.Inverse, FourByFourKernels.InverseUnchecked),
            KeepsSymmetry = true,
        },
        new("Recurrence", "−C(n−1)/a(n) of the Faddeev recurrence.", Inversions.ByRecurrence)
        {
            When = job => job is { Declared: InverseMethod.Faddeev, IsSmall: false, HasSmallBlocks: false },
            IsLast = _ => false,
            Tuning = DenseTuning,
            FillsIn = true,
        },
        // Jánki's pivot is an index, which lanes cannot each have.
        new("Elimination", "Elimination with row pivoting, lane by lane.", Inversions.ByRowExchanges)
        {
            When = job => job.IsLockstep,
            Tuning = type => type.Cubic,
        },
        new("IndefiniteLdl", "L·D·Lᵀ in double with no pivoting, tested by its residual.", Inversions.ByIndefiniteLdl)
        {
            When = job => job is { Structure: Structure.Symmetric, FillsVectors: true, Arithmetic.CanWiden: true }
                && job.Declared == InverseMethod.Fastest
                && job.Size <= 8,
            IsLast = _ => false,
            Tuning = _ => new Tuning(Unrolls: true, Widths.Vector512),
            MayBreakDown = true,
            KeepsSymmetry = true,
        },
        Projectors,
        new("CompletePivoting", "Elimination with complete pivoting.", Inversions.ByCompletePivoting)
        {
            When = _ => true,
            IsLast = _ => true,
            Tuning = _ => Tuning.Loops,
            FillsIn = true,
        },
    ];

    /// <summary>The methods for a job. The last is stable.</summary>
    public static IReadOnlyList<Inversion> For(Job job)
    {
        var applicable = Methods.Where(method => method.When(job)).ToList();
        return applicable.GetRange(0, applicable.FindIndex(method => method.IsLast(job)) + 1);
    }

    // A product of four fixed-point numbers soon leaves their range, which a pivot does not.
    private static bool TakesCofactors(Job job) =>
        job.IsSmall && (job.Declared == InverseMethod.Faddeev || (job.Declared == InverseMethod.Fastest && job.IsFloating));

    private static Tuning LdlTuning(MatrixType type)
    {
        if (!type.Scalar.IsReal)
            return type.Cubic;
        if (type.IsLarge)
        {
            // Where a row is one vector the matrix stays in registers, which the package's loops cannot match.
            var fitsWidest = type.Size * type.Arithmetic.Bits <= Target.Vector512.VectorBits;
            return new Tuning(Unrolls: true, fitsWidest ? Widths.Vector512 : Widths.None);
        }

        var tuning = new Tuning(Unrolls: type.Size <= 16) { UnrollsOnlyWidest = type.Size > type.Tracer.LargestUnrolled };
        return type.Size > ReducedForm.LargestSize && !type.Own.HasConstants ? type.InVectors(tuning) : tuning;
    }

    private static Tuning CofactorTuning(MatrixType type) => type switch
    {
        { Size: 3, Own.IsDense: true, Arithmetic.CanWiden: true, IsSecondary: false, UsesVectors: true } =>
            new Tuning(Unrolls: true, Widths.Vector256 | Widths.Vector512),
        { Size: 3, Own.IsDense: true } => type.InVectors(Tuning.Unrolled).WithoutNarrowVectors,
        // One variant hands over to the shared kernel, which chooses the width.
        _ when FourByFourKernels.Serve(type) => new Tuning(Unrolls: true, Widths.Vector128),
        // Wide vectors cost less than the few zeros of an affine matrix save.
        { Size: 4, UsesVectors: true, Arithmetic.CanWiden: true, IsSecondary: false }
            and ({ Own.IsTriangle: true } or { Own.Fields.Count: >= 12 }) =>
            new Tuning(Unrolls: true, Widths.Vector256 | Widths.Vector512),
        { Size: 4, Own.HasConstants: false } => type.InVectors(Tuning.Unrolled),
        _ => Tuning.Unrolled,
    };

    /// <summary>Where the declared type inverts in its dense one's kernel, that is as hot as its own.</summary>
    private static Tuning DenseTuning(MatrixType type)
    {
        var declared = type.Declared;
        var isHot = For(Job.Of(declared)).First(method => !method.MayBreakDown).FillsIn;
        return type.InVectorsIfDense(isHot ? declared.Cubic : type.Cubic);
    }
}
