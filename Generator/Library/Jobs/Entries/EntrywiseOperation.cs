using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>An operation on each entry by itself.</summary>
/// <param name="Name">What its kernels are called.</param>
/// <param name="Matrices">How many matrices it takes.</param>
/// <param name="TakesNumber">Whether a number follows them.</param>
/// <param name="Combine">From an entry of each matrix, and then the number, to an entry of the result.</param>
internal sealed record EntrywiseOperation(string Name, int Matrices, bool TakesNumber, Func<Value[], Value> Combine)
{
    public static EntrywiseOperation Add { get; } = new("Add", 2, false, x => x[0] + x[1]);

    public static EntrywiseOperation Subtract { get; } = new("Subtract", 2, false, x => x[0] - x[1]);

    public static EntrywiseOperation Negate { get; } = new("Negate", 1, false, x => -x[0]);

    public static EntrywiseOperation Scale { get; } = new("Scale", 1, true, x => x[0] * x[1]);

    public static EntrywiseOperation Divide { get; } = new("Divide", 1, true, x => x[0] / x[1]);

    public static IReadOnlyList<EntrywiseOperation> All { get; } = [Add, Subtract, Negate, Scale, Divide];

    /// <summary>Where all have the same fields, those are one long row, whatever the shape.</summary>
    public void Run(Kernel kernel, Buffer result, IReadOnlyList<Buffer> matrices, Value[] numbers) =>
        kernel.ForStrips("i", Sort.Number, kernel.Extent(result), 0, (i, lanes) =>
            kernel.Store(result, i, Combine([.. matrices.Select(matrix => kernel.Load(matrix, i, lanes)), .. numbers])));

    /// <summary>The body of a flat kernel, on so many entries.</summary>
    public void Run(FlatScope scope, Dimension count)
    {
        List<Buffer> matrices = [.. "ab".Take(Matrices).Select(name => scope.In($"{name}", count, 1).Buffer)];
        Value[] numbers = TakesNumber ? [scope.Kernel.In("number", Sort.Number)] : [];
        Run(scope.Kernel, scope.Out("x", count, 1).Buffer, matrices, numbers);
    }
}
