using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Lanes;

/// <summary>A span whose elements are just numbers, as a kernel for groups takes it.</summary>
/// <param name="Name">What its elements are called.</param>
/// <param name="Buffer">Its numbers, from the kernel's first element on.</param>
/// <param name="Layout">The struct of an element, or null for a number.</param>
internal sealed record LaneSpan(string Name, Buffer Buffer, Layout? Layout)
{
    public int FieldCount => Layout?.Fields.Count ?? 1;

    public string NameOf(int field) => Kernel.FieldName(Name, Layout, field);
}

/// <summary>Moves the elements of one group into lanes, and their results back.</summary>
/// <param name="start">Its first element.</param>
/// <param name="lanes">How many it has, with any padding.</param>
/// <param name="count">Where the padding starts. That repeats the last element.</param>
/// <param name="abandon">Ends the kernel, with all of them left to be done by themselves.</param>
internal sealed class LaneGroup(Value start, int lanes, Value count, Action abandon)
{
    private readonly Kernel kernel = start.Kernel!;

    public int Lanes => lanes;

    public Sort VectorSort => Sort.Number with { Lanes = lanes };

    /// <summary>The elements from its first on.</summary>
    public Value Left => count - start;

    /// <summary>The element in a lane, counted from the kernel's first.</summary>
    public Value ElementAt(int lane) => lane == 0 ? start : (start + lane < count).Select(start + lane, count - 1);

    /// <summary>Whether an element is among the first so many.</summary>
    public Value IsAmongFirst(Value number) => kernel.OneLane(kernel.Hint("place", kernel.Gather(VectorSort, lane => lane)))
        < kernel.Hint("left", kernel.Convert(number, Sort.Number));

    /// <summary>Leaves every element to be done by itself, unless a condition on the whole group holds.</summary>
    public void Require(Value condition) => kernel.Unless(condition, abandon);

    public SymbolicMatrix ReadMatrix(LaneSpan span) => MatrixOf(span.Layout, Read(span));

    public SymbolicMatrix MatrixOf(Layout? layout, IReadOnlyList<Value> fields) =>
        layout is null ? kernel.Single(fields[0]) : LaneTransfer.MatrixOf(kernel, layout, fields);

    public Value[] Read(LaneSpan span) =>
        Transfer(span.Buffer, span.FieldCount).Read(span.NameOf, Enumerable.Range(0, span.FieldCount));

    public void Write(LaneSpan span, IReadOnlyList<Value> fields) =>
        Transfer(span.Buffer, span.FieldCount).Write(field => fields[field]);

    /// <summary>For its elements in some numbers, of which each takes so many.</summary>
    public LaneTransfer Transfer(Buffer numbers, int stride) => new(numbers, StartIn(numbers, stride), stride, lanes);

    public Value StartIn(Buffer numbers, int stride) =>
        kernel.Let(stride == 1 ? "offset" : $"{numbers.Name}Start", kernel.Offset(start) * stride);
}
