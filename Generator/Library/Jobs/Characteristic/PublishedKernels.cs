using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>The papers' own ways to the characteristic polynomial, and its value at a matrix.</summary>
internal static class PublishedKernels
{
    /// <summary>Takes A, and writes the matrices C0 … C(n−1), one after another, and the coefficients.</summary>
    public static FlatKernel Recurrence { get; } = Define("FaddeevSteps", "The Faddeev recurrence.", scope =>
    {
        var (kernel, n) = (scope.Kernel, scope.Rows);
        var a = kernel.Let("m", scope.Matrix());
        var (steps, coefficients) = (scope.Out("steps", n * n, n), scope.Out("coefficients", n, 1));
        void Keep(FaddeevStep step) =>
            kernel.For("i", 0, n, i => kernel.For("j", 0, n, j => steps[((step.K - 1) * n) + i, j] = step.C[i, j]));
        coefficients.Set(new Faddeev(a, Keep).Coefficients);
    });

    public static FlatKernel PowerTraces { get; } = Define("TracesOfPowers", "tr A, tr A², … tr Aⁿ.", scope =>
    {
        var traces = Polynomials.PowerTraces(scope.Matrix().Widen());
        scope.Out("traces", scope.Rows, 1).Set(traces);
    });

    /// <summary>Takes A and the coefficients, and writes the value.</summary>
    public static FlatKernel Evaluate { get; } = Define("EvaluateAtMatrix", "Horner's rule.", scope =>
    {
        var (a, coefficients) = (scope.Matrix().Widen(), scope.In("coefficients", scope.Rows, 1).Widen());
        scope.Out("x", a.Rows, a.Rows).Set(Polynomials.Evaluate(coefficients, a));
    });

    private static FlatKernel Define(string name, string summary, Action<FlatScope> body) =>
        new(name, summary, PackageCopies.SmallSizes, body);
}
