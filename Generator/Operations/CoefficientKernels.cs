using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Planning;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>The accurate way to the characteristic coefficients.</summary>
internal sealed class CoefficientKernels(Subject subject)
{
    private const string Summary = "The coefficients of det(λI − A) = λⁿ + a1·λⁿ⁻¹ + … + an.";

    /// <summary>Balancing may double an entry, which must not overflow.</summary>
    private const int LargestFloatExponent = 126;

    private Routine ByHessenberg => subject.Kernel(
        "HessenbergCoefficients", "Reflections to Hessenberg form, then La Budde's recurrence.", subject.HotDense, kernel =>
        {
            var a = kernel.Read(kernel.In("a", subject.Own)).Widen();
            kernel.Return(subject.Coefficients, LaBudde.Coefficients(Householder.Hessenberg(a)));
        });

    private Routine Balanced => subject.General.Kernel(
        "BalancedCoefficients", "The same in balanced units, for a matrix whose own are in doubt.", new Tuning(Unrolls: false), kernel =>
        {
            var a = kernel.Read(kernel.In("a", subject.Dense));
            var isSound = Rescue.AcceptedLanes(kernel);

            // Balancing skips a lane that is not finite.
            var b = kernel.Workspace("balanced", a.Map(entry => isSound.Select(double.NaN, entry)));
            var limit = kernel.Arithmetic.CanWiden ? LargestFloatExponent : NumberRange.ModerateExponent(kernel.Arithmetic, Sort.Number);
            var scale = Rescue.Balance(b, limit);
            var found = kernel.Call("found", new CoefficientKernels(subject.General).ByHessenberg, a.Zip(b, isSound.Select));
            kernel.Note("a(k) has the kth power of the scale, which may be out of range by itself.");
            var unscale = kernel.Let("unscale", 1 / scale);
            var coefficients = kernel.View(found, subject.Size, 1);
            kernel.For("k", 0, subject.Size, k => kernel.For("j", k, subject.Size, j => coefficients[j] *= unscale));
            kernel.Return(found);
        });

    public void AddTo(MemberList members)
    {
        if (subject.Size > ReducedForm.LargestSize && subject.Arithmetic.IsFloating)
        {
            members.Method("CharacteristicCoefficients", Summary, subject.HotDense, InSoundUnits, ByHessenberg.Summary);
            return;
        }

        PolynomialMethod method = subject.Size <= ReducedForm.LargestSize
            ? new("Sums of principal minors: the reduced form of the Faddeev recurrence.", subject.Hot, Procedure.Coefficients, ByMinors)
            : new("The Faddeev recurrence.", subject.Cold, Procedure.Coefficients, (a, _) => new Faddeev(a).Coefficients);
        members.Method("CharacteristicCoefficients", Summary, method.Tuning,
            kernel => method.Return(kernel, subject, kernel.Self(subject.Own), subject.Coefficients), method.Summary);
    }

    private SymbolicMatrix ByMinors(SymbolicMatrix a, Verdict? verdict)
    {
        var coefficients = ReducedForm.Coefficients(a);
        if (verdict is null || a.Rows < 3 || a.Kernel.Arithmetic.CanWiden)
            return coefficients;
        a.Kernel.Note("No partial product may have left the range.");

        // A 3×3 determinant is expanded along its last row.
        var gain = a.Rows == 3 ? a.Transpose().Column(2).NormSquared("lastRowSquares") : NormKernels.NormSquared(subject, a);
        for (var degree = 3; degree <= a.Rows; degree++)
            verdict.Require(NumberRange.IsUnspoilt(coefficients[degree - 1], degree, gain));
        return coefficients;
    }

    private void InSoundUnits(Kernel kernel)
    {
        var a = kernel.Self(subject.Own);
        var balance = NormKernels.BalanceOf(subject, kernel.Read(a).Widen());
        var isSound = NumberRange.IsModerate(balance.NormSquared, degree: 2) & (subject.Own.IsSymmetric ? Value.True : balance.IsSound());
        kernel.Unless(isSound, () => kernel.ReturnCall(Balanced, a, isSound));
        kernel.ReturnCall(ByHessenberg, a);
    }
}
