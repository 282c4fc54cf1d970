using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Composition;

/// <summary>Moves the parameters of a formula into the lanes of one group, and its results back.</summary>
/// <param name="kernel">A kernel that holds a group.</param>
/// <param name="parameters">Its parameters.</param>
/// <param name="start">The first element of the group.</param>
internal sealed class SpanLanes(Kernel kernel, SpanParameters parameters, Value start)
{
    private Sort VectorSort => Sort.Number with { Lanes = kernel.Lanes };

    public SymbolicMatrix ReadMatrix(Slot slot)
    {
        var fields = Read(slot, slot.Name);
        return slot.Layout is null ? kernel.Single(fields[0]) : LaneTransfer.MatrixOf(kernel, slot.Layout, fields);
    }

    public Value[] Read(Slot slot, string name)
    {
        string NameOf(int field) => Kernel.FieldName(name, slot.Layout, field);
        var argument = parameters[slot];
        if (slot.IsConsecutive)
            return Transfer(slot).Read(NameOf);
        var elements = slot.IsSpan ? Elements(slot) : null;
        Value InEveryLane(int field) => elements is null
            ? kernel.Hint(NameOf(field), kernel.Convert(argument.Value ?? kernel.Load(argument.Buffer!, field), VectorSort))
            : kernel.Let(NameOf(field), kernel.Gather(VectorSort, lane => kernel.Load(elements[lane], field)));
        return [.. Enumerable.Range(0, slot.Entries.Count).Select(field => kernel.OneLane(InEveryLane(field)))];
    }

    public void Write(Slot slot, IReadOnlyList<Value> fields)
    {
        if (slot.IsConsecutive)
        {
            Transfer(slot).Write(field => fields[field]);
            return;
        }

        var (vectors, elements) = (fields.Select(kernel.AllLanes).ToList(), Elements(slot));
        for (var lane = 0; lane < kernel.Lanes; lane++)
        {
            for (var field = 0; field < vectors.Count; field++)
                kernel.Store(elements[lane], field, kernel.Lane(vectors[field], lane));
        }
    }

    private LaneTransfer Transfer(Slot slot)
    {
        var place = kernel.Let($"{slot.Name}Start", kernel.Offset(start) * slot.Entries.Count);
        return new LaneTransfer(parameters[slot].Buffer!, place, slot.Entries.Count, kernel.Lanes);
    }

    private List<Buffer> Elements(Slot slot) =>
        [.. Enumerable.Range(0, kernel.Lanes).Select(lane => kernel.Element(parameters[slot].Buffer!, start + lane))];
}
