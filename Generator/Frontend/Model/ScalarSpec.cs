namespace FixedMatrix.Generator.Frontend.Model;

internal enum ScalarKind
{
    Single,
    Double,
    Complex,
    SingleLanes,
    DoubleLanes,

    /// <summary>Its division truncates.</summary>
    Integer,
    Decimal,

    /// <summary>A struct of the user's, with the operators of a field.</summary>
    Custom,
}

/// <summary>The type of an entry.</summary>
internal sealed record ScalarSpec(ScalarKind Kind, string TypeName, bool IsOrdered = true, bool IsUnmanaged = true)
{
    public static ScalarSpec Single { get; } = new(ScalarKind.Single, "float");

    public static ScalarSpec Double { get; } = new(ScalarKind.Double, "double");

    /// <summary>Every scalar that is known by name.</summary>
    public static IReadOnlyList<ScalarSpec> Known { get; } =
    [
        Single,
        Double,
        new(ScalarKind.Complex, "global::System.Numerics.Complex", IsOrdered: false),
        new(ScalarKind.SingleLanes, "global::System.Numerics.Vector<float>"),
        new(ScalarKind.DoubleLanes, "global::System.Numerics.Vector<double>"),
        new(ScalarKind.Integer, "int"),
        new(ScalarKind.Integer, "long"),
        new(ScalarKind.Integer, "global::System.Int128") { HasCheckedOperators = true },
        new(ScalarKind.Integer, "global::System.Numerics.BigInteger", IsUnmanaged: false),
        new(ScalarKind.Decimal, "decimal"),
    ];

    /// <summary>Whether its arithmetic calls <c>operator checked</c>, which older versions of C# cannot.</summary>
    public bool HasCheckedOperators { get; init; }

    /// <summary>Its name for a message.</summary>
    public string PlainName => TypeName.Replace("global::", "");

    /// <summary>Whether it is <c>float</c> or <c>double</c>.</summary>
    public bool IsReal => Kind is ScalarKind.Single or ScalarKind.Double;

    public bool IsLanes => Kind is ScalarKind.SingleLanes or ScalarKind.DoubleLanes;

    public bool CanDivide => Kind != ScalarKind.Integer;

    /// <summary>The width of its floating-point parts, or 0.</summary>
    public int Bits => Kind switch
    {
        ScalarKind.Single or ScalarKind.SingleLanes => 32,
        ScalarKind.Double or ScalarKind.DoubleLanes or ScalarKind.Complex => 64,
        _ => 0,
    };
}
