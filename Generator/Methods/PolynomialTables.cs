using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>A matrix whose determinant, adjugate or coefficients are wanted.</summary>
/// <param name="A">The matrix, in the precision to compute in.</param>
/// <param name="Verdict">Receives the tests. Only floating point has one.</param>
/// <param name="Type">The struct that holds it, if one does.</param>
internal sealed record PolynomialInput(SymbolicMatrix A, Verdict? Verdict, MatrixType? Type)
{
    /// <summary>Whether it is known to be symmetric, and so needs no test of its units.</summary>
    public Value IsSymmetric { get; init; } = Type is { Own.IsSymmetric: true } ? Value.True : Value.False;
}

/// <summary>
/// A way to a result that is a polynomial in the entries. Such a result always exists, so it is redone, never refused.
/// </summary>
internal sealed record PolynomialMethod(
    string Summary, Func<Job, bool> When, Func<MatrixType, Tuning> Tuning, Func<PolynomialInput, SymbolicMatrix> Compute)
{
    /// <summary>Whether it mixes rows, so that their units are tested before it runs, and not its result afterwards.</summary>
    public bool NeedsSoundUnits { get; init; }
}

/// <summary>
/// The methods for the determinant, the adjugate and the coefficients. In each table the first that applies is used.
/// </summary>
internal static class PolynomialTables
{
    private static readonly PolynomialMethod[] Determinants =
    [
        new("Expansion by minors.", job => job.IsSmall, type => type.InVectorsIfDense(Tuning.Unrolled), DeterminantByMinors),
        new(
            "Elimination with partial pivoting.",
            job => job.CanDivide,
            type => type.Own.HasConstants ? type.Cubic : Tuning.Loops,
            DeterminantByElimination),
        new(
            "The last coefficient of the Faddeev recurrence.",
            _ => true,
            _ => Tuning.Loops,
            input => input.A.Kernel.Single(new Faddeev(input.A).Determinant)),
    ];

    private static readonly PolynomialMethod[] Adjugates =
    [
        new("Cofactors: the reduced form of the Faddeev recurrence.", job => job.IsSmall, _ => Tuning.Unrolled, AdjugateByMinors),
        new(
            "Elimination with row pivoting, and substitution without division.",
            job => job.IsFloating,
            _ => Tuning.Loops,
            AdjugateByElimination),
        new("The last matrix of the Faddeev recurrence.", _ => true, _ => Tuning.Loops, input => new Faddeev(input.A).Adjugate),
    ];

    private static readonly PolynomialMethod[] CoefficientMethods =
    [
        new(
            "Sums of principal minors: the reduced form of the Faddeev recurrence.",
            job => job.IsSmall,
            _ => Tuning.Unrolled,
            CoefficientsByMinors),
        new(
            "Reflections to Hessenberg form, then La Budde's recurrence.",
            job => job.IsFloating,
            type => type.Cubic,
            CoefficientsByHessenberg)
        {
            NeedsSoundUnits = true,
        },
        new("The Faddeev recurrence.", _ => true, _ => Tuning.Loops, input => new Faddeev(input.A).Coefficients),
    ];

    public static PolynomialMethod Determinant(Job job) => Determinants.First(method => method.When(job));

    public static PolynomialMethod Adjugate(Job job) => Adjugates.First(method => method.When(job));

    public static PolynomialMethod Coefficients(Job job) => CoefficientMethods.First(method => method.When(job));

    /// <summary>Floating-point elimination with its tests, and the size below which underflow may have spoilt a number.</summary>
    public static (IPivots Factors, Value Floor) TestedPivots(PolynomialInput input)
    {
        var (a, kernel, verdict) = (input.A, input.A.Kernel, input.Verdict!);
        IPivots factors = kernel.HasRowVectors ? new RowElimination(a) : Elimination.Of(a);

        // Coming second, this test runs while each pivot waits for the last.
        var balance = NormKernels.BalanceOf(input.Type, a);
        var isSound = balance.IsSound(input.IsSymmetric);
        var tiny = NumberRange.Tiny(a);
        var floor = kernel.Let("floor", (balance.NormSquared + 1) * tiny);
        kernel.For("k", 0, a.Rows, k => verdict.Require(floor < factors.Pivots[k].Abs()));
        verdict.Require((balance.NormSquared > tiny) & factors.HasNotGrown(balance.NormSquared));
        verdict.Require(isSound | (factors.IsInOrder & balance.IsDiagonalHeavy));
        return (factors, floor);
    }

