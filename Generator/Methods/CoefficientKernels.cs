using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>The accurate way to the characteristic coefficients.</summary>
internal sealed class CoefficientKernels(MatrixType type)
{
    /// <summary>Balancing may double an entry, which must not overflow.</summary>
    private const int LargestFloatExponent = 126;

    private const string ByHessenberg = "The coefficients, by way of Hessenberg form.";

    /// <summary>Takes A and the lanes that need no balancing, and writes the coefficients.</summary>
    public static FlatKernel Balanced { get; } = Define(
        "BalancedCoefficients", "The same in balanced units, for a matrix whose own are in doubt.", scope =>
        {
            var (kernel, n, a) = (scope.Kernel, scope.Rows, scope.Matrix());
            var (isSound, x) = (kernel.In("isSound", Sort.Condition), scope.Out("x", n, 1));

            // Balancing skips a lane that is not finite.
            var b = kernel.Workspace("balanced", a.Map(entry => isSound.Select(double.NaN, entry)));
            var arithmetic = kernel.Arithmetic;
            var limit = arithmetic.CanWiden ? LargestFloatExponent : NumberRange.ModerateExponent(arithmetic, Sort.Number);
            var scale = Rescue.Balance(b, limit);
            scope.Call(InSoundUnits, a.Zip(b, isSound.Select), x);
            kernel.Note("a(k) has the kth power of the scale, which may be out of range by itself.");
            var unscale = kernel.Let("unscale", 1 / scale);
            kernel.For("k", 0, n, k => kernel.For("j", k, n, j => x[j] *= unscale));
        });

    /// <summary>Takes A and whether it is symmetric, and writes the coefficients.</summary>
    public static FlatKernel InAnyUnits { get; } = Define("CoefficientsOf", ByHessenberg, scope =>
    {
        var (kernel, a) = (scope.Kernel, scope.Matrix());
        var (isSymmetric, x) = (kernel.In("isSymmetric", Sort.Condition), scope.Out("x", scope.Rows, 1));
        var isSound = IsSound(NormKernels.BalanceOf(null, a.Widen()), isSymmetric);
        kernel.Unless(isSound, () =>
        {
            scope.Call(Balanced, a, isSound, x);
            kernel.Return();
        });
        scope.Call(InSoundUnits, a, x);
    });

    /// <summary>The same above 4×4, with rows in vectors.</summary>
    public static FlatKernel ByRows { get; } = new("CoefficientsByRows", ByHessenberg, scope =>
    {
        var (kernel, stored) = (scope.Kernel, scope.Matrix());
        var (isSymmetric, x) = (kernel.In("isSymmetric", Sort.Condition), scope.Out("x", scope.Rows, 1));
        if (!scope.HasRowVectors)
        {
            scope.Call(InAnyUnits, stored, isSymmetric, x);
            return;
        }

        var a = scope.InRows(stored, scope.Wide);
        var isSound = IsSound(NormKernels.BalanceOf(null, a), isSymmetric);
        kernel.Unless(isSound, () =>
        {
            scope.Call(Balanced, stored, isSound, x);
            kernel.Return();
        });
        x.Set(RowCharacteristic.Coefficients(a));
    })
    {
        RowLengths = [8, .. FlatKernel.LargeRows],
        Fuses = true,
    };

    /// <summary>The same up to 8×8, written out.</summary>
    public static FlatKernel ByShortRows { get; } = new("CoefficientsByShortRows", "The coefficients, with a row in vectors.", scope =>
    {
        var (kernel, stored) = (scope.Kernel, scope.Matrix());
        var (isSymmetric, x) = (kernel.In("isSymmetric", Sort.Condition), scope.Out("x", scope.Rows, 1));
        if (!scope.HasRowVectors || !kernel.Unrolls)
        {
            scope.Call(ByRows, stored, isSymmetric, x);
            return;
        }

        var (a, verdict) = (scope.InRows(stored, scope.Wide), new Verdict(kernel));
        var takesPowers = Leverrier.Serves(a);
        if (!takesPowers)
            verdict.Require(IsSound(NormKernels.BalanceOf(null, a), isSymmetric));
        var quick = takesPowers ? Leverrier.Coefficients(a, verdict) : RowCharacteristic.Coefficients(a);
        kernel.Unless(verdict.Holds, () =>
        {
            scope.Call(ByRows, stored, isSymmetric, x);
            kernel.Return();
        });
        x.Set(quick);
    })
    {
        SmallestUnrolled = ReducedForm.LargestSize + 1,
        LargestUnrolled = 8,
        Widths = Widths.Vector256 | Widths.Vector512,
        Fuses = true,
    };

    public PolynomialMethod Method { get; } = PolynomialTables.Coefficients(Job.Of(type));

    private static FlatKernel InSoundUnits => Define("CoefficientsInSoundUnits", ByHessenberg, scope =>
    {
        var method = PolynomialTables.Coefficients(new Job(scope.Rows, Structure.General, scope.Kernel.Arithmetic));
        var coefficients = method.Compute(new PolynomialInput(scope.Matrix().Widen(), null, null));
        scope.Out("x", scope.Rows, 1).Set(coefficients);
    });

    private bool HasRowVectors => type is { UsesVectors: true, Own.HasConstants: false };

    private Routine WrittenOut => type.Kernel("CoefficientsOf", Method.Summary, WrittenOutTuning, kernel =>
    {
        var stored = kernel.In("a", type.Own);
        var (a, isSymmetric) = (kernel.Read(stored).Widen(), type.Own.IsSymmetric ? Value.True : Value.False);
        if (kernel.HasRowVectors)
        {
            type.ReturnResult(kernel, type.Coefficients, ByShortRows, stored, isSymmetric);
            return;
        }

        var isSound = IsSound(NormKernels.BalanceOf(null, a), isSymmetric);
        kernel.Unless(isSound, () => type.ReturnResult(kernel, type.Coefficients, Balanced, stored, isSound));
        kernel.Return(type.Coefficients, Method.Compute(new PolynomialInput(a, null, type)));
    });

    /// <summary>One variant hands over to the package, which chooses the width.</summary>
    private Tuning WrittenOutTuning => new(Unrolls: true, HasRowVectors ? Widths.Vector256 : Widths.None);

    /// <summary>Ends a kernel with the coefficients of a struct.</summary>
    public void Return(Kernel kernel, Buffer a)
    {
        var isSymmetric = type.Own.IsSymmetric ? Value.True : Value.False;
        if (FourByFourKernels.Serve(type) && type.Arithmetic.CanWiden)
            type.ReturnResult(kernel, type.Coefficients, FourByFourKernels.Coefficients, a);
        else if (!Method.NeedsSoundUnits)
            kernel.Return(type.Coefficients, PolynomialKernels.Run(Method, PolynomialKernels.CarefulCoefficients, type, kernel, a));
        else if (kernel.Unrolls)
            kernel.ReturnCall(WrittenOut, a);
        else
            type.ReturnResult(kernel, type.Coefficients, type.UsesVectors ? ByRows : InAnyUnits, a, isSymmetric);
    }

    private static Value IsSound(Balance balance, Value isSymmetric) =>
        NumberRange.IsModerate(balance.NormSquared, degree: 2) & balance.IsSound(isSymmetric);

    private static FlatKernel Define(string name, string summary, Action<FlatScope> body) =>
        new(name, summary, body) { LargestUnrolledOnLanes = 0 };
}
