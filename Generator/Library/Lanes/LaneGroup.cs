using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Lanes;

/// <summary>A span, as a kernel for groups takes it.</summary>
/// <param name="Name">What its elements are called.</param>
/// <param name="Buffer">Its numbers from the kernel's first element on, or else the whole span.</param>
/// <param name="Layout">The struct of an element, or null for a number.</param>
/// <param name="First">For a whole span, whose structs can be reached only by name, the kernel's first element.</param>
internal sealed record LaneSpan(string Name, Buffer Buffer, Layout? Layout, Value? First = null)
{
    public int FieldCount => Layout?.Fields.Count ?? 1;

    public string NameOf(int field) => Kernel.FieldName(Name, Layout, field);
}

/// <summary>Moves the elements of one group into lanes, and their results back.</summary>
/// <param name="start">Its first element.</param>
/// <param name="lanes">How many it has, with any padding.</param>
/// <param name="count">Where the padding starts. That repeats the last element.</param>
internal sealed class LaneGroup(Value start, int lanes, Value count)
{
    private readonly Kernel kernel = start.Kernel!;

    private Sort VectorSort => Sort.Number with { Lanes = lanes };

    public Value IsNoPadding() => kernel.OneLane(kernel.Hint("place", kernel.Gather(VectorSort, lane => lane)))
        < kernel.Hint("left", kernel.Convert(count - start, Sort.Number));

    public SymbolicMatrix ReadMatrix(LaneSpan span) => MatrixOf(span.Layout, Read(span));

    /// <summary>A value that is the same for all elements.</summary>
    public SymbolicMatrix Spread(string name, Argument value, Layout? layout)
    {
        Value Field(int k) => kernel.Hint(
            Kernel.FieldName(name, layout, k), kernel.Convert(value.Value ?? kernel.Load(value.Buffer!, k), VectorSort));
        return MatrixOf(layout, [.. Enumerable.Range(0, layout?.Fields.Count ?? 1).Select(k => kernel.OneLane(Field(k)))]);
    }

    public Value[] Read(LaneSpan span)
    {
        if (span.First is null)
            return Transfer(span).Read(span.NameOf);
        var elements = Elements(span);
        Value Field(int k) => kernel.Let(span.NameOf(k), kernel.Gather(VectorSort, lane => kernel.Load(elements[lane], k)));
        return [.. Enumerable.Range(0, span.FieldCount).Select(k => kernel.OneLane(Field(k)))];
    }

    public void Write(LaneSpan span, IReadOnlyList<Value> fields)
    {
        if (span.First is null)
        {
            Transfer(span).Write(field => fields[field]);
            return;
        }

        var (vectors, elements) = (fields.Select(kernel.AllLanes).ToList(), Elements(span));
        for (var lane = 0; lane < lanes; lane++)
        {
            for (var field = 0; field < vectors.Count; field++)
                kernel.Store(elements[lane], field, kernel.Lane(vectors[field], lane));
        }
    }

    private SymbolicMatrix MatrixOf(Layout? layout, Value[] fields) =>
        layout is null ? kernel.Single(fields[0]) : LaneTransfer.MatrixOf(kernel, layout, fields);

    private LaneTransfer Transfer(LaneSpan span) =>
        new(span.Buffer, kernel.Let($"{span.Buffer.Name}Start", kernel.Offset(start) * span.FieldCount), span.FieldCount, lanes);

    private List<Buffer> Elements(LaneSpan span)
    {
        Value Index(int lane) =>
            kernel.Let($"element{lane + 1}", span.First! + (start + lane < count).Select(start + lane, count - 1));
        return [.. Enumerable.Range(0, lanes).Select(lane => kernel.Element(span.Buffer, Index(lane)))];
    }
}
