using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Planning;

namespace FixedMatrix.Generator.Library.Routines;

/// <summary>Turns a flat kernel into routines: shared ones where the package holds it, and otherwise private ones.</summary>
internal static class FlatCalls
{
    public static Value Call(Tracer tracer, Kernel caller, FlatKernel flat, FlatSize size, Argument[] arguments)
    {
        if (caller.HoldsGroup)
            return caller.Inline(() => flat.Body(new FlatScope(tracer, caller, size, IsTall(flat, size))), arguments);
        if (flat.Copies.PlacementFor(tracer.Setting) == Placement.Copy)
            return caller.Call(Private(tracer, flat, size, flat.Copies.PrivateTuning(size.Largest)), arguments);
        var sizes = flat.SizeParameters(size).Select(parameter => (Argument)parameter.Value);
        return caller.Call(Shared(tracer, flat, IsTall(flat, size)), [.. sizes, .. arguments]);
    }

    /// <summary>The same where the plan may give the caller a copy of its own, whatever the scalar.</summary>
    public static Value Call(Tracer tracer, Kernel caller, Attempt attempt, FlatKernel flat, FlatSize size, Argument[] arguments) =>
        attempt.Plain.IsFlat
            ? Call(tracer, caller, flat, size, arguments)
            : caller.Call(Private(tracer, flat, size, attempt.Tuning), arguments);

    /// <summary>The routine that all types of a scalar call. It takes the sizes first.</summary>
    public static Routine Shared(Tracer user, FlatKernel flat, bool isTall)
    {
        var (package, name) = (user.ForPackage, NameOf(flat, isTall));
        return package.Once(name, "shared", () => Entry(package, flat, name, isTall));
    }

    private static Routine Private(Tracer tracer, FlatKernel flat, FlatSize size, Tuning tuning)
    {
        var shape = size.Rows == size.Columns ? "" : $"{size.Rows}By{size.Columns}";
        var count = size.Count == 1 ? "" : $"For{size.Count}";
        return AtSize(tracer, flat, NameOf(flat, IsTall(flat, size)) + shape + count, size, tuning);
    }

    private static bool IsTall(FlatKernel flat, FlatSize size) => flat.Sizing == Sizing.WideOrTall && size.Rows > size.Columns;

    private static string NameOf(FlatKernel flat, bool isTall) => isTall ? flat.Name + "OfTall" : flat.Name;

    private static Routine AtSize(Tracer tracer, FlatKernel flat, string name, FlatSize size, Tuning tuning) =>
        tracer.Kernel(name, size, flat.Summary, tuning, kernel =>
            flat.Body(new FlatScope(tracer, kernel, size, IsTall(flat, size))));

    private static FlatSize SquareSize(FlatKernel flat, int n) => new(n, n) { Count = flat.Sizing == Sizing.Product ? n : 1 };

    private static Tuning TuningOf(FlatKernel flat, bool unrolls, Widths widths) =>
        new(unrolls, widths) { IsReproducible = !flat.Copies.Fuses };

    private static Routine WrittenOut(Tracer package, FlatKernel flat, string name, int n)
    {
        var tuning = TuningOf(flat, unrolls: true, flat.Copies.Widths) with { HasScalarLoops = n > flat.Copies.LargestInScalars };
        return AtSize(package, flat, name, SquareSize(flat, n), tuning);
    }

    private static Routine AtAnyCount(Tracer package, FlatKernel flat, int n) => package.Kernel(
        $"{flat.Name}{n}By{n}AtAnyCount", n, flat.Summary, TuningOf(flat, unrolls: true, flat.Copies.LoopWidths), kernel =>
        {
            var count = new Dimension(kernel, kernel.In("count", Sort.Index).Node);
            flat.Body(new FlatScope(package, kernel, new FlatSize(n, n) { Count = count }, IsTall: false));
        });

    private static Routine Entry(Tracer package, FlatKernel flat, string name, bool isTall)
    {
        var largest = package.Scalar.IsLanes ? flat.Copies.OnLanes!.Value : flat.Copies.LargestUnrolled;
        if (flat.Sizing == Sizing.Fixed)
            return new Routine(name, flat.Summary, WrittenOut(package, flat, name, largest).Variants) { Home = Home.Assembly };

        void InLoops(Kernel kernel) => flat.Body(new FlatScope(package, kernel, DeclareSize(kernel, flat), isTall));
        Routine AtAnySize(string named, Home home) =>
            new(named, flat.Summary, package.Trace(TuningOf(flat, unrolls: false, flat.Copies.LoopWidths), InLoops)) { Home = home };
        var hasRowCopies = flat.Copies.RowLengths.Count > 0 && (package.Setting.HasVectors || !flat.Copies.ServesAnySize);
        if (isTall || (largest == 0 && !hasRowCopies))
            return AtAnySize(name, Home.Package);
        var anySize = flat.Copies.ServesAnySize ? AtAnySize(name + "AtAnySize", Home.Caller) : null;
        var inRows = flat.Copies.RowLengths.Where(_ => hasRowCopies)
            .Select(length => (length, InRows(package, flat, length, anySize))).ToList();
        var choice = package.Trace(Tuning.Unrolled, kernel => ChooseBySize(package, kernel, flat, largest, inRows, anySize));
        return new Routine(name, flat.Summary, choice) { Home = Home.Package };
    }

    private static Routine InRows(Tracer package, FlatKernel flat, int length, Routine? anySize) =>
        package.Kernel($"{flat.Name}UpTo{length}", length, flat.Summary, TuningOf(flat, unrolls: false, Copies.RowWidths), kernel =>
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
        for (var n = flat.Copies.SmallestUnrolled; n <= largest; n++)
        {
            var sizes = flat.SizeParameters(SquareSize(flat, n));
            var fits = sizes.Select((size, k) => all[k].Value!.EqualTo(size.Value)).Aggregate((first, second) => first & second);
            var unrolled = WrittenOut(package, flat, $"{flat.Name}{n}By{n}", n);
            kernel.If(fits, () => kernel.ReturnCall(unrolled, [.. all.Skip(sizes.Count)]));
            if (flat.Copies.UnrollsAtAnyCount && package.Setting.HasVectors)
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
