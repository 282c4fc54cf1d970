namespace FixedMatrix.Generator.Compiler.Ir;

// The statements that only naming makes.

/// <summary>Sets a variable. Without a value it only declares one.</summary>
internal sealed class SetVariable(Node variable, bool declares, params Node[] value) : Statement(value)
{
    public Node Variable { get; } = variable;

    public bool Declares { get; } = declares;

    /// <summary>Whether it is surely set before it is read, and so need not start as zero.</summary>
    public bool IsSetLater { get; init; }
}

/// <summary>Declares a constant that has a name.</summary>
internal sealed class DeclareConstant(Node constant) : Statement
{
    public Node Constant { get; } = constant;
}

/// <summary>Sets aside scratch or a local struct.</summary>
internal sealed class Allocate(Buffer buffer) : Statement
{
    public Buffer Buffer { get; } = buffer;

    /// <summary>Whether the first thing that happens to it is that all of it is set.</summary>
    public bool IsAssignedWhole { get; init; }

    /// <summary>A second name that is free, for a scalar whose memory needs a holder.</summary>
    public string HolderName { get; init; } = "";
}

/// <summary>Counts as setting an output, and leaves it alone, since it may also be an input.</summary>
internal sealed class LeaveUnset(Parameter output) : Statement
{
    public Parameter Output { get; } = output;
}
