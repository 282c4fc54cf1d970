namespace FixedMatrix.Generator.Compiler.Ir;

internal enum BufferKind
{
    /// <summary>Working memory. It costs nothing unless it is really read.</summary>
    Scratch,

    /// <summary>A struct that lives in the routine.</summary>
    Local,

    /// <summary>Memory of the caller's. An output may be the same memory as an input.</summary>
    Parameter,
}

/// <summary>Consecutive values in memory.</summary>
/// <param name="name">What it is called.</param>
/// <param name="kind">Where it lives.</param>
/// <param name="sort">The sort of an element.</param>
/// <param name="length">A constant, or an expression over the function's inputs.</param>
internal sealed class Buffer(string name, BufferKind kind, Sort sort, Node length)
{
    public string Name { get; } = name;

    public BufferKind Kind { get; } = kind;

    public Sort Sort { get; } = sort;

    public Node Length { get; } = length;

    /// <summary>The struct, where the buffer is one, or a span of them.</summary>
    public Layout? Layout { get; init; }

    public Passing Passing { get; init; }

    /// <summary>The span in which this struct lies. Every access then has the struct's index as its last operand.</summary>
    public Buffer? Container { get; init; }

    /// <summary>Whether scratch must start at a cache line.</summary>
    public bool IsAligned { get; init; }

    /// <summary>Whether <see cref="ElementName"/> names the vector that an element is part of.</summary>
    public bool IsNamedByVectors { get; init; }

    /// <summary>A name for each element.</summary>
    public Func<int, string> ElementName { get; init; } = _ => name;

    /// <summary>Whether the function never writes it.</summary>
    public bool IsInput => Kind == BufferKind.Parameter && Container is null && !Passing.Writes();

    public Buffer With(string otherName, Sort otherSort) => new(otherName, Kind, otherSort, Length)
    {
        Layout = Layout,
        Passing = Passing,
        Container = Container,
        IsAligned = IsAligned,
        IsNamedByVectors = IsNamedByVectors,
        ElementName = ElementName,
    };
}
