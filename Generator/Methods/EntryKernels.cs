using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>Work on each entry by itself. To all but the transpose a matrix is one long row, whose length is the size.</summary>
internal static class EntryKernels
{
    /// <summary>Up to here, a type's own code is short and much faster than a call.</summary>
    public const int MostOwnEntries = 16;

    public static FlatKernel Transpose { get; } = new("Transpose", "Aᵀ. It must be other memory than A.", scope =>
        Tiles.Transpose(scope.Matrix(), scope.Out("x", scope.Columns, scope.Rows)))
    {
        Sizing = Sizing.Oblong,
        LoopWidths = Widths.Usual,
    };

    public static FlatKernel Norm { get; } = OfRow("Norm", "The root of the sum of the squares.", (scope, a) =>
        scope.Kernel.Return(scope.Kernel.Narrow(Length.Norm(a.Widen()))));

    public static FlatKernel Normalize { get; } = OfRow("Normalize", "A vector over its length.", (scope, a) =>
        scope.Out("x", a.Rows, 1).Set(Length.Normalize(scope.Kernel.Let("entry", a.Widen()))));

    public static FlatKernel IsFinite { get; } = OfRow("IsFinite", "Whether no entry is NaN or infinite.", (scope, a) =>
        scope.Kernel.Return(a.HasOnlyFiniteEntries()));

    public static FlatKernel Entrywise(EntrywiseOperation operation) => new(operation.Name, "Entry by entry.", scope =>
        operation.Run(scope, scope.Rows))
    {
        LoopWidths = Widths.Usual,
    };

    /// <summary>Calls a kernel that takes so many numbers.</summary>
    public static Value Call(Tracer tracer, Kernel caller, FlatKernel kernel, int count, params Argument[] arguments) =>
        FlatCalls.Call(tracer, caller, kernel, new FlatSize(count, count), arguments);

    private static FlatKernel OfRow(string name, string summary, Action<FlatScope, SymbolicMatrix> body) =>
        new(name, summary, scope => body(scope, scope.In("a", scope.Rows, 1))) { LargestUnrolled = 4, LargestUnrolledOnLanes = 4 };
}
