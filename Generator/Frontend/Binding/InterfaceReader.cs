using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Finds the operators and identities that a struct's interfaces ask for, such as those of System.Numerics.</summary>
internal static class InterfaceReader
{
    private static readonly Dictionary<string, string> Signs = new()
    {
        [WellKnownMemberNames.AdditionOperatorName] = "+",
        [WellKnownMemberNames.SubtractionOperatorName] = "-",
        [WellKnownMemberNames.MultiplyOperatorName] = "*",
        [WellKnownMemberNames.DivisionOperatorName] = "/",
        [WellKnownMemberNames.UnaryPlusOperatorName] = "+",
        [WellKnownMemberNames.UnaryNegationOperatorName] = "-",
        [WellKnownMemberNames.EqualityOperatorName] = "==",
        [WellKnownMemberNames.InequalityOperatorName] = "!=",
    };

    public static IEnumerable<InterfaceMember> Unimplemented(INamedTypeSymbol type)
    {
        foreach (var member in type.AllInterfaces.SelectMany(contract => contract.GetMembers()))
        {
            if (member is { IsStatic: true, IsAbstract: true } && Describe(member) is { } wanted && !IsImplemented(member, type))
                yield return wanted;
        }
    }

    // An operator that takes its operands with 'in' is implemented by the generated one as it stands.
    private static InterfaceMember? Describe(ISymbol member)
    {
        var contract = NameOf(member.ContainingType);
        return member switch
        {
            IMethodSymbol method when Signs.TryGetValue(method.Name, out var sign) && TakesValues(method) =>
                new(contract, sign, new(method.Parameters.Select(parameter => NameOf(parameter.Type))), NameOf(method.ReturnType)),
            IPropertySymbol { Name: "AdditiveIdentity" or "MultiplicativeIdentity", SetMethod: null } identity =>
                new(contract, identity.Name, new([]), NameOf(identity.Type)),
            _ => null,
        };
    }

    // The compiler cannot match a signature that has a type yet to be generated, so names are compared too.
    private static bool IsImplemented(ISymbol wanted, INamedTypeSymbol type) =>
        type.FindImplementationForInterfaceMember(wanted) is not null
        || type.GetMembers().Any(own => own.Name.Split('.').Last() == wanted.Name && HaveSameOperands(own, wanted));

    private static bool HaveSameOperands(ISymbol own, ISymbol wanted) => (own, wanted) switch
    {
        (IMethodSymbol a, IMethodSymbol b) => TakesValues(a) && OperandNames(a).SequenceEqual(OperandNames(b)),
        (IPropertySymbol a, IPropertySymbol b) => a.Type.Name == b.Type.Name,
        _ => false,
    };

    private static IEnumerable<string> OperandNames(IMethodSymbol method) =>
        method.Parameters.Select(parameter => parameter.Type.Name);

    private static bool TakesValues(IMethodSymbol method) => method.Parameters.All(parameter => parameter.RefKind == RefKind.None);

    // Until the nested Vector is generated, its bare name may bind to the static class of System.Numerics.
    private static string NameOf(ITypeSymbol type)
    {
        if (type.IsStatic)
            return type.Name;
        var full = ScalarReader.NameOf(type);
        if (type is not INamedTypeSymbol generic || !generic.TypeArguments.Any(argument => argument.IsStatic))
            return full;
        var qualifier = full.Substring(0, full.LastIndexOf(type.Name + "<", StringComparison.Ordinal));
        return $"{qualifier}{type.Name}<{string.Join(", ", generic.TypeArguments.Select(NameOf))}>";
    }
}
