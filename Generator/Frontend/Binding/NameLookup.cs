using System.Collections.Immutable;
using System.Globalization;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Finds a name of a formula in the C# around its method, as the compiler would.</summary>
internal sealed class NameLookup(SemanticModel model, int position)
{
    /// <summary>The constant that the start of a path names, or why what it names is none. Null where it names no value.</summary>
    public (string Name, Meaning Meaning)? Constant(IReadOnlyList<string> path)
    {
        INamespaceOrTypeSymbol? container = null;
        for (var length = 1; length <= path.Count; length++)
        {
            var (step, name) = (path[length - 1], string.Join(".", path.Take(length)));
            var values = Symbols(container, step).Where(symbol => symbol is IFieldSymbol or IPropertySymbol).ToList();
            var inner = length < path.Count ? Container(container, step) : null;
            if (values.Exists(symbol => symbol is IFieldSymbol { IsConst: true }) || (values.Count > 0 && inner is null))
                return (name, MeaningOf(values));
            if (inner is null)
                return container is null ? null : (name, Missing(container, step));
            container = inner;
        }

        return null;
    }

    /// <summary>The methods that a call may mean. If there are none, maybe why.</summary>
    public (List<IMethodSymbol> Methods, Meaning? Fault) Methods(string name)
    {
        var path = name.Split('.');
        INamespaceOrTypeSymbol? container = null;
        foreach (var step in path.Take(path.Length - 1))
        {
            if ((container = Container(container, step)) is null)
                return ([], null);
        }

        List<IMethodSymbol> methods = [.. Symbols(container, path.Last()).OfType<IMethodSymbol>()];
        return (methods, container is null ? null : Missing(container, path.Last()));
    }

    private static Meaning.Unfit Missing(INamespaceOrTypeSymbol container, string name) => new(container.GetMembers(name).Any()
        ? "cannot be used from here: make it internal or public"
        : $"is not found: check that {container.Name} has such a constant or formula, and that it is public");

    private static Meaning MeaningOf(List<ISymbol> values) => values switch
    {
        [IFieldSymbol { ConstantValue: bool holds }] => new Meaning.Truth(holds),
        [IFieldSymbol { ConstantValue: decimal exact }] when !SurvivesAsDouble(exact) =>
            new Meaning.Unfit("has more digits than a formula keeps: pass it as a parameter, or declare it double"),
        [IFieldSymbol { ConstantValue: not (null or string or char) and var number, Type.TypeKind: not TypeKind.Enum }] =>
            new Meaning.Constant(Convert.ToDouble(number, CultureInfo.InvariantCulture)),
        [IFieldSymbol { IsConst: true }] => new Meaning.Unfit("is a constant, but no number: give it a type such as int or double"),
        [_] => new Meaning.Unfit("is no constant, so a formula cannot read it: declare it const, or pass it as a parameter"),
        _ => new Meaning.Unfit("has several meanings here: write its class before it"),
    };

    private static bool SurvivesAsDouble(decimal number)
    {
        var text = ((double)number).ToString("R", CultureInfo.InvariantCulture);
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var kept) && kept == number;
    }

    private ImmutableArray<ISymbol> Symbols(INamespaceOrTypeSymbol? container, string name) =>
        model.LookupSymbols(position, container, name);

    private INamespaceOrTypeSymbol? Container(INamespaceOrTypeSymbol? outer, string name)
    {
        if (outer is null && name is "float" or "double" or "int")
        {
            return model.GetSpeculativeTypeInfo(
                position, SyntaxFactory.ParseTypeName(name), SpeculativeBindingOption.BindAsTypeOrNamespace).Type;
        }

        return model.LookupNamespacesAndTypes(position, outer, name)
            .Where(symbol => symbol is not INamedTypeSymbol { Arity: > 0 }).ToList() switch
        {
            [IAliasSymbol alias] => alias.Target,
            [INamespaceOrTypeSymbol only] => only,
            _ => null,
        };
    }
}
