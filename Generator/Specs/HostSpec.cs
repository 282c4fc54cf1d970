namespace FixedMatrix.Generator.Specs;

/// <summary>A partial type, as its declaration must be repeated: <c>record struct</c>, <c>Outer</c>, <c>&lt;T&gt;</c>.</summary>
internal sealed record TypeSpec(string Keyword, string Name, string TypeParameters = "")
{
    public string Reference => Name + TypeParameters;
}

/// <summary>What the user's framework offers.</summary>
internal sealed record PlatformSpec(bool HasIntrinsics, bool HasNumericsTypes);

/// <summary>The user's type that receives generated members, and what surrounds it.</summary>
/// <param name="Namespace">Empty for the global one.</param>
/// <param name="Types">From the outermost to the type itself.</param>
/// <param name="Members">What the user declared in it.</param>
/// <param name="TakenNames">Framework type names that mean something else here, and so must stay qualified.</param>
/// <param name="Platform">The user's framework.</param>
internal sealed record HostSpec(string Namespace, EquatableArray<TypeSpec> Types, UserMembers Members, EquatableArray<string> TakenNames, PlatformSpec Platform)
{
    public TypeSpec Type => Types[Types.Count - 1];

    public bool IsRecord => Type.Keyword.StartsWith("record", StringComparison.Ordinal);
}

/// <summary>A spec whose code goes into a type of the user's.</summary>
internal interface IHosted
{
    HostSpec Host { get; }
}
