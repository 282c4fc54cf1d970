using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>Work on each entry by itself. To all but the transpose a matrix is one long row, whose length is the size.</summary>
internal static class EntryKernels
{
    public static FlatKernel Transpose { get; } =
        new("Transpose", "Aᵀ. It must be other memory than A.", PackageCopies.VectorLoops, scope =>
            Tiles.Transpose(scope.Matrix(), scope.Out("x", scope.Columns, scope.Rows)))
        {
            Sizing = Sizing.Oblong,
        };

    /// <summary>Takes a lower triangle, row by row, and writes the symmetric matrix.</summary>
    public static FlatKernel ExpandTriangle { get; } =
        new("ExpandTriangle", "A symmetric matrix from its lower triangle.", PackageCopies.Triangles, scope =>
            Triangles.Expand(scope.InTriangle(), scope.Out("x", scope.Rows, scope.Rows)));

    /// <summary>The reverse.</summary>
    public static FlatKernel PackTriangle { get; } =
        new("PackTriangle", "The lower triangle, row by row.", PackageCopies.Triangles, scope =>
            Triangles.Pack(scope.Matrix(), scope.OutTriangle()));

    public static FlatKernel Norm { get; } = OfRow("Norm", "The root of the sum of the squares.", (scope, a) =>
        scope.Kernel.Return(scope.Kernel.Narrow(Length.Of(a.Widen()).Norm)));

    public static FlatKernel Normalize { get; } = OfRow("Normalize", "A vector over its length.", (scope, a) =>
    {
        var entries = scope.Kernel.Let("entry", a.Widen());
        scope.Out("x", a.Rows, 1).Set(Length.Of(entries).Normalize(entries));
    });

    public static FlatKernel IsFinite { get; } = OfRow("IsFinite", "Whether no entry is NaN or infinite.", (scope, a) =>
        scope.Kernel.Return(a.HasOnlyFiniteStrips())) with
    { Copies = PackageCopies.FiniteTest };

    public static FlatKernel Entrywise(EntrywiseOperation operation) =>
        new(operation.Name, "Entry by entry.", PackageCopies.VectorLoops, scope =>
            operation.Run(scope, scope.Rows));

    public static FlatKernel EntrywiseInAssembly(EntrywiseOperation operation) => FlatKernel.InAssembly(
        operation.Name, "Entry by entry.", PackageCopies.FourByFourEntries, scope =>
            operation.Run(scope, scope.Rows * scope.Columns));

    /// <summary>Calls a kernel that takes so many numbers.</summary>
    public static Value Call(Tracer tracer, Kernel caller, FlatKernel kernel, int count, params Argument[] arguments) =>
        FlatCalls.Call(tracer, caller, kernel, new FlatSize(count, count), arguments);

    private static FlatKernel OfRow(string name, string summary, Action<FlatScope, Workspace> body) =>
        new(name, summary, PackageCopies.SmallSizesAlsoOnLanes, scope => body(scope, scope.In("a", scope.Rows, 1)));
}
