using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Reads a struct that has a matrix attribute.</summary>
internal static class MatrixReader
{
    /// <summary>Null where another call answers for the type, or the compiler already complains.</summary>
    public static MatrixSpec? Read(GeneratorAttributeSyntaxContext context)
    {
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Struct } type)
            return null;
        var uses = AttributeUse.On(type).FindAll(ShapeReader.DeclaresMatrix);
        if (uses.Count == 0 || !context.Attributes.Any(uses[0].Is) || !uses[0].IsComplete)
            return null;
        if (uses.Any(use => use.Name != uses[0].Name))
            throw new DeclarationException(Errors.SeveralAttributes, uses[1].Location, type.Name);
        var shape = ShapeReader.Read(uses[0], type);
        var host = HostReader.Read(type, context.SemanticModel, context.TargetNode);
        if (type.IsRefLikeType)
        {
            throw new DeclarationException(
                Errors.BadKindOfType,
                HostReader.NameOf(context.TargetNode),
                type.Name,
                "is a ref struct, which spans and interfaces cannot hold: remove the 'ref' modifier");
        }

        var extensions = ClaimReader.OfExtensionsOn(type.ContainingSymbol, type.Name, type, context.SemanticModel.Compilation);
        return WithUsersPart(shape, host with { Claims = new(extensions) }, type, context);
    }

    /// <summary>Checks what the user wrote in a struct, and adds what follows from that to its host.</summary>
    public static MatrixSpec WithUsersPart(
        ShapeSpec shape, HostSpec host, INamedTypeSymbol type, GeneratorAttributeSyntaxContext context)
    {
        RequireNoState(type, context.TargetNode);
        RequireFreeNames(type, shape, context.TargetNode);
        var nested = MemberNames.NestedTypes(shape).SelectMany(name => type.GetTypeMembers(name)).ToList();
        var parts = nested.Select(part => PartReader.Read(part, part.Name)).Prepend(PartReader.Read(type, ""));
        var claims = host.Claims.Concat(ClaimReader.Inside(type, nested, context.SemanticModel.Compilation));
        return new MatrixSpec(shape, host with { Parts = new(parts), Claims = new(claims.Distinct()) });
    }

    /// <summary>Whether it is a part of a struct that we declare, and says nothing that could contradict ours.</summary>
    public static bool ExtendsNestedStruct(ISymbol member) => member.DeclaringSyntaxReferences.All(reference =>
        reference.GetSyntax() is StructDeclarationSyntax { TypeParameterList: null } part
        && part.Modifiers.Any(SyntaxKind.PartialKeyword)
        && part.Modifiers.All(modifier => modifier.Kind() is SyntaxKind.PartialKeyword or SyntaxKind.PublicKeyword));

    private static void RequireNoState(INamedTypeSymbol type, SyntaxNode declaration)
    {
        foreach (var member in type.GetMembers().Where(member => !member.IsStatic))
        {
            var state = member switch
            {
                IFieldSymbol field =>
                    $"the instance {(field.AssociatedSymbol is null ? "field" : "property")} "
                        + $"'{(field.AssociatedSymbol ?? field).Name}'",
                IEventSymbol { AddMethod.IsImplicitlyDeclared: true } => $"the instance event '{member.Name}'",
                IMethodSymbol { MethodKind: MethodKind.Constructor, IsImplicitlyDeclared: false } when IsDeclaredByType(member) =>
                    "a primary constructor",
                _ => null,
            };
            if (state is not null)
            {
                throw new DeclarationException(
                    Errors.OwnState, member.Locations.FirstOrDefault() ?? HostReader.NameOf(declaration), type.Name, state);
            }
        }

        var layout = type.GetAttributes().FirstOrDefault(data => data.AttributeClass?.Name switch
        {
            "StructLayoutAttribute" => data.ConstructorArguments.Any(kind => kind.Value is not (0 or (short)0))
                || data.NamedArguments.Any(named => named.Key == "Size"),
            "InlineArrayAttribute" => true,
            _ => false,
        });
        if (layout is not null)
        {
            throw new DeclarationException(
                Errors.OwnState, new AttributeUse(layout).Location, type.Name, "an attribute that changes its layout");
        }
    }

    private static void RequireFreeNames(INamedTypeSymbol type, ShapeSpec shape, SyntaxNode declaration)
    {
        var (nested, fields) = (MemberNames.NestedTypes(shape).ToList(), MemberNames.Fields(shape).ToList());
        var taken = new HashSet<string>(nested.Concat(fields).Concat(MemberCatalogue.NamesOf(shape)));
        if (taken.Contains(type.Name))
            throw new DeclarationException(Errors.NameClash, HostReader.NameOf(declaration), type.Name, "struct");
        if (type.TypeParameters.FirstOrDefault(parameter => taken.Contains(parameter.Name)) is { } clash)
            throw new DeclarationException(Errors.NameClash, clash.Locations[0], clash.Name, "type parameter");
        foreach (var member in type.GetMembers().Where(member => fields.Contains(member.Name) || nested.Contains(member.Name)))
        {
            if (member.Name == MemberNames.Kernels || !nested.Contains(member.Name) || !ExtendsNestedStruct(member))
                throw new DeclarationException(Errors.NameClash, member.Locations[0], member.Name, "member");
            RequireNoState((INamedTypeSymbol)member, declaration);
        }
    }

    private static bool IsDeclaredByType(ISymbol member) =>
        member.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax);
}
