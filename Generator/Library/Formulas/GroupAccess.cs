using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Library.Lanes;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>
/// Moves what the elements of a group read into lanes, and their results back. Memory whose layout is known goes by transposing
/// loads and stores, and any other field by field.
/// </summary>
internal sealed class GroupAccess
{
    private readonly Kernel kernel;
    private readonly LoweredFormula formula;
    private readonly LaneGroup group;
    private readonly SpanParameters parameters;
    private readonly LaneIndices indices;
    private readonly List<ElementAccess> byName;

    /// <summary>The numbers of each struct that has been transposed.</summary>
    private readonly Dictionary<Place, Value[]> words = [];

    /// <summary>Checks the group's indices.</summary>
    /// <param name="kernel">The kernel.</param>
    /// <param name="formula">The formula.</param>
    /// <param name="group">The group.</param>
    /// <param name="parameters">The kernel's.</param>
    /// <param name="first">Its first element, for the spans that it takes whole.</param>
    public GroupAccess(Kernel kernel, LoweredFormula formula, LaneGroup group, SpanParameters parameters, Value? first)
    {
        (this.kernel, this.formula, this.group, this.parameters) = (kernel, formula, group, parameters);
        indices = new LaneIndices(kernel, formula.Ports, group);
        var elements =
            Lanes.Select(lane => first is null ? null : kernel.Let($"element{lane + 1}", first + group.ElementAt(lane))).ToList();
        Argument ArgumentOf(Slot slot, int lane) =>
            slot.HasElements ? kernel.Element(parameters[slot].Buffer!, elements[lane]!) : parameters[slot];
        ElementAccess AccessTo(int lane) => new(kernel, formula, slot => ArgumentOf(slot, lane), index => indices.At(index, lane));
        byName = [.. Lanes.Select(AccessTo)];

        kernel.Note("An index outside its table is left to the routine for one element, which throws.");
        foreach (var entry in formula.Ports.Entries)
        {
            var index = formula.Ports.PortOf(entry.Index!);
            indices.Check(entry, parameters.LengthOf(formula.Slots[entry.Position]), lane => IndexAt(index, lane));
        }

        Independent = indices.Independent();
    }

    public Value? Independent { get; }

    private IEnumerable<int> Lanes => Enumerable.Range(0, group.Lanes);

    private int WordBytes => kernel.Arithmetic.Bits / 8;

    /// <summary>
    /// Whether a port is all of each element, so that whole vectors of the span's memory can be loaded and stored.
    /// </summary>
    public static bool FillsElements(Port port) => port is { IsParameter: true, Slot.Stride: not null };

    public LaneSpan SpanOf(Port port) => new(port.Name, parameters[port.Slot].Buffer!, port.Layout);

    public SymbolicMatrix Read(Port port)
    {
        if (FillsElements(port))
            return group.ReadMatrix(SpanOf(port));
        if (port.Slot.Stride is not null)
            return group.MatrixOf(port.Layout, [.. WordsOf(port).Skip(FirstWord(port)).Take(port.Entries.Count)]);
        if (!port.Slot.IsSpan)
            return group.MatrixOf(port.Layout, [.. byName[0].Fields(port).Select((field, k) => Spread(port.FieldName(k), field))]);
        var fields = byName.ConvertAll(element => element.Fields(port));
        return group.MatrixOf(
            port.Layout, [.. port.Entries.Select((_, k) => Gather(port.FieldName(k), port.Sort, lane => fields[lane][k]))]);
    }

    /// <summary>Transposes some results back. The action then stores those of one lane.</summary>
    public Action<int> Scatter(IEnumerable<(Port Port, SymbolicMatrix Value)> results)
    {
        var stores = results.Select(
            result => result.Port.Slot.Stride is null ? ByName(result.Port, result.Value) : ByWords(result.Port, result.Value))
            .ToList();
        return lane =>
        {
            byName[lane].CopyStructs();
            stores.ForEach(store => store(lane));
        };
    }

