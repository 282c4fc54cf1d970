using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

// Loads and stores. Forwarding later removes those that written-out code does not need.
internal sealed partial class Kernel
{
    /// <summary>For each struct in a span, its index.</summary>
    private readonly Dictionary<Buffer, Node> locators = [];
    private readonly HashSet<Buffer> frozen = [];

    public Buffer Scratch(string name, Sort sort, Dimension length, Func<int, string>? elementName = null)
    {
        cancellation.ThrowIfCancellationRequested();
        return new Buffer(name, BufferKind.Scratch, sort, length.Expression)
        {
            ElementName = elementName ?? (index => length == 1 ? name : $"{name}{index + 1}"),
        };
    }

    public Buffer Local(string name, Layout layout) => Struct(name, BufferKind.Local, layout, Passing.Out);

    /// <summary>One struct or number in a span of them.</summary>
    public Buffer Element(Buffer span, Value index)
    {
        var element = new Buffer(span.Name, BufferKind.Parameter, span.Sort, Node.Of(span.Layout?.Fields.Count ?? 1, Sort.Index))
        {
            Layout = span.Layout,
            Passing = span.Passing == Passing.ReadSpan ? Passing.In : Passing.Out,
            Container = span,
            ElementName = slot => FieldName(span.Name, span.Layout, slot),
        };
        locators[element] = Convert(index, Sort.Index).Node;
        return element;
    }

    /// <summary>The memory of a span from one struct on, as numbers. Nothing checks the index.</summary>
    public Buffer Words(Buffer span, Value first)
    {
        var words = new Buffer(span.Name, BufferKind.Parameter, Sort.Number, Node.Of(0, Sort.Index))
        {
            Passing = Passing.WriteFirst,
            Container = span,
            IsRaw = true,
        };
        locators[words] = Convert(first, Sort.Index).Node;
        return words;
    }

    /// <summary>The memory of some numbers, as indices.</summary>
    public static Buffer AsIndices(Buffer numbers) =>
        new(numbers.Name, BufferKind.Parameter, Sort.Index, numbers.Length)
        {
            Passing = numbers.Passing,
            Owner = numbers,
            IsRaw = true,
        };

    /// <summary>What a path leads to in a struct.</summary>
    /// <param name="owner">The struct.</param>
    /// <param name="path">The way there.</param>
    /// <param name="like">A buffer of the name and the type that it has.</param>
    /// <param name="isWritten">Whether the view is for setting it.</param>
    public Buffer Member(Buffer owner, IReadOnlyList<StructMember> path, Buffer like, bool isWritten)
    {
        var member = new Buffer(like.Name, BufferKind.Parameter, like.Sort, like.Length)
        {
            Layout = like.Layout,
            IsUnsigned = like.IsUnsigned,
            Passing = isWritten ? Passing.Ref : Passing.In,
            Container = owner.Container,
            Owner = owner,
            Path = path,
            ElementName = slot => FieldName(like.Name, like.Layout, slot),
        };
        if (owner.Container is not null)
            locators[member] = locators[owner];
        return member;
    }

    /// <summary>An index that is known to be in bounds, which spares its accesses their checks.</summary>
    public Value Offset(Value index) => Convert(index, Sort.Offset);

    public Variable Variable(string name, Value initial) =>
        new(this, Scratch(name, initial.Sort == Sort.Literal ? Sort.Index : initial.Sort, 1)) { Value = initial };

    /// <summary>The length that the caller gave a span.</summary>
    public Value Length(Buffer span) => Record(new Node(Op.Length, Sort.Index) { Buffer = span });

    /// <summary>How many elements of a buffer the kernel may use.</summary>
    public Dimension Extent(Buffer buffer) => new(this, buffer.Length);

    /// <summary>Reads one element, or a vector of consecutive ones.</summary>
    public Value Load(Buffer buffer, Value index, int lanes = 1)
    {
        var sort = lanes == 1 ? buffer.Sort : buffer.Sort with { Lanes = lanes };
        return Record(new Node(Op.Load, sort, Located(buffer, Position(index))) { Buffer = buffer });
    }

    public void Store(Buffer buffer, Value index, Value value)
    {
        var stored = Convert(value, value.Sort.IsVector ? buffer.Sort with { Lanes = value.Sort.Lanes } : buffer.Sort);
        blocks.Add(new Store(buffer, Located(buffer, Position(index), stored.Node)));
    }

    public void Assign(Buffer target, Buffer source) => Assign(target, Address(source, Passing.In));

    /// <summary>Promises that a buffer is not written again.</summary>
    public void Freeze(Buffer buffer)
    {
        frozen.Add(buffer);
        blocks.Add(new Freeze(buffer));
    }

    /// <summary>Has a buffer read from memory from here on. It may then be written again.</summary>
    public void Spill(Buffer buffer)
    {
        frozen.Remove(buffer);
        blocks.Add(new Spill(buffer));
    }

    /// <summary>What a field of a struct of this name is called once it is in a variable.</summary>
    public static string FieldName(string name, Layout? layout, int slot)
    {
        var stem = char.IsDigit(name[name.Length - 1]) ? name + "_" : name;
        return layout switch
        {
            null => name,
            { IsScattered: false } when name == "a" => layout.Fields[slot].ToLowerInvariant(),
            { IsVector: true } or { IsScattered: true } => $"{stem}{slot + 1}",
            _ => stem + layout.Fields[slot].Substring(1),
        };
    }

    private Buffer Struct(string name, BufferKind kind, Layout layout, Passing passing)
    {
        cancellation.ThrowIfCancellationRequested();
        return new Buffer(name, kind, Sort.Number, Node.Of(layout.Fields.Count, Sort.Index))
        {
            Layout = layout,
            Passing = passing,
            ElementName = slot => FieldName(name, layout, slot),
        };
    }

    private void Assign(Buffer target, Value source) => blocks.Add(new Assign(target, Located(target, source.Node)));

    private Node Position(Value index) =>
        (index.Sort == Sort.Offset && !index.IsConstant ? index : Convert(index, Sort.Index)).Node;

    private Node[] Located(Buffer buffer, params Node[] operands) =>
        buffer.Container is null ? operands : [.. operands, locators[buffer]];

    private Value Address(Buffer buffer, Passing passing) =>
        Record(new Node(Op.Address, Sort.Nothing, Located(buffer)) { Buffer = buffer, Passing = passing });
}
