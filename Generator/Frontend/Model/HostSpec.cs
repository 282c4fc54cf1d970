namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>A partial type, as its declaration must be repeated: <c>record struct</c>, <c>Outer</c>, <c>&lt;T&gt;</c>.</summary>
internal sealed record TypeSpec(string Keyword, string Name, string TypeParameters = "")
{
    public string Reference => Name + TypeParameters;
}

/// <summary>What the user's framework offers.</summary>
internal sealed record PlatformSpec(bool HasIntrinsics, bool HasNumericsTypes)
{
    /// <summary>Whether its vectors have a multiply-add that every machine runs as best it can.</summary>
    public bool HasPortableFma { get; init; }

    /// <summary>Whether the package's build has <c>MatrixJsonConverter</c>.</summary>
    public bool HasJsonConverter { get; init; }

    /// <summary>The major version of the project's System.Text.Json, or 0 where it has none from version 6 on.</summary>
    public int JsonVersion { get; init; }

    public bool HasDataContracts { get; init; }

    public bool HasXmlSerializer { get; init; }

    /// <summary>Whether both it and the language let one overload be preferred to another.</summary>
    public bool HasOverloadPriority { get; init; }

    /// <summary>Whether the language can pass an <c>in</c> argument to the framework's own loads.</summary>
    public bool HasReadOnlyReferences { get; init; }

    /// <summary>Whether a method may leave its stack memory uncleared, for which the project must allow unsafe code.</summary>
    public bool CanSkipClearing { get; init; }

    /// <summary>Whether the project is built with optimisation. If not, the JIT never optimises its code.</summary>
    public bool IsOptimized { get; init; }

    /// <summary>Whether the language has them. Only the outline for a project that is too old goes without.</summary>
    public bool HasNullableAnnotations { get; init; }
}

/// <summary>What the attributes around a formula's method mean for its code.</summary>
/// <param name="IsExcludedFromCoverage">Whether the user's half says so already.</param>
/// <param name="TouchesObsolete">Whether it, or a type in its signature, is obsolete.</param>
internal readonly record struct MethodTraits(bool IsExcludedFromCoverage, bool TouchesObsolete);

/// <summary>The user's type that receives generated members, and what surrounds it.</summary>
/// <param name="Namespace">Empty for the global one.</param>
/// <param name="Types">From the outermost to the type itself.</param>
/// <param name="Members">What the user declared in it.</param>
/// <param name="TakenNames">Framework type names that mean something else here, and so must stay qualified.</param>
/// <param name="Platform">The user's framework.</param>
internal sealed record HostSpec(
    string Namespace, EquatableArray<TypeSpec> Types, UserMembers Members, EquatableArray<string> TakenNames, PlatformSpec Platform)
{
    /// <summary>The user's part of a matrix, and of each nested struct that has one.</summary>
    public EquatableArray<StructPart> Parts { get; init; } = new([]);

    /// <summary>The user's own uses of names that later releases gave to members.</summary>
    public EquatableArray<NameClaim> Claims { get; init; } = new([]);

    /// <summary>The formula's method, where the code is for one.</summary>
    public MethodTraits Method { get; init; }

    public TypeSpec Type => Types[Types.Count - 1];

    public bool IsRecord => Type.Keyword.StartsWith("record", StringComparison.Ordinal);

    /// <summary>Whether a member that gives way must be left out.</summary>
    public bool IsClaimed(string owner, string name, int leastArguments, int mostArguments, bool takesText = false) =>
        Claims.Any(claim => claim.Covers(owner, name, leastArguments, mostArguments, takesText));

    /// <summary>The same for a nested type, which clashes with any other use of its name.</summary>
    public bool IsClaimed(string typeName) => Claims.Any(claim => claim.Name == typeName && claim.Owner is null or "");
}

/// <summary>A spec whose code goes into a type of the user's.</summary>
internal interface IHosted
{
    HostSpec Host { get; }
}
