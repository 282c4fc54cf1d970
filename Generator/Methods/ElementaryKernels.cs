using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Targets;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>The package's elementary functions: for one double, for lane types, and for each width of vector.</summary>
internal static class ElementaryKernels
{
    private static readonly (Op Function, string Parameters, Func<Elementary, Value[], Value> Compute)[] Functions =
    [
        (Op.Sin, "x", (own, x) => own.Sin(x[0])),
        (Op.Cos, "x", (own, x) => own.Cos(x[0])),
        (Op.Tan, "x", (own, x) => own.Tan(x[0])),
        (Op.Asin, "x", (_, x) => Elementary.Asin(x[0])),
        (Op.Acos, "x", (_, x) => Elementary.Acos(x[0])),
        (Op.Atan2, "yx", (own, x) => own.Atan2(x[0], x[1])),
        (Op.Exp, "x", (own, x) => own.Exp(x[0])),
        (Op.Log, "x", (_, x) => Logarithm.Of(x[0])),
    ];

    public static IEnumerable<Routine> InPackage(Tracer tracer)
    {
        var widths = Target.All.Where(target => target.HasVectors && tracer.HasVectors).ToList();
        foreach (var (function, parameters, compute) in Functions)
        {
            Routine Of(Function variant) =>
                new(
                    $"{function}",
                    $"{function}, from plain arithmetic.",
                    [variant with { IsReproducible = true }])
                { Home = Home.Package };

            // One float is computed as a double.
            if (!tracer.Arithmetic.CanWiden)
            {
                yield return Of(tracer.Trace(Tuning.Unrolled, kernel =>
                    kernel.Return(compute(new(kernel), [.. parameters.Select(name => kernel.In($"{name}", Sort.Number))])))[0]);
            }

            foreach (var target in widths)
            {
                yield return Of(tracer.TraceGroup(target, kernel =>
                {
                    var x = parameters.Select(name =>
                        kernel.OneLane(kernel.In($"{name}", Sort.Number with { Lanes = kernel.Lanes })));
                    kernel.Return(kernel.AllLanes(compute(new(kernel), [.. x])));
                }));
            }
        }
    }
}
