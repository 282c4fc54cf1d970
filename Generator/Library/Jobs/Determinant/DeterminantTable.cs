using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>The methods for the determinant and the adjugate, with their tests.</summary>
internal static class DeterminantTable
{
    private const string ByMinors = "Expansion by minors.";
    private const string ByPivots = "Elimination with partial pivoting.";

    public static PolynomialJob Determinant { get; } = new(
        Job.Determinant,
        new Dictionary<Method, PolynomialMethod>
        {
            [Method.Minors] = new(ByMinors, input => Expanded(input, ReducedForm.Cofactors(input.A).Determinant)),
            [Method.RowMinors] = new(ByMinors, input => Expanded(input, new RowCofactors(input.A).Determinant().AsScalar())),
            [Method.Pivots] = new(ByPivots, input => DeterminantByElimination(input, isByRows: false)),
            [Method.RowPivots] = new(ByPivots, input => DeterminantByElimination(input, isByRows: true)),
            [Method.RowBareiss] = new("Elimination in double, which pivots only where it must.", DeterminantByBareiss),
            [Method.LastCoefficient] = new("The last coefficient of the Faddeev recurrence.", DeterminantByRecurrence),
        },
        PolynomialJob.Carefully("CarefulDeterminant", Procedure.Determinant, _ => (1, 1)))
    {
        Restore = (units, determinant) => units.Determinant(determinant),
    };

    public static PolynomialJob Adjugate { get; } = new(
        Job.Adjugate,
        new Dictionary<Method, PolynomialMethod>
        {
            [Method.MatrixOfCofactors] = new("Cofactors: the reduced form of the Faddeev recurrence.", AdjugateByMinors),
            [Method.DivisionFreeElimination] =
                new("Elimination with row pivoting, and substitution without division.", AdjugateByElimination),
            [Method.LastRecurrenceMatrix] = new("The last matrix of the Faddeev recurrence.", input => new Faddeev(input.A).Adjugate),
        },
        PolynomialJob.Carefully("CarefulAdjugate", Procedure.Adjugate, n => (n, n)))
    {
        Restore = (units, adjugate) => units.Adjugate(adjugate),
    };

    /// <summary>Floating-point elimination with its tests, and the size below which underflow may have spoilt a number.</summary>
    public static (IPivots Factors, Value Floor) TestedPivots(PolynomialInput input, bool isByRows)
    {
        var (a, kernel, verdict) = (input.A, input.A.Kernel, input.Verdict!);
        IPivots factors = isByRows ? new RowElimination(a) : Elimination.Of(a);

        // Coming second, this test runs while each pivot waits for the last.
        var balance = new Balance(a);
        var isSound = isByRows ? balance.IsSoundOrMirrored(input.IsSymmetric) : balance.IsSound(input.IsSymmetric);
        var tiny = NumberRange.Tiny(a);
        var floor = kernel.Let("floor", (balance.NormSquared + 1) * tiny);
        kernel.For("k", 0, a.Rows, k => verdict.Require(floor < factors.Pivots[k].Abs()));
        verdict.Require((balance.NormSquared > tiny) & factors.HasNotGrown(balance.NormSquared));
        verdict.Require(isSound | (factors.IsInOrder & balance.IsDiagonalHeavy));
        return (factors, floor);
    }

    private static SymbolicMatrix Expanded(PolynomialInput input, Value determinant)
    {
        // The expansion starts from the minors of the last two rows.
        var (a, leading) = (input.A, input.A.TopRows(Math.Max(input.A.Rows - 2, 1)));
        input.Verdict?.Require(NumberRange.IsUnspoilt(determinant, a.Rows, leading.NormSquared("leadingSquares")));
        return a.Kernel.Single(determinant);
    }

    private static SymbolicMatrix DeterminantByRecurrence(PolynomialInput input) =>
        input.A.Kernel.Single(new Faddeev(input.A).Determinant);

    private static SymbolicMatrix DeterminantByBareiss(PolynomialInput input)
    {
        var elimination = new RowBareiss(input.A);
        input.Verdict!.Require(elimination.IsAccurate());
        return input.A.Kernel.Single(elimination.Determinant);
    }

    private static SymbolicMatrix DeterminantByElimination(PolynomialInput input, bool isByRows)
    {
        var (a, kernel) = (input.A, input.A.Kernel);
        if (input.Verdict is not { } verdict)
            return kernel.Single(Product(Elimination.Of(a), check: _ => { }));
        var (factors, floor) = TestedPivots(input, isByRows);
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
            input.Verdict?.Require(NumberRange.IsModerate(input.A.NormSquared("squares"), degree: 2));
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
}
