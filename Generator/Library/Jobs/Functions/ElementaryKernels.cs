using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>Our own elementary functions: for one number, for lane types, and for each width of vector.</summary>
internal static class ElementaryKernels
{
    private static readonly (string Name, string Parameters, Func<Elementary, Value[], Value> Compute)[] Functions =
    [
        ("Sin", "x", (own, x) => own.Sin(x[0])),
        ("Cos", "x", (own, x) => own.Cos(x[0])),
        ("Tan", "x", (own, x) => own.Tan(x[0])),
        ("Asin", "x", (_, x) => Elementary.Asin(x[0])),
        ("Acos", "x", (_, x) => Elementary.Acos(x[0])),
        ("Atan2", "yx", (own, x) => own.Atan2(x[0], x[1])),
        ("Exp", "x", (own, x) => own.Exp(x[0])),
        ("Log", "x", (_, x) => Logarithm.Of(x[0])),
        ("Tanh", "x", (own, x) => own.Tanh(x[0])),
        ("Pow", "xy", (_, x) => new RealPower(x[0].Kernel!).Of(x[0], x[1])),
        ("Floor", "x", (own, x) => own.Floor(x[0])),
        ("Round", "x", (own, x) => own.Round(x[0])),
    ];

    /// <summary>The function of this name, for single numbers.</summary>
    public static Routine OfNumbers(Tracer tracer, string name)
    {
        var (_, parameters, compute) = Array.Find(Functions, function => function.Name == name);
        return tracer.Kernel(name, name, $"{name}, from plain arithmetic.", Tuning.Unrolled, kernel =>
            kernel.Return(compute(new(kernel), [.. parameters.Select(letter => kernel.In($"{letter}", Sort.Number))])));
    }

    public static IEnumerable<Routine> InPackage(Tracer tracer)
    {
        foreach (var (name, parameters, compute) in Functions)
        {
            void OfVectors(Kernel kernel)
            {
                var x = parameters.Select(letter =>
                    kernel.OneLane(kernel.In($"{letter}", Sort.Number with { Lanes = kernel.Lanes })));
                kernel.Return(kernel.AllLanes(compute(new(kernel), [.. x])));
            }

            // One float is computed as a double.
            var scalar = tracer.Arithmetic.CanWiden ? [] : OfNumbers(tracer, name).Variants;
            foreach (var overload in scalar.Concat(tracer.TraceGroups(FormulaRules.LaneWidths, OfVectors)))
            {
                var variant = overload with { IsReproducible = true };
                yield return new Routine(name, $"{name}, from plain arithmetic.", [variant]) { Home = Home.Package };
            }
        }
    }
}
