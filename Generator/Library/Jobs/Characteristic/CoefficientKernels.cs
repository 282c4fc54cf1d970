using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>The accurate way to the characteristic coefficients.</summary>
internal static class CoefficientKernels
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
            var scale = CarefulPath.Balance(b, limit);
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
        var isSound = IsSound(a.Widen(), isSymmetric);
        kernel.Unless(isSound, () => scope.HandOver(Balanced, a, isSound, x));
        scope.Call(InSoundUnits, a, x);
    });

    /// <summary>The same above 4×4, with rows in vectors.</summary>
    public static FlatKernel ByRows { get; } = new("CoefficientsByRows", ByHessenberg, PackageCopies.PolynomialByRows, scope =>
    {
        var (kernel, stored) = (scope.Kernel, scope.Matrix());
        var (isSymmetric, x) = (kernel.In("isSymmetric", Sort.Condition), scope.Out("x", scope.Rows, 1));
        if (!scope.HasRowVectors)
        {
            scope.Call(InAnyUnits, stored, isSymmetric, x);
            return;
        }

        var a = scope.InRows(stored, scope.Wide);
        if (scope.Plan(Job.Coefficients).First.Plain.Method == Method.Leverrier)
        {
            var verdict = new Verdict(kernel);
            var quick = CoefficientTable.By(Method.Leverrier, a, verdict);
            kernel.Unless(verdict.Holds, () => scope.HandOver(InAnyUnits, stored, isSymmetric, x));
            x.Set(quick);
            return;
        }

        var balance = new Balance(a);
        var isSound = NumberRange.IsModerate(balance.NormSquared, degree: 2) & balance.IsSoundOrMirrored(isSymmetric);
        kernel.Unless(isSound, () => scope.HandOver(Balanced, stored, isSound, x));
        x.Set(CoefficientTable.By(Method.RowHessenberg, a));
    });

    public static FlatKernel InAssembly { get; } =
        FlatKernel.InAssembly("Coefficients", "Sums of principal minors.", PackageCopies.FourByFourCoefficients, scope =>
        {
            var (a, x) = (scope.Matrix(), scope.Out("x", scope.Rows, 1));
            var verdict = new Verdict(scope.Kernel);
            var coefficients = CoefficientTable.By(scope.Plan(Job.Coefficients).First.Plain.Method, a.Widen(), verdict);
            scope.Kernel.Unless(verdict.Holds, () => scope.HandOver(CoefficientTable.Coefficients.Careful, a, x));
            x.Set(coefficients);
        });

    private static FlatKernel InSoundUnits => Define("CoefficientsInSoundUnits", ByHessenberg, scope =>
    {
        var coefficients = CoefficientTable.By(Method.Hessenberg, scope.Matrix().Widen());
        scope.Out("x", scope.Rows, 1).Set(coefficients);
    });

    /// <summary>Ends a member with the coefficients of its struct.</summary>
    public static void Return(MatrixType type, Kernel kernel, Buffer a)
    {
        var (variant, isSymmetric) = (type.Plan(Job.Coefficients).First.On(kernel), Value.Of(type.Own.IsSymmetric));
        if (variant.Placement == Placement.Assembly)
            type.ReturnResult(kernel, type.Coefficients, InAssembly, a);
        else if (variant.IsFlat)
            type.ReturnResult(kernel, type.Coefficients, variant.Method == Method.Hessenberg ? InAnyUnits : ByRows, a, isSymmetric);
        else if (variant.Method == Method.Hessenberg)
            ReturnByReflections(type, kernel, a, isSymmetric);
        else
            kernel.Return(type.Coefficients, CoefficientTable.Coefficients.Run(type, kernel, a));
    }

    private static void ReturnByReflections(MatrixType type, Kernel kernel, Buffer stored, Value isSymmetric)
    {
        var a = kernel.Read(stored).Widen();
        var isSound = IsSound(a, isSymmetric);
        kernel.Unless(isSound, () => type.ReturnResult(kernel, type.Coefficients, Balanced, stored, isSound));
        kernel.Return(type.Coefficients, CoefficientTable.By(Method.Hessenberg, a));
    }

    private static Value IsSound(SymbolicMatrix a, Value isSymmetric)
    {
        var balance = new Balance(a);
        return NumberRange.IsModerate(balance.NormSquared, degree: 2) & balance.IsSound(isSymmetric);
    }

    private static FlatKernel Define(string name, string summary, Action<FlatScope> body) =>
        new(name, summary, PackageCopies.LoopsAlsoOnLanes, body);
}
