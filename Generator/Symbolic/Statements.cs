namespace FixedMatrix.Generator.Symbolic;

/// <summary>A list of statements and the scope of the values that they define.</summary>
internal sealed class Block(Block? parent)
{
    public Block? Parent { get; } = parent;

    public List<Statement> Statements { get; set; } = [];

    /// <summary>Whether statements are still being added, so that its values may be used.</summary>
    public bool IsOpen { get; set; } = true;

    /// <summary>Every statement at any depth, in order.</summary>
    public List<Statement> Flatten()
    {
        var all = new List<Statement>();
        AddTo(all);
        return all;
    }

    private void AddTo(List<Statement> all)
    {
        foreach (var statement in Statements)
        {
            all.Add(statement);
            (statement as Compound)?.Body.AddTo(all);
        }
    }
}

internal abstract class Statement(params Value[] operands)
{
    public Value[] Operands { get; } = operands;
}

internal sealed class Define(Value value) : Statement(value.Operands)
{
    public Value Value { get; } = value;
}

/// <summary>A one-line explanation of the step that follows.</summary>
internal sealed class Note(string text) : Statement
{
    public string Text { get; } = text;
}

internal sealed class Store(Buffer buffer, Value index, Value value) : Statement([index, value, .. buffer.Locator])
{
    public Buffer Buffer { get; } = buffer;

    public Value Index => Operands[0];

    public Value Value => Operands[1];
}

/// <summary>Sets a whole struct from an address or a call, converting between a structured type and its dense one.</summary>
internal sealed class Assign(Buffer target, Value source) : Statement([source, .. target.Locator])
{
    public Buffer Target { get; } = target;

    public Value Source => Operands[0];
}

internal sealed class Return(params Value[] result) : Statement(result);

internal sealed class Break : Statement;

internal abstract class Compound(Block body, params Value[] operands) : Statement(operands)
{
    public Block Body { get; } = body;
}

/// <summary>Counts from the first operand by <see cref="Step"/>: up to just below the second, or down to it.</summary>
internal sealed class Loop(Value counter, Value first, Value limit, int step, Block body) : Compound(body, first, limit)
{
    public Value Counter { get; } = counter;

    public int Step { get; } = step;

    /// <summary>Whether the limit is only a cap on an iteration to convergence.</summary>
    public bool IsIteration { get; init; }
}

internal sealed class Branch(Value condition, Block body) : Compound(body, condition)
{
    /// <summary>Whether the body lies off the usual path.</summary>
    public bool IsRare { get; init; }
}
