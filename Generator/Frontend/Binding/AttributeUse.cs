using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>One use of an attribute: its arguments, and where each stands in the source, if there is source.</summary>
internal sealed class AttributeUse(AttributeData data)
{
    private readonly AttributeSyntax? syntax = data.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;

    public string Name => data.AttributeClass?.Name ?? "";

    public Location Location => syntax?.GetLocation() ?? Location.None;

    /// <summary>False for a half-typed attribute, which the compiler reports by itself.</summary>
    public bool IsComplete =>
        data.AttributeConstructor is { } constructor && data.ConstructorArguments.Length == constructor.Parameters.Length
        && data.ConstructorArguments.Concat(data.NamedArguments.Select(named => named.Value)).All(IsBound);

    /// <summary>An argument. An array is a list of its items.</summary>
    public object? this[int position] => ValueOf(data.ConstructorArguments[position]);

    public object? this[string name] => ValueOf(data.NamedArguments.FirstOrDefault(named => named.Key == name).Value);

    /// <summary>The uses of the package's attributes on a symbol.</summary>
    public static List<AttributeUse> On(ISymbol symbol) =>
    [
        .. from data in symbol.GetAttributes()
           where data.AttributeClass?.ContainingNamespace is { Name: "FixedMatrix", ContainingNamespace.IsGlobalNamespace: true }
           select new AttributeUse(data),
    ];

    public bool Is(AttributeData other) => other.ApplicationSyntaxReference?.GetSyntax() == syntax;

    public Location LocationOf(int position) => Argument(position)?.GetLocation() ?? Location;

    public Location LocationOf(string name) => Argument(name)?.GetLocation() ?? Location;

    public Location LocationIn(int position, Spot spot) => StringSpots.Find(Argument(position), spot) ?? Location;

    public Location LocationIn(string name, Spot spot) => StringSpots.Find(Argument(name), spot) ?? Location;

    private static bool IsBound(TypedConstant argument) => argument.Kind switch
    {
        TypedConstantKind.Error => false,
        TypedConstantKind.Array => argument.IsNull || argument.Values.All(IsBound),
        _ => argument.Value is not IErrorTypeSymbol,
    };

    private static object? ValueOf(TypedConstant argument) => argument switch
    {
        { IsNull: true } => null,
        { Kind: TypedConstantKind.Array } => argument.Values.Select(ValueOf).ToList(),
        _ => argument.Value,
    };

    private ExpressionSyntax? Argument(string name) =>
        syntax?.ArgumentList?.Arguments.FirstOrDefault(argument =>
            (argument.NameEquals?.Name ?? argument.NameColon?.Name)?.Identifier.ValueText == name)?.Expression;

    private ExpressionSyntax? Argument(int position) =>
        Argument(data.AttributeConstructor!.Parameters[position].Name)
        ?? syntax?.ArgumentList?.Arguments.Where(argument => argument.NameEquals is null).ElementAtOrDefault(position)?.Expression;
}
