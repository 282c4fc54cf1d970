using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Lists what the user's structs hold, as the class of one formula sees them.</summary>
internal sealed class StructMembers(Compilation compilation, INamedTypeSymbol host)
{
    private const int FirstLanguageThatCopiesStructs = 10;

    /// <summary>A generic struct over a type that is yet to be generated could not be spelled.</summary>
    public static bool IsStruct(ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Struct, SpecialType: SpecialType.None, IsRefLikeType: false } named
        && named.TypeArguments.All(argument => argument.TypeKind != TypeKind.Error);

    /// <summary>The fields and auto-properties that can be read.</summary>
    public IEnumerable<Declared> Readable(ITypeSymbol type)
    {
        var members = type is INamedTypeSymbol { IsTupleType: true } tuple ? tuple.TupleElements.As<ISymbol>() : type.GetMembers();
        return members.Where(member => !member.IsStatic && IsAccessible(member) && member switch
        {
            IFieldSymbol field => field.AssociatedSymbol is null && field.CanBeReferencedByName,
            IPropertySymbol { IsIndexer: false, GetMethod: { } getter } property => IsAccessible(getter) && IsAutomatic(property),
            _ => false,
        }).Select(Declare);
    }

    /// <summary>All that takes room, in order. An auto-property stands for its field.</summary>
    public IEnumerable<Declared> Stored(ITypeSymbol type) =>
        type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic)
            .Select(field => Declare(field.AssociatedSymbol as IPropertySymbol ?? (ISymbol)field));

    public Setter SetterOf(ISymbol member) => member switch
    {
        IFieldSymbol { IsReadOnly: false } => Setter.Assignment,
        IPropertySymbol { SetMethod: { IsInitOnly: false } setter } when IsAccessible(setter) => Setter.Assignment,
        IPropertySymbol { SetMethod: { } init }
            when IsAccessible(init) && LanguageReader.Has(compilation, FirstLanguageThatCopiesStructs) =>
            Setter.Copy,
        _ => Setter.None,
    };

    private static bool IsAutomatic(IPropertySymbol property)
    {
        if (property.DeclaringSyntaxReferences.IsEmpty)
            return property.GetMethod!.HasAttribute("System.Runtime.CompilerServices.CompilerGeneratedAttribute");
        return property.DeclaringSyntaxReferences.All(reference => reference.GetSyntax() switch
        {
            PropertyDeclarationSyntax { AccessorList: { } list } declaration => !declaration.Modifiers.Any(SyntaxKind.PartialKeyword)
                && list.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }),
            var other => other is ParameterSyntax,
        });
    }

    private bool IsAccessible(ISymbol member) => compilation.IsSymbolAccessibleWithin(member, host);

    private Declared Declare(ISymbol member)
    {
        var type = member is IFieldSymbol field ? field.Type : ((IPropertySymbol)member).Type;
        var written = member.SyntaxIn(compilation) switch
        {
            VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax declaration } => declaration.Type,
            PropertyDeclarationSyntax property => property.Type,
            ParameterSyntax parameter => parameter.Type,
            _ => null,
        };
        var types = new OperandTypes(compilation, host, member.ContainingType);
        return new Declared(member.Name, type, written, types) { Member = member };
    }
}
