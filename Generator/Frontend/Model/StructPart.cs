namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>How much of a struct's form in System.Text.Json the user has decided.</summary>
internal enum JsonChoice
{
    None,

    /// <summary>The struct has an attribute, such as JsonNumberHandling, that the serializer refuses beside a converter.</summary>
    MemberWise,

    /// <summary>The struct names a converter.</summary>
    Own,
}

/// <summary>Whether properties of the user's may hold a struct's entries in JSON.</summary>
internal enum JsonProperties
{
    None,

    /// <summary>It has a settable array or string, say, through which the entries may have been stored.</summary>
    Read,

    /// <summary>An attribute asks for such a property, or for a constructor that takes one.</summary>
    Written,
}

/// <summary>A static member of an interface that the user lists and has not implemented.</summary>
/// <param name="Interface">The qualified name of the interface.</param>
/// <param name="Name">The sign of an operator, or the name of a property.</param>
/// <param name="Operands">The types of an operator's parameters. A property has none.</param>
/// <param name="Result">The type that it gives.</param>
internal sealed record InterfaceMember(string Interface, string Name, EquatableArray<string> Operands, string Result);

/// <summary>What the user's own part of a generated struct asks for.</summary>
/// <param name="Key">The name of a nested struct, or nothing for the user's type itself.</param>
internal sealed record StructPart(string Key)
{
    public JsonChoice Json { get; init; }

    public JsonProperties Properties { get; init; }

    public bool HasJsonConstructor { get; init; }

    public bool HasUnmappedMemberHandling { get; init; }

    public bool IsSerializable { get; init; }

    public bool IsXmlSerializable { get; init; }

    public bool HasDataContract { get; init; }

    /// <summary>Whether it implements an interface that takes the place of a data contract.</summary>
    public bool SerializesItself { get; init; }

    /// <summary>Whether its only Equals for its own type takes it by reference, which IEquatable does not.</summary>
    public bool HasOnlyEqualsByReference { get; init; }

    public EquatableArray<InterfaceMember> Unimplemented { get; init; } = new([]);
}
