namespace FixedMatrix.Generator.Compiler.Ir;

/// <summary>
/// A number, index or condition. A leaf stands by itself, and any other node is computed once, where a <see cref="Define"/>
/// says so. After naming, nodes are expression trees that are computed where they are used.
/// </summary>
internal sealed class Node(Op op, Sort sort, params Node[] operands)
{
    public Op Op { get; } = op;

    public Sort Sort { get; } = sort;

    public IReadOnlyList<Node> Operands { get; } = operands;

    public double Constant { get; init; }

    /// <summary>The name of an input or a variable, or of a constant that has one.</summary>
    public string? Name { get; init; }

    /// <summary>The lane numbers of a shuffle.</summary>
    public IReadOnlyList<int> Order { get; init; } = [];

    /// <summary>The buffer of a load, an address or a length.</summary>
    public Buffer? Buffer { get; init; }

    /// <summary>A <see cref="Routine"/>, a <see cref="Service"/>, a <see cref="Refusal"/> or a <see cref="Procedure"/>.</summary>
    public object? Callee { get; init; }

    /// <summary>How an address is handed over.</summary>
    public Passing Passing { get; init; }

    public bool IsConstant => Op == Op.Constant;

    public bool IsLeaf => Op is Op.Constant or Op.Input or Op.Variable;

    /// <summary>Whether it depends on its operands alone, and does nothing else.</summary>
    public bool IsPure => Op is not (Op.Load or Op.Address or Op.Length or Op.Call);

    /// <summary>The value of an index that is a constant.</summary>
    public int Known => IsConstant ? (int)Constant : throw new InvalidOperationException("The index is known only at run time.");

    public Node this[int operand] => Operands[operand];

    public static Node Of(double constant, Sort sort, string? name = null) =>
        new(Op.Constant, sort) { Constant = constant, Name = name };

    public bool Is(double constant) => IsConstant && Constant == constant;

    /// <summary>The same operation on other operands, and maybe of another sort or buffer.</summary>
    public Node With(Node[] others, Sort? otherSort = null, Buffer? otherBuffer = null) => new(Op, otherSort ?? Sort, others)
    {
        Constant = Constant,
        Name = Name,
        Order = Order,
        Buffer = otherBuffer ?? Buffer,
        Callee = Callee,
        Passing = Passing,
    };
}
