using System.Collections.Concurrent;
using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Model;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>Turns a flat kernel into routines: shared ones where the package holds it, and otherwise private ones.</summary>
internal static class FlatCalls
{
    /// <summary>Operators of the scalars that get private copies are calls, which gain little from unrolling.</summary>
    private const int LargestPrivateUnrolled = 2;

    /// <summary>Shared routines depend on nothing of a user's, so one trace serves the whole process.</summary>
    private static readonly ConcurrentDictionary<(ScalarSpec Scalar, bool HasVectors), Tracer> Packages = new();

    public static Value Call(Tracer tracer, Kernel caller, FlatKernel flat, FlatSize size, Argument[] arguments)
    {
        if (caller.HoldsGroup)
            return caller.Inline(() => flat.Body(new FlatScope(tracer, caller, size, IsTall(flat, size))), arguments);
        if (!flat.IsSharedFor(tracer.Scalar))
        {
            var unrolls = Math.Max(size.Rows, size.Columns) <= Math.Min(flat.LargestUnrolled, LargestPrivateUnrolled);
            return caller.Call(Private(tracer, flat, size, new Tuning(unrolls)), arguments);
        }

        var sizes = flat.SizeParameters(size).Select(parameter => (Argument)parameter.Value);
        return caller.Call(Shared(tracer, flat, IsTall(flat, size)), [.. sizes, .. arguments]);
    }

    /// <summary>A copy for this size in the user's project, whatever the scalar.</summary>
    public static Routine Private(Tracer tracer, FlatKernel flat, FlatSize size, Tuning tuning)
    {
        var shape = size.Rows == size.Columns ? "" : $"{size.Rows}By{size.Columns}";
        var count = size.Count == 1 ? "" : $"For{size.Count}";
        return AtSize(tracer, flat, NameOf(flat, IsTall(flat, size)) + shape + count, size, tuning);
    }

    /// <summary>The routine that all types of a scalar call. It takes the sizes first.</summary>
    public static Routine Shared(Tracer user, FlatKernel flat, bool isTall)
    {
        var package = Packages.GetOrAdd(
            (user.Scalar, user.HasVectors),
            key => new Tracer(key.Scalar, key.HasVectors, isDeterministic: true, new Session(user.Session.Optimize)));
        var name = NameOf(flat, isTall);
        lock (package)
            return package.Once(name, "shared", () => Entry(package, flat, name, isTall));
    }

    private static bool IsTall(FlatKernel flat, FlatSize size) => flat.Sizing == Sizing.WideOrTall && size.Rows > size.Columns;

    private static string NameOf(FlatKernel flat, bool isTall) => isTall ? flat.Name + "OfTall" : flat.Name;

    private static Routine AtSize(Tracer tracer, FlatKernel flat, string name, FlatSize size, Tuning tuning) =>
        tracer.Kernel(name, size, flat.Summary, tuning, kernel =>
            flat.Body(new FlatScope(tracer, kernel, size, IsTall(flat, size))));

    private static FlatSize SquareSize(FlatKernel flat, int n) => new(n, n) { Count = flat.Sizing == Sizing.Product ? n : 1 };

    private static Routine WrittenOut(Tracer package, FlatKernel flat, string name, int n) => AtSize(
        package, flat, name, SquareSize(flat, n), new Tuning(Unrolls: true, flat.Widths) { IsReproducible = !flat.Fuses });

    private static Routine AtAnyCount(Tracer package, FlatKernel flat, int n) => package.Kernel(
        $"{flat.Name}{n}By{n}AtAnyCount", n, flat.Summary,
        new Tuning(Unrolls: true, flat.LoopWidths) { IsReproducible = true }, kernel =>
        {
            var count = new Dimension(kernel, kernel.In("count", Sort.Index).Node);
            flat.Body(new FlatScope(package, kernel, new FlatSize(n, n) { Count = count }, IsTall: false));
        });