    private static SymbolicMatrix DeterminantByMinors(PolynomialInput input)
    {
        var (a, kernel) = (input.A, input.A.Kernel);
        var determinant = RowCofactors.Serves(a)
            ? kernel.Lane(new RowCofactors(a).Determinant(), 0)
            : ReducedForm.Cofactors(a).Determinant;

        // The expansion starts from the minors of the last two rows.
        var leading = a.TopRows(Math.Max(a.Rows - 2, 1));
        input.Verdict?.Require(NumberRange.IsUnspoilt(determinant, a.Rows, leading.NormSquared("leadingSquares")));
        return kernel.Single(determinant);
    }

    private static SymbolicMatrix DeterminantByElimination(PolynomialInput input)
    {
        var (a, kernel) = (input.A, input.A.Kernel);
        if (input.Verdict is not { } verdict)
            return kernel.Single(Product(Elimination.Of(a), check: _ => { }));
        var (factors, floor) = TestedPivots(input);
        var determinant = Product(factors, check: product => verdict.Require(floor < product.Abs()));
        verdict.Require(determinant.IsFinite());
        return kernel.Single(determinant);
    }

    /// <summary>The check sees each partial product.</summary>
    private static Value Product(IPivots factors, Action<Value> check)
    {
        var (kernel, pivots) = (factors.Pivots.Kernel, factors.Pivots);
        kernel.Note("The determinant is the product of the pivots.");
        return kernel.Fold("determinant", factors.Sign, 0, pivots.Rows, (product, k) =>
        {
            var next = kernel.Let("product", product * pivots[k]);
            check(next);
            return next;
        });
    }

    private static SymbolicMatrix AdjugateByMinors(PolynomialInput input)
    {
        // Only a third factor can magnify an underflow, and an overflow shows.
        if (input.A.Rows > 3 && !input.A.Kernel.Arithmetic.CanWiden)
            input.Verdict?.Require(NumberRange.IsModerate(NormKernels.NormSquared(input.Type, input.A), degree: 2));
        return ReducedForm.Cofactors(input.A).Adjugate;
    }

    private static SymbolicMatrix AdjugateByElimination(PolynomialInput input)
    {
        var a = input.A;
        var factors = new Elimination(a, a.Kernel.Identity(a.Rows, a.Sort));
        var adjugate = factors.Adjugate();
        var normSquared = a.NormSquared("normSquared");
        var size = adjugate.Total("size", entry => entry.Abs());
        input.Verdict?.Require(factors.HasNotGrown(normSquared) & NumberRange.IsUnspoilt(size, a.Rows - 1, normSquared));
        return adjugate;
    }

    private static SymbolicMatrix CoefficientsByHessenberg(PolynomialInput input) =>
        LaBudde.Coefficients(Householder.Hessenberg(input.A));

    private static SymbolicMatrix CoefficientsByMinors(PolynomialInput input)
    {
        var a = input.A;
        var coefficients = ReducedForm.Coefficients(a);
        if (input.Verdict is not { } verdict || a.Rows < 3 || a.Kernel.Arithmetic.CanWiden)
            return coefficients;

        // A 3×3 determinant is expanded along its last row.
        a.Kernel.Note("No partial product may have left the range.");
        var gain = a.Rows == 3 ? a.Transpose().Column(2).NormSquared("lastRowSquares") : NormKernels.NormSquared(input.Type, a);
        for (var degree = 3; degree <= a.Rows; degree++)
            verdict.Require(NumberRange.IsUnspoilt(coefficients[degree - 1], degree, gain));
        return coefficients;
    }
}
