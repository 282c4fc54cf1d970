using System.Collections.Concurrent;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>Turns a flat kernel into routines: shared ones for float and double, and private ones for any other scalar.</summary>
internal static class FlatCalls
{
    /// <summary>Shared routines depend on nothing of a user's, so one trace serves the whole process.</summary>
    private static readonly ConcurrentDictionary<(ScalarSpec Scalar, bool HasVectors), Tracer> Packages = new();

    public static Value Call(
        Tracer tracer, Kernel caller, FlatKernel kernel, Dimension rows, Dimension columns, Argument[] arguments)
    {
        if (!tracer.Scalar.IsReal)
            return CallPrivate(tracer, caller, kernel, rows, columns, arguments);
        Argument[] sizes = kernel switch
        {
            { HasOneSize: true } => [],
            { TakesOblong: true } => [rows, columns],
            _ => [rows],
        };
        return caller.Call(Shared(tracer, kernel, isTall: rows > columns), [.. sizes, .. arguments]);
    }

    /// <summary>Calls a copy for this size in the user's project, whatever the scalar.</summary>
    public static Value CallPrivate(Tracer tracer, Kernel caller, FlatKernel kernel, int rows, int columns, Argument[] arguments)
    {
        var unrolls = tracer.Scalar.IsReal || Math.Max(rows, columns) <= Math.Min(kernel.LargestUnrolled, 2);
        var name = NameOf(kernel, isTall: rows > columns) + (rows == columns ? "" : $"{rows}By{columns}");
        return caller.Call(AtSize(tracer, kernel, name, rows, columns, new Tuning(unrolls)), arguments);
    }

    /// <summary>The routine that all types of a real scalar call. It takes the size first, unless it has only one.</summary>
    public static Routine Shared(Tracer user, FlatKernel kernel, bool isTall)
    {
        var package = Packages.GetOrAdd(
            (user.Scalar, user.HasVectors),
            key => new Tracer(key.Scalar, key.HasVectors, isDeterministic: true, new Session(user.Session.Optimize)));
        var name = NameOf(kernel, isTall);
        lock (package)
            return package.Once(name, "shared", () => Entry(package, kernel, name, isTall));
    }

    private static string NameOf(FlatKernel kernel, bool isTall) => isTall ? kernel.Name + "OfTall" : kernel.Name;

    private static Routine AtSize(Tracer tracer, FlatKernel flat, string name, int rows, int columns, Tuning tuning) =>
        tracer.Kernel(
        name, (rows, columns), flat.Summary, tuning, kernel =>
            flat.Body(new FlatScope(tracer, kernel, rows, columns, rows > columns)));

    private static Routine Entry(Tracer package, FlatKernel flat, string name, bool isTall)
    {
        if (flat is { HasOneSize: true, LargestUnrolled: var n })
        {
            var variants = AtSize(package, flat, name, n, n, new Tuning(Unrolls: true, flat.Widths)).Variants;
            return new Routine(name, flat.Summary, variants) { Home = Home.Assembly };
        }

        var looped = package.Trace(Tuning.Loops, kernel =>
        {
            var (rows, columns) = Sizes(kernel, flat);
            flat.Body(new FlatScope(package, kernel, rows, columns, isTall));
        });
        if (isTall || flat.LargestUnrolled == 0)
            return new Routine(name, flat.Summary, looped) { Home = Home.Package };
        var anySize = new Routine(name + "AtAnySize", flat.Summary, looped);
        var choice = package.Trace(Tuning.Unrolled, kernel => ChooseBySize(package, kernel, flat, anySize));
        return new Routine(name, flat.Summary, choice) { Home = Home.Package };
    }

    // It is inlined into a caller that passes constants, so the choice costs nothing.
    private static void ChooseBySize(Tracer package, Kernel kernel, FlatKernel flat, Routine anySize)
    {
        Argument Repeat(Parameter parameter) => parameter.Passing switch
        {
            Passing.Value => kernel.In(parameter.Name, parameter.Sort),
            Passing.OutValue => kernel.Out(parameter.Name, parameter.Sort),
            _ => kernel.Numbers(parameter.Name, parameter.Passing, parameter.Sort, 0),
        };

        Argument[] all = [.. anySize.Parameters.Select(Repeat)];
        var sizes = all.Take(flat.TakesOblong ? 2 : 1).Select(size => size.Value!).ToList();
        for (var n = 1; n <= flat.LargestUnrolled; n++)
        {
            var unrolled = AtSize(package, flat, $"{flat.Name}{n}By{n}", n, n, new Tuning(Unrolls: true, flat.Widths));
            var fits = sizes.Select(size => size.EqualTo(n)).Aggregate((first, second) => first & second);
            kernel.If(fits, () => kernel.ReturnCall(unrolled, [.. all.Skip(sizes.Count)]));
        }

        kernel.ReturnCall(anySize, all);
    }

    private static (Dimension Rows, Dimension Columns) Sizes(Kernel kernel, FlatKernel flat)
    {
        Dimension Size(string name) => new(kernel, kernel.In(name, Sort.Index).Node);
        var rows = Size(flat.TakesOblong ? "rows" : "n");
        return (rows, flat.TakesOblong ? Size("columns") : rows);
    }
}
