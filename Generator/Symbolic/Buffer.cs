namespace FixedMatrix.Generator.Symbolic;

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
internal sealed class Buffer(string name, BufferKind kind, Sort sort, int length)
{
    public string Name { get; } = name;

    public BufferKind Kind { get; } = kind;

    public Sort Sort { get; } = sort;

    public int Length { get; } = length;

    /// <summary>The struct, where the buffer is one, or a span of them.</summary>
    public Layout? Layout { get; init; }

    public Passing Passing { get; init; }

    /// <summary>The span of structs in which this struct lies, at the index in <see cref="Locator"/>.</summary>
    public Buffer? Container { get; init; }

    public Value[] Locator { get; init; } = [];

    /// <summary>A name for each element.</summary>
    public Func<int, string> ElementName { get; init; } = _ => name;

    /// <summary>Whether it is no longer written, so that what is known of it also holds inside loops.</summary>
    public bool IsFrozen { get; set; }

    /// <summary>The values last stored or loaded, by index, each with the block in which that happened.</summary>
    public Dictionary<int, (Value Value, Block Scope)> Known { get; } = [];
}