    private static Routine Entry(Tracer package, FlatKernel flat, string name, bool isTall)
    {
        var largest = package.Scalar.IsLanes ? flat.LargestUnrolledOnLanes!.Value : flat.LargestUnrolled;
        if (flat.Sizing == Sizing.Fixed)
            return new Routine(name, flat.Summary, WrittenOut(package, flat, name, largest).Variants) { Home = Home.Assembly };

        Routine AtAnySize(string named, Home home) => new(named, flat.Summary, package.Trace(LoopTuning(flat, flat.LoopWidths), kernel =>
            flat.Body(new FlatScope(package, kernel, DeclareSize(kernel, flat), isTall))))
        {
            Home = home,
        };

        var hasRowCopies = flat.RowLengths.Count > 0 && (package.HasVectors || !flat.ServesAnySize);
        if (isTall || (largest == 0 && !hasRowCopies))
            return AtAnySize(name, Home.Package);
        var anySize = flat.ServesAnySize ? AtAnySize(name + "AtAnySize", Home.Caller) : null;
        var inRows = flat.RowLengths.Where(_ => hasRowCopies)
            .Select(length => (length, InRows(package, flat, length, anySize))).ToList();
        var choice = package.Trace(Tuning.Unrolled, kernel => ChooseBySize(package, kernel, flat, largest, inRows, anySize));
        return new Routine(name, flat.Summary, choice) { Home = Home.Package };
    }

    private static Tuning LoopTuning(FlatKernel flat, Widths widths) =>
        new(Unrolls: false, widths) { IsReproducible = !flat.Fuses };

    private static Routine InRows(Tracer package, FlatKernel flat, int length, Routine? anySize) =>
        package.Kernel($"{flat.Name}UpTo{length}", length, flat.Summary, LoopTuning(flat, Widths.All), kernel =>
        {
            if (anySize is not null && !kernel.HasRowVectors)
                kernel.ReturnCall(anySize, Repeat(kernel, anySize));
            else
                flat.Body(new FlatScope(package, kernel, DeclareSize(kernel, flat) with { RowLength = length }, IsTall: false));
        });

    // It is inlined into a caller that passes constants, so the choice costs nothing.
    private static void ChooseBySize(
        Tracer package, Kernel kernel, FlatKernel flat, int largest, List<(int Length, Routine Copy)> inRows, Routine? anySize)
    {
        var last = anySize ?? inRows[inRows.Count - 1].Copy;
        var all = Repeat(kernel, last);
        for (var n = flat.SmallestUnrolled; n <= largest; n++)
        {
            var sizes = flat.SizeParameters(SquareSize(flat, n));
            var fits = sizes.Select((size, k) => all[k].Value!.EqualTo(size.Value)).Aggregate((first, second) => first & second);
            var unrolled = WrittenOut(package, flat, $"{flat.Name}{n}By{n}", n);
            kernel.If(fits, () => kernel.ReturnCall(unrolled, [.. all.Skip(sizes.Count)]));
            if (flat.UnrollsAtAnyCount && package.HasVectors)
                kernel.If(all[0].Value!.EqualTo(n), () => kernel.ReturnCall(AtAnyCount(package, flat, n), [.. all.Skip(1)]));
        }

        foreach (var (length, copy) in inRows.Where(row => row.Copy != last))
            kernel.If(all[0].Value! <= length, () => kernel.ReturnCall(copy, all));
        kernel.ReturnCall(last, all);
    }

    /// <summary>Declares the parameters of a routine once more, in order to hand them on.</summary>
    private static Argument[] Repeat(Kernel kernel, Routine routine)
    {
        Argument Declare(Parameter parameter) => parameter.Passing switch
        {
            Passing.Value => kernel.In(parameter.Name, parameter.Sort.IsMask ? Sort.Condition : parameter.Sort),
            Passing.OutValue => kernel.Out(parameter.Name, parameter.Sort),
            _ => kernel.Numbers(parameter.Name, parameter.Passing, parameter.Sort, 0),
        };
        return [.. routine.Parameters.Select(Declare)];
    }

    private static FlatSize DeclareSize(Kernel kernel, FlatKernel flat)
    {
        var sizes = flat.SizeParameters(new FlatSize(0, 0))
            .ToDictionary(size => size.Name, size => new Dimension(kernel, kernel.In(size.Name, Sort.Index).Node));
        var matrix = sizes.TryGetValue("n", out var n) ? new FlatSize(n, n) : new FlatSize(sizes["rows"], sizes["columns"]);
        return sizes.TryGetValue("count", out var count) ? matrix with { Count = count } : matrix;
    }
}
