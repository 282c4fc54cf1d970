namespace FixedMatrix.Generator.Compiler.Ir;

internal abstract class Statement(params Node[] operands)
{
    public IReadOnlyList<Node> Operands { get; } = operands;

    /// <summary>The nodes that it needs.</summary>
    public virtual IReadOnlyList<Node> Reads => Operands;

    /// <summary>The same statement on other operands.</summary>
    public virtual Statement With(Node[] others) => this;
}

/// <summary>Computes a node.</summary>
internal sealed class Define(Node node) : Statement
{
    public Node Node { get; } = node;

    public override IReadOnlyList<Node> Reads => Node.Operands;
}

/// <summary>Names a node, and does not keep it alive. The first label wins.</summary>
/// <param name="node">The node.</param>
/// <param name="name">Its name.</param>
/// <param name="isHint">
/// Whether the name is only for a node that turns out to need one. If not, the node is a step of its own.
/// </param>
internal sealed class Label(Node node, string name, bool isHint = false) : Statement(node)
{
    public Node Node => Operands[0];

    public string Name { get; } = name;

    public bool IsHint { get; } = isHint;

    public override Statement With(Node[] others) => new Label(others[0], Name, IsHint);
}

/// <summary>Starts a region, which lasts to the next note or to the end of the block.</summary>
internal sealed class Note(string text) : Statement
{
    public string Text { get; } = text;
}

/// <summary>Takes the index and the value, and for a struct in a span its place.</summary>
internal sealed class Store(Buffer buffer, params Node[] operands) : Statement(operands)
{
    public Buffer Buffer { get; } = buffer;

    public Node Index => Operands[0];

    public Node Value => Operands[1];

    /// <summary>How many elements it covers.</summary>
    public int Width => Value.Sort.Lanes / Buffer.Sort.Lanes;

    public override Statement With(Node[] others) => new Store(Buffer, others);
}

/// <summary>Sets a whole struct from an address or a call, converting between a structured type and its dense one.</summary>
internal sealed class Assign(Buffer target, params Node[] operands) : Statement(operands)
{
    public Buffer Target { get; } = target;

    public Node Source => Operands[0];

    /// <summary>After naming, whether the struct is declared here.</summary>
    public bool Declares { get; init; }

    public override Statement With(Node[] others) => new Assign(Target, others);
}

/// <summary>Says that a buffer is not written from here on, so that what is known of it also holds inside loops.</summary>
internal sealed class Freeze(Buffer buffer) : Statement
{
    public Buffer Buffer { get; } = buffer;
}

/// <summary>Says that a buffer is to be read from memory from here on, and may be written again.</summary>
internal sealed class Spill(Buffer buffer) : Statement
{
    public Buffer Buffer { get; } = buffer;
}

internal sealed class Return(params Node[] result) : Statement(result)
{
    public override Statement With(Node[] others) => new Return(others);
}

internal sealed class Break : Statement;

internal abstract class Compound(Block body, params Node[] operands) : Statement(operands)
{
    public Block Body { get; } = body;

    public abstract Compound With(Block otherBody, Node[] others);

    public Compound With(Block otherBody) => With(otherBody, [.. Operands]);
}

/// <summary>Counts from the first operand by <see cref="Step"/>: up to just below the second, or down to it.</summary>
internal sealed class Loop(Node counter, Node first, Node limit, int step, Block body) : Compound(body, first, limit)
{
    public Node Counter { get; } = counter;

    public int Step { get; } = step;

    /// <summary>Whether the limit is only a cap on an iteration that breaks off.</summary>
    public bool IsIteration { get; init; }

    public override Compound With(Block otherBody, Node[] others) =>
        new Loop(Counter, others[0], others[1], Step, otherBody) { IsIteration = IsIteration };
}

internal sealed class Branch(Node condition, Block body) : Compound(body, condition)
{
    public Node Condition => Operands[0];

    /// <summary>Whether the body lies off the usual path. On lanes, all of them take such a branch when one does.</summary>
    public bool IsRare { get; init; }

    public override Compound With(Block otherBody, Node[] others) => new Branch(others[0], otherBody) { IsRare = IsRare };
}

/// <summary>A run of statements that is compiled by itself. It sees the variables around it.</summary>
internal sealed class Part(Block body) : Compound(body)
{
    /// <summary>Given by naming.</summary>
    public string Name { get; init; } = "";

    /// <summary>Given by naming: the parameters and the memory that it cannot see, and must be handed.</summary>
    public IReadOnlyList<Parameter> Handed { get; init; } = [];

    public override Compound With(Block otherBody, Node[] others) => new Part(otherBody) { Name = Name, Handed = Handed };
}
