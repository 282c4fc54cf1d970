using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>What a caller asks of an inverse.</summary>
/// <param name="Verdict">Receives the tests.</param>
/// <param name="Widens">Whether a float is computed in double.</param>
/// <param name="IsChecked">Whether the verdict will be read.</param>
internal sealed record InverseRequest(Verdict Verdict, bool Widens, bool IsChecked = true)
{
    /// <summary>Whether a test may fail a good matrix now and then, because that one is then redone by itself.</summary>
    public bool MayDoubt { get; init; }

    /// <summary>Whether a method may return false from the kernel as soon as its tests are sure to fail.</summary>
    public bool MayLeave { get; init; }

    /// <summary>In a kernel that also serves without tests, whether this call wants them.</summary>
    public Value WantsTests { get; init; } = Value.True;

    /// <summary>Whether only one triangle of the result will be kept, so that it is tested as the whole that it stands for.</summary>
    public bool KeepsTriangle { get; init; }

    /// <summary>For a kernel that returns false when it declines, unless it is told to skip its tests.</summary>
    public static InverseRequest InKernel(Kernel kernel, bool widens, Value isChecked) =>
        new(new Verdict(kernel), widens) { MayLeave = true, WantsTests = isChecked };

    public static InverseRequest Unchecked(Kernel kernel) => new(new Verdict(kernel), Widens: false, IsChecked: false);

    public SymbolicMatrix InPrecision(SymbolicMatrix a) => Widens ? a.Widen() : a;
}

/// <summary>A way to invert, joined to the tests that make its result trustworthy.</summary>
/// <param name="Name">What its kernels are called.</param>
/// <param name="Summary">What the documentation says of it.</param>
/// <param name="Invert">Its code.</param>
/// <param name="KeepsSymmetry">Whether the inverse of a symmetric matrix is as good in one triangle as in both.</param>
internal sealed record Inversion(
    string Name, string Summary, Func<SymbolicMatrix, InverseRequest, SymbolicMatrix> Invert, bool KeepsSymmetry = false);

/// <summary>The code of each method for the inverse.</summary>
internal static class InverseTable
{
    private static readonly Inversion Cofactors = new(
        "Cofactors",
        "Cofactors over the determinant: the reduced form of the Faddeev recurrence.",
        Inversions.ByCofactors,
        KeepsSymmetry: true);

    private static readonly Inversion Recurrence =
        new("Recurrence", "−C(n−1)/a(n) of the Faddeev recurrence.", Inversions.ByRecurrence);

    private static readonly Inversion Ldl =
        new("Ldl", "L·D·Lᵀ, which fails unless the matrix is positive definite.", Inversions.ByLdl, KeepsSymmetry: true);

    private static readonly Dictionary<Method, Inversion> Methods = new()
    {
        [Method.Cofactors] = Cofactors,
        [Method.RowCofactors] = Cofactors with { Invert = Inversions.ByRowCofactors },
        [Method.PackedCofactors] = Cofactors with { Invert = (a, _) => PackedCofactors.Inverse(a) },
        [Method.QuadCofactors] = Cofactors with { Invert = Inversions.ByQuadCofactors },
        [Method.CrossProducts] = Cofactors with { Invert = Inversions.ByCrossProducts },
        [Method.Kahan] = new(
            "KahansDeterminant",
            "Cofactors over the determinant, whose rounding error is recovered.",
            (a, request) => KahanInverse.Of(a, request.Verdict)),
        [Method.Sylvester] = Ldl with { Invert = Inversions.BySylvester },
        [Method.Blocks] = new("Blocks", "Each diagonal block by cofactors, and the rest by substitution.", Inversions.ByBlocks),
        [Method.Recurrence] = Recurrence,
        [Method.RowRecurrence] = Recurrence with { Invert = Inversions.ByRowRecurrence },
        [Method.Projectors] = new("Projectors", "Jánki's projector method, taking the largest pivot.", Inversions.ByProjectors),
        [Method.Ldl] = Ldl,
        [Method.RowLdl] = Ldl with { Invert = Inversions.ByRowLdl },
        [Method.IndefiniteLdl] = new(
            "IndefiniteLdl",
            "L·D·Lᵀ in double with no pivoting, tested by its residual.",
            Inversions.ByIndefiniteLdl,
            KeepsSymmetry: true),
        [Method.Elimination] = new("Elimination", "Elimination with row pivoting, lane by lane.", Inversions.ByRowExchanges),
        [Method.InEvenUnits] = new(
            "EvenUnits", "Elimination or reflections, in even units.", (a, request) => new EvenUnits(a).Solve(null, request.Verdict)),
        [Method.CompletePivoting] = new("CompletePivoting", "Elimination with complete pivoting.", Inversions.ByCompletePivoting),
    };

    public static Inversion Of(Method method) => Methods[method];

    /// <summary>The inverse by the variant of an attempt that suits the kernel.</summary>
    public static SymbolicMatrix Invert(Attempt attempt, SymbolicMatrix a, InverseRequest request) =>
        Of(attempt.On(a.Kernel).Method).Invert(a, request);
}
