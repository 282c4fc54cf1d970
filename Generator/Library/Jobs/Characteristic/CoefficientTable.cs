using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>The methods for the characteristic coefficients, with their tests.</summary>
internal static class CoefficientTable
{
    private const string ByMinors = "Sums of principal minors: the reduced form of the Faddeev recurrence.";
    private const string ByReflections = "Reflections to Hessenberg form, then La Budde's recurrence.";

    /// <summary>Reflections mix rows, so the units are tested before they run, and not the result afterwards.</summary>
    public static PolynomialJob Coefficients { get; } = new(
        Job.Coefficients,
        new Dictionary<Method, PolynomialMethod>
        {
            [Method.PrincipalMinors] = new(ByMinors, input => Tested(input, ReducedForm.Coefficients)),
            [Method.QuadPrincipalMinors] = new(ByMinors, ByQuadMinors),
            [Method.Hessenberg] = new(ByReflections, input => LaBudde.Coefficients(Householder.Hessenberg(input.A))),
            [Method.RowHessenberg] = new(ByReflections, input => RowCharacteristic.Coefficients(input.A)),
            [Method.Leverrier] =
                new("The traces of the powers, in double.", input => Leverrier.Coefficients(input.A, input.Verdict!)),
            [Method.RecurrenceCoefficients] = new("The Faddeev recurrence.", input => new Faddeev(input.A).Coefficients),
        },
        PolynomialJob.Carefully("CarefulCoefficients", Procedure.Coefficients, n => (n, 1)));

    public static SymbolicMatrix By(Method method, SymbolicMatrix a, Verdict? verdict = null) =>
        Coefficients.Methods[method].Compute(new PolynomialInput(a, verdict));

    /// <summary>Its lanes add up to twice a2, which may overflow where a2 does not.</summary>
    private static SymbolicMatrix ByQuadMinors(PolynomialInput input)
    {
        var coefficients = Tested(input, QuadCoefficients.Of);
        if (!input.A.Kernel.Arithmetic.CanWiden)
            input.Verdict?.Require(coefficients[1].IsFinite());
        return coefficients;
    }

    private static SymbolicMatrix Tested(PolynomialInput input, Func<SymbolicMatrix, SymbolicMatrix> sumMinors)
    {
        var a = input.A;
        if (input.Verdict is not { } verdict || a.Rows < 3 || a.Kernel.Arithmetic.CanWiden)
            return sumMinors(a);

        // A 3×3 determinant is expanded along its last row. The norm comes first, so that the entries need not outlive the minors.
        var gain = a.Rows == 3 ? a.Transpose().Column(2).NormSquared("lastRowSquares") : a.NormSquared("squares").AsScalar();
        var coefficients = sumMinors(a);
        a.Kernel.Note("No partial product may have left the range.");
        for (var degree = 3; degree <= a.Rows; degree++)
            verdict.Require(NumberRange.IsUnspoilt(coefficients[degree - 1], degree, gain));
        return coefficients;
    }
}
