namespace FixedMatrix.Generator.Symbolic;

// Loads and stores. A load of what is known to be there is that value, so unrolled code needs no memory at all.
internal sealed partial class Kernel
{
    private readonly List<Buffer> buffers = [];

    public Buffer Scratch(string name, Sort sort, int length, Func<int, string>? elementName = null) =>
        Lend(new Buffer(name, BufferKind.Scratch, sort, length) { ElementName = elementName ?? (index => length == 1 ? name : $"{name}{index + 1}") });

    public Buffer Local(string name, Layout layout) => Struct(name, BufferKind.Local, layout, Passing.Out);

    /// <summary>One struct in a span of them.</summary>
    public Buffer Element(Buffer span, Value index) => Track(new Buffer(span.Name, BufferKind.Parameter, Sort.Number, span.Layout!.Fields.Count)
    {
        Layout = span.Layout,
        Passing = span.Passing == Passing.ReadSpan ? Passing.In : Passing.Out,
        Container = span,
        Locator = [Convert(index, Sort.Index)],
        ElementName = slot => span.Layout.Fields[slot % span.Layout.Fields.Count].ToLowerInvariant(),
    });

    public Variable Variable(string name, Value initial) =>
        new(this, Scratch(name, initial.Sort == Sort.Literal ? Sort.Index : initial.Sort, 1)) { Value = initial };

    public Value Length(Buffer span) => Record(new Value(this, Op.Length, Sort.Index) { Buffer = span });

    /// <summary>Reads one element, or a vector of consecutive ones.</summary>
    public Value Load(Buffer buffer, Value index, int lanes = 1)
    {
        var sort = lanes == 1 ? buffer.Sort : buffer.Sort with { Lanes = lanes };
        if (index.IsConstant && buffer.Known.TryGetValue(index.Known, out var known) && known.Scope.IsOpen && known.Value.Sort == sort)
            return known.Value;
        var value = Record(new Value(this, Op.Load, sort, [Position(index), .. buffer.Locator]) { Buffer = buffer });
        value.Hint = index.IsConstant ? buffer.ElementName(index.Known) : $"{buffer.Name}Entry";
        if (index.IsConstant && !(buffer.Known.TryGetValue(index.Known, out known) && known.Scope.IsOpen))
            buffer.Known[index.Known] = (value, Current);
        return value;
    }

    public void Store(Buffer buffer, Value index, Value value)
    {
        value = Convert(value, value.Sort.IsVector ? buffer.Sort with { Lanes = value.Sort.Lanes } : buffer.Sort);
        if (!predicate.Is(1))
            value = predicate.Select(value, Load(buffer, index));
        Current.Statements.Add(new Store(buffer, Position(index), value));
        if (!index.IsConstant)
        {
            buffer.Known.Clear();
            return;
        }

        var (start, end) = (index.Known, index.Known + (value.Sort.Lanes / buffer.Sort.Lanes));
        for (var earlier = VectorBits == 0 ? start : start - 7; earlier < end; earlier++)
        {
            if (buffer.Known.TryGetValue(earlier, out var known) && earlier + (known.Value.Sort.Lanes / buffer.Sort.Lanes) > start)
                buffer.Known.Remove(earlier);
        }

        buffer.Known[start] = (value, Current);
        if (buffer.Kind == BufferKind.Scratch && value.Op != Op.Load && value.Sort != Sort.Condition)
            Let(buffer.ElementName(start), value);
    }

    public void Assign(Buffer target, Buffer source) => Assign(target, Address(source, Passing.In));

    private void Assign(Buffer target, Value source)
    {
        Current.Statements.Add(new Assign(target, source));
        target.Known.Clear();
    }

    private Value Position(Value index) => index.Sort == Sort.Offset && !index.IsConstant ? index : Convert(index, Sort.Index);

    private Value Address(Buffer buffer, Passing passing)
    {
        if (passing is Passing.Out or Passing.OutValue or Passing.WriteSpan)
            buffer.Known.Clear();
        return Record(new Value(this, Op.Address, Sort.Nothing, buffer.Locator) { Buffer = buffer, Passing = passing });
    }

    private Buffer Struct(string name, BufferKind kind, Layout layout, Passing passing) => Track(new Buffer(name, kind, Sort.Number, layout.Fields.Count)
    {
        Layout = layout,
        Passing = passing,
        IsFrozen = passing is Passing.In or Passing.Self,
        ElementName = slot => passing == Passing.Self || name == "a"
            ? layout.Fields[slot].ToLowerInvariant()
            : name + (layout.IsVector ? $"{slot + 1}" : layout.Fields[slot].Substring(1)),
    });

    private Buffer Track(Buffer buffer)
    {
        buffers.Add(buffer);
        return buffer;
    }
}

/// <summary>A value that loops and branches can change.</summary>
internal sealed class Variable(Kernel kernel, Buffer buffer)
{
    public Buffer Buffer => buffer;

    public Value Value
    {
        get => kernel.Load(buffer, 0);
        set => kernel.Store(buffer, 0, value);
    }
}
