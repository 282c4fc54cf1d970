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

/// <summary>A field or a property on the way into a struct of the user's.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsProperty">Whether reading it gives a copy, which must be stored back once it is changed.</param>
/// <param name="IsSetByCopy">Whether it can be set only in a copy of its struct.</param>
internal sealed record StructMember(string Name, bool IsProperty, bool IsSetByCopy);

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

    /// <summary>The buffer in which it lies, where it is only a view of that. A view is made anew for each use.</summary>
    public Buffer? Owner { get; init; }

    /// <summary>The way from the owner to it.</summary>
    public IReadOnlyList<StructMember> Path { get; init; } = [];

    /// <summary>Whether it sees the bytes of its owner, or of its container from one struct on, as values of its own sort.</summary>
    public bool IsRaw { get; init; }

    /// <summary>Whether it holds an index as an unsigned integer, of which the largest are read as negative.</summary>
    public bool IsUnsigned { get; init; }

    /// <summary>The variable that its accesses touch.</summary>
    public Buffer Root => Owner ?? this;

    /// <summary>Whether scratch must start at a cache line.</summary>
    public bool IsAligned { get; init; }

    /// <summary>Whether it is lengthened to end the stack at a cache line, for the sake of the kernels that are called next.</summary>
    public bool AlignsStack { get; init; }

    /// <summary>Whether <see cref="ElementName"/> names the vector that an element is part of.</summary>
    public bool IsNamedByVectors { get; init; }

    /// <summary>A name for each element.</summary>
    public Func<int, string> ElementName { get; init; } = _ => name;

    /// <summary>Whether the function never writes it.</summary>
    public bool IsInput => Kind == BufferKind.Parameter && Container is null && !Passing.Writes();

    public Buffer With(string otherName, Sort otherSort, Buffer? otherOwner = null) => new(otherName, Kind, otherSort, Length)
    {
        Owner = otherOwner ?? Owner,
        Path = Path,
        IsRaw = IsRaw,
        IsUnsigned = IsUnsigned,
        Layout = Layout,
        Passing = Passing,
        Container = Container,
        IsAligned = IsAligned,
        AlignsStack = AlignsStack,
        IsNamedByVectors = IsNamedByVectors,
        ElementName = ElementName,
    };
}
