using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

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

    /// <summary>Where all have the same fields, those are one long row, whatever the shape.</summary>
    public void Run(Kernel kernel, Buffer result, IReadOnlyList<Buffer> matrices, Value[] numbers)
    {
        int count = kernel.Extent(result);
        var lanes = kernel.LanesFor(Sort.Number, count);
        var whole = count / lanes * lanes;
        Value At(Value i, int step) => Combine([.. matrices.Select(matrix => kernel.Load(matrix, i, step)), .. numbers]);
        kernel.For("i", 0, whole, i => kernel.Store(result, i, At(i, lanes)), lanes);
        kernel.For("i", whole, count, i => kernel.Store(result, i, At(i, 1)));
    }
}
