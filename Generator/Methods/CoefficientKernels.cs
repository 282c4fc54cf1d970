using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>The accurate way to the characteristic coefficients.</summary>
internal sealed class CoefficientKernels(MatrixType type)
{
    /// <summary>Balancing may double an entry, which must not overflow.</summary>
    private const int LargestFloatExponent = 126;

    public PolynomialMethod Method { get; } = PolynomialTables.Coefficients(Job.Of(type));

    private Routine ByHessenberg => type.Kernel("HessenbergCoefficients", Method.Summary, Method.Tuning(type), kernel =>
    {
        var a = kernel.Read(kernel.In("a", type.Own)).Widen();
        kernel.Return(type.Coefficients, Method.Compute(new PolynomialInput(a, null, type)));
    });

    private Routine Balanced => type.General.Kernel(
        "BalancedCoefficients", "The same in balanced units, for a matrix whose own are in doubt.", Tuning.Loops, kernel =>
        {
            var a = kernel.Read(kernel.In("a", type.Dense));
            var isSound = Rescue.AcceptedLanes(kernel);

            // Balancing skips a lane that is not finite.
            var b = kernel.Workspace("balanced", a.Map(entry => isSound.Select(double.NaN, entry)));
            var limit = kernel.Arithmetic.CanWiden
                ? LargestFloatExponent
                : NumberRange.ModerateExponent(kernel.Arithmetic, Sort.Number);
            var scale = Rescue.Balance(b, limit);
            var found = kernel.Call("found", new CoefficientKernels(type.General).ByHessenberg, a.Zip(b, isSound.Select));

            kernel.Note("a(k) has the kth power of the scale, which may be out of range by itself.");
            var unscale = kernel.Let("unscale", 1 / scale);
            var coefficients = kernel.View(found, type.Size, 1);
            kernel.For("k", 0, type.Size, k => kernel.For("j", k, type.Size, j => coefficients[j] *= unscale));
            kernel.Return(found);
        });

    /// <summary>Ends a kernel with the coefficients of a struct.</summary>
    public void Return(Kernel kernel, Buffer a)
    {
        if (Method != PolynomialTables.Hessenberg)
        {
            kernel.Return(type.Coefficients, PolynomialKernels.Run(Method, PolynomialKernels.CarefulCoefficients, type, kernel, a));
            return;
        }

        // Reflections mix the rows, so their units are tested first.
        var balance = NormKernels.BalanceOf(type, kernel.Read(a).Widen());
        var isSound = NumberRange.IsModerate(balance.NormSquared, degree: 2)
            & (type.Own.IsSymmetric ? Value.True : balance.IsSound());
        kernel.Unless(isSound, () => kernel.ReturnCall(Balanced, a, isSound));
        kernel.ReturnCall(ByHessenberg, a);
    }
}
