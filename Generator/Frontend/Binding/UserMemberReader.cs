using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>
/// Reads the members of the user's that could replace a generated one. No other may count, or adding it would regenerate.
/// </summary>
internal static class UserMemberReader
{
    public static UserMembers Read(INamedTypeSymbol type)
    {
        var signatures = Signatures(type, "").Concat(type.GetTypeMembers().SelectMany(nested => Signatures(nested, nested.Name)));
        return new UserMembers(new(signatures.OrderBy(signature => signature, StringComparer.Ordinal)));
    }

    private static IEnumerable<string> Signatures(INamedTypeSymbol type, string owner)
    {
        var members = type.GetMembers().Where(MayReplace).ToList();

        // Overloads cannot differ only in 'in', 'ref' and 'out', so such a method also has a signature in which all three
        // are alike.
        var byReference = members.OfType<IMethodSymbol>()
            .Where(method => method.MethodKind == MethodKind.Ordinary)
            .Select(method => UserMembers.Signature(owner, method.Name, Types(method.Parameters, marksIn: true)));
        return members.Select(member => Signature(member, owner)).Union(byReference);
    }

    private static bool MayReplace(ISymbol member) => !member.IsImplicitlyDeclared && member switch
    {
        IMethodSymbol { AssociatedSymbol: not null } or IMethodSymbol { Arity: > 0 } => false,
        IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.Conversion or MethodKind.UserDefinedOperator } => true,
        IPropertySymbol { IsIndexer: true } => true,
        _ => MemberCatalogue.Contains(member.Name),
    };

    private static string Signature(ISymbol member, string owner) => member switch
    {
        IMethodSymbol { MethodKind: MethodKind.Conversion } conversion =>
            UserMembers.Signature(
                owner, "operator", Types(conversion.Parameters).Append(ScalarReader.NameOf(conversion.ReturnType))),
        IMethodSymbol method => UserMembers.Signature(owner, SignOf(method) ?? method.Name, Types(method.Parameters)),
        IPropertySymbol { IsIndexer: true } indexer => UserMembers.Signature(owner, UserMembers.Indexer, Types(indexer.Parameters)),
        _ => UserMembers.Signature(owner, member.Name, null),
    };

    private static string? SignOf(IMethodSymbol method) =>
        method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is OperatorDeclarationSyntax syntax
            && !method.Name.Contains("Checked")
            ? syntax.OperatorToken.Text
            : null;

    private static IEnumerable<string> Types(IEnumerable<IParameterSymbol> parameters, bool marksIn = false) =>
        parameters.Select(parameter =>
    {
        var isMarked = marksIn ? parameter.RefKind != RefKind.None : parameter.RefKind is RefKind.Out or RefKind.Ref;
        return (isMarked ? "ref " : "") + ScalarReader.NameOf(parameter.Type);
    });
}