    private Value Spread(string name, Value value) =>
        value.Sort == Sort.Condition ? value : kernel.OneLane(kernel.Hint(name, kernel.Convert(value, group.VectorSort)));

    private Value Gather(string name, Sort sort, Func<int, Value> valueAt)
    {
        if (sort != Sort.Condition)
            return kernel.OneLane(kernel.Let(name, kernel.Gather(group.VectorSort, valueAt)));
        var mask = kernel.GatherIndices(group.VectorSort, lane => valueAt(lane).Select(-1, 0));
        return kernel.Let(name, kernel.OneLane(mask.Select(kernel.Constant(1, group.VectorSort), 0)) > 0);
    }

    private int FirstWord(Port port) => port.Place.Offset / WordBytes;

    /// <summary>Where a lane's entry of a table starts, in the numbers of that.</summary>
    private Value StartOf(Port port, int lane) => kernel.Hint(
        $"{formula.Ports.PortOf(port.Place.Element).Name}Start{lane + 1}", kernel.Offset(
            indices.At(port.Place.Index!, lane)) * port.Slot.Stride!.Value);

    private Value IndexAt(Port index, int lane)
    {
        if (index.Slot.Stride is not { } stride)
            return byName[lane].Fields(index)[0];
        var (numbers, width, offset) =
            (parameters[index.Slot].Buffer!, kernel.IndicesIn(Sort.Number), index.Place.Offset / sizeof(int));
        var place = index.Slot.IsTable
            ? (StartOf(index, lane) * width) + offset
            : (group.StartIn(numbers, stride) * width) + ((lane * stride * width) + offset);
        return kernel.Load(Kernel.AsIndices(numbers), place);
    }

    private LaneTransfer Transfer(Port port, Func<int, Value> startOf)
    {
        var (numbers, stride) = (parameters[port.Slot].Buffer!, port.Slot.Stride!.Value);
        return port.Slot.IsTable
            ? new LaneTransfer(numbers, kernel.Constant(0, Sort.Offset), stride, group.Lanes) { Displacement = startOf }
            : group.Transfer(numbers, stride);
    }

    /// <summary>The fields that lie together in a struct share their loads.</summary>
    private Value[] WordsOf(Port port)
    {
        var element = port.Place.Element;
        if (words.TryGetValue(element, out var known))
            return known;
        var names = formula.Typed.LiveInputs.Where(place => place.Element == element).Select(formula.Ports.PortOf)
            .SelectMany(input => input.Entries.Select((_, k) => (Word: FirstWord(input) + k, Name: input.FieldName(k))))
            .ToDictionary(field => field.Word, field => field.Name);
        List<Value> starts = port.Slot.IsTable ? [.. Lanes.Select(lane => StartOf(port, lane))] : [];
        return words[element] = Transfer(port, lane => starts[lane])
            .Read(word => names.TryGetValue(word, out var name) ? name : "unused", names.Keys);
    }

    private Action<int> ByWords(Port port, SymbolicMatrix value) => Transfer(port, lane => StartOf(port, lane)).Scatter(
        [.. port.WrittenFields.Select(k => (FirstWord(port) + k, kernel.Hint(port.FieldName(k) + "Out", port.FieldOf(value, k))))],
        port.Updated);

    private Action<int> ByName(Port port, SymbolicMatrix value)
    {
        Value Whole(Value field) => field.Sort == Sort.Condition ? kernel.LaneBits(field) : kernel.AllLanes(field);
        var fields =
            port.WrittenFields.ToDictionary(k => k, k => Whole(kernel.Hint(port.FieldName(k) + "Out", port.FieldOf(value, k))));
        return lane =>
            byName[lane].Deliver(port, k => port.Sort == Sort.Condition ? fields[k].HasBit(lane) : kernel.Lane(fields[k], lane));
    }
}
