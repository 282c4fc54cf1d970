using System.Runtime.CompilerServices;
using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Finds the user's own uses of the names that later releases gave to members, so that each keeps its meaning.</summary>
internal static class ClaimReader
{
    /// <summary>Every declaration asks, and the search covers the whole project.</summary>
    private static readonly ConditionalWeakTable<Compilation, List<Extension>> Extensions = new();

    /// <summary>A struct's own name, its members and those of its nested parts, and the outer names that its code uses.</summary>
    public static IEnumerable<NameClaim> Inside(
        INamedTypeSymbol type, IEnumerable<INamedTypeSymbol> nested, Compilation compilation) =>
        Declared(type, "").Concat(nested.SelectMany(part => Declared(part, part.Name))).Concat(OuterNames(type, compilation));

    /// <summary>
    /// The same for a class, whose new member could also hide one of its base, or be hidden in a class derived from it.
    /// </summary>
    public static IEnumerable<NameClaim> OfClass(INamedTypeSymbol type, Compilation compilation)
    {
        static IEnumerable<INamedTypeSymbol> Bases(INamedTypeSymbol? derived) =>
            derived?.BaseType is { } parent ? Bases(parent).Append(parent) : [];
        var isRelated = Bases(type).Any(parent => !parent.GetMembers(MemberNames.WarmUp).IsEmpty)
            || compilation.GetSymbolsWithName(MemberNames.WarmUp)
            .Any(other => Bases(other.ContainingType).Any(parent => Same(parent, type)));
        return Inside(type, [], compilation).Concat(isRelated ? [new NameClaim("", MemberNames.WarmUp)] : []);
    }

    /// <summary>The extension members on a struct, and on the structs that are generated inside it.</summary>
    /// <param name="container">What contains the struct.</param>
    /// <param name="name">Its name.</param>
    /// <param name="declared">The user's part of it, if there is one.</param>
    /// <param name="compilation">The project.</param>
    public static IEnumerable<NameClaim> OfExtensionsOn(
        ISymbol container, string name, INamedTypeSymbol? declared, Compilation compilation)
    {
        // A struct that is yet to be generated is an error type, which knows its container only where that is written.
        bool IsIt(ITypeSymbol? type) => type?.Name == name
            && (Same(type.ContainingSymbol, container) || (declared is null && type is IErrorTypeSymbol { ContainingType: null }));
        foreach (var extension in ExtensionsIn(compilation))
        {
            var receiver = extension.Receiver;
            if (IsIt(receiver))
                yield return new NameClaim("", extension.Name);
            else if (IsIt(receiver.ContainingType) || receiver is IErrorTypeSymbol { ContainingType: null })
                yield return new NameClaim(receiver.Name, extension.Name);
            else if (TakesAnyMatrix(receiver, declared))
                yield return new NameClaim(null, extension.Name);
        }
    }

    /// <summary>What a class of extensions must leave alone: its own names, and other extensions on the engine's type.</summary>
    public static IEnumerable<NameClaim> OfExtensions(INamedTypeSymbol type, ITypeSymbol engine, Compilation compilation)
    {
        var others = ExtensionsIn(compilation).Where(extension => Same(extension.Receiver, engine));
        return OfClass(type, compilation).Concat(others.Select(extension => new NameClaim("", extension.Name))).Distinct();
    }

    private static bool Same(ISymbol? a, ISymbol b) =>
        SymbolEqualityComparer.Default.Equals(a?.OriginalDefinition, b.OriginalDefinition);

    private static IEnumerable<NameClaim> Declared(INamedTypeSymbol type, string owner) =>
        from symbol in type.GetMembers().Concat(type.TypeParameters).Append(type)
        where MemberCatalogue.MayYield(symbol.Name)
        orderby symbol.Name
        select symbol is IMethodSymbol method ? OfMethod(owner, method) : new NameClaim(owner, symbol.Name);

    private static NameClaim OfMethod(string owner, IMethodSymbol method)
    {
        var parameters = method.Parameters;
        var least = parameters.Count(parameter => parameter is { IsOptional: false, IsParams: false });
        var most = parameters.Any(parameter => parameter.IsParams) ? int.MaxValue : parameters.Length;
        bool? takesText = parameters.FirstOrDefault()?.Type switch
        {
            { SpecialType: SpecialType.System_String } when least > 0 => true,
            { IsValueType: true, IsRefLikeType: false } => false,
            _ => null,
        };
        return new NameClaim(owner, method.Name) { Arguments = (least, most), TakesText = takesText };
    }

    /// <summary>A member called Exp would hide Math.Exp from code in the struct that has 'using static System.Math'.</summary>
    private static IEnumerable<NameClaim> OuterNames(INamedTypeSymbol type, Compilation compilation)
    {
        bool IsOuter(ISymbol symbol) =>
            symbol.Kind is not (SymbolKind.Local or SymbolKind.Parameter or SymbolKind.RangeVariable)
            && symbol is not IMethodSymbol { MethodKind: MethodKind.LocalFunction }
            && !Same(symbol.ContainingType, type)
            && !Same(symbol, type);

        return from reference in type.DeclaringSyntaxReferences
               from name in reference.GetSyntax().DescendantNodes().OfType<SimpleNameSyntax>()
               let text = name.Identifier.ValueText
               where MemberCatalogue.MayYield(text) && StandsAlone(name)
               where text is MemberNames.Factors or MemberNames.CholeskyFactor || !SyntaxFacts.IsInTypeOnlyContext(name)
               where compilation.GetSemanticModel(name.SyntaxTree).LookupSymbols(name.SpanStart, name: text).Any(IsOuter)
               select new NameClaim(null, text);
    }

    private static bool StandsAlone(SimpleNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name != name,
        QualifiedNameSyntax qualified => qualified.Right != name,
        MemberBindingExpressionSyntax or NameColonSyntax or NameEqualsSyntax => false,
        _ => true,
    };

    private static bool TakesAnyMatrix(ITypeSymbol receiver, INamedTypeSymbol? declared) => receiver switch
    {
        ITypeParameterSymbol { HasReferenceTypeConstraint: false } generic =>
            generic.ConstraintTypes.All(constraint => TakesAnyMatrix(constraint, declared)),
        { SpecialType: SpecialType.System_Object or SpecialType.System_ValueType } => true,
        { TypeKind: TypeKind.Interface, Name: "IFormattable" or "IEquatable" } => true,
        _ => declared?.AllInterfaces.Any(contract => Same(contract, receiver)) == true,
    };

    private static List<Extension> ExtensionsIn(Compilation compilation) => Extensions.GetValue(compilation, _ =>
    [
        .. from member in compilation.GetSymbolsWithName(MemberCatalogue.MayYield, SymbolFilter.Member)
           let receiver = ReceiverOf(member, compilation)
           where receiver is not null
           orderby member.Name
           select new Extension(member.Name, receiver),
    ]);

    private static ITypeSymbol? ReceiverOf(ISymbol member, Compilation compilation)
    {
        if (member is IMethodSymbol { IsExtensionMethod: true, Parameters: [var first, ..] })
            return first.Type;

        // An extension block of C# 14 is a type without a name. This Roslyn has no other way to its receiver.
        var block = member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax().Parent;
        if (block is not TypeDeclarationSyntax { Keyword.Text: "extension" })
            return null;
        var written = block.ChildNodes().OfType<ParameterListSyntax>().FirstOrDefault()?.Parameters.FirstOrDefault()?.Type;
        return written is null ? null : compilation.GetSemanticModel(written.SyntaxTree).GetTypeInfo(written).Type;
    }

    private sealed record Extension(string Name, ITypeSymbol Receiver);
}
