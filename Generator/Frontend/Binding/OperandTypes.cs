using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Tells which matrix or vector a type in a formula's signature, or in a struct there, is.</summary>
/// <param name="compilation">The project.</param>
/// <param name="host">The class whose code will use the type.</param>
/// <param name="scope">The type in whose declaration it is written.</param>
internal sealed class OperandTypes(Compilation compilation, INamedTypeSymbol host, INamedTypeSymbol scope)
{
    public static readonly string[] NestedNames = ["Vector", "Input", "Output", "Transposed", "Dense"];

    /// <summary>For a Span or a ReadOnlySpan, its element, and how that is written.</summary>
    public static (ITypeSymbol Type, TypeSyntax? Written)? ElementOf(ITypeSymbol type, TypeSyntax? written)
    {
        if (type is not INamedTypeSymbol { Name: "Span" or "ReadOnlySpan", ContainingNamespace.Name: "System", Arity: 1 } span)
            return null;
        var generic = ((written as QualifiedNameSyntax)?.Right ?? written) as GenericNameSyntax;
        return (span.TypeArguments[0], generic?.TypeArgumentList.Arguments[0]);
    }

    public string NameOf(ITypeSymbol type, TypeSyntax? written)
    {
        if (ElementOf(type, written) is var (element, elementWritten))
            return $"global::System.{type.Name}<{NameOf(element, elementWritten)}>";
        return Owner(type, written) is (var owner, { Length: > 0 } nested)
            ? $"{ScalarReader.NameOf(owner)}.{nested}"
            : ScalarReader.NameOf(type);
    }

    /// <summary>Whether a type does not exist, and will not be generated either. The compiler reports that.</summary>
    public bool IsMissing(ITypeSymbol type, TypeSyntax? written) =>
        Generated("", type, written) is null && (type.TypeKind == TypeKind.Error || Owner(type, written) is not null);

    /// <summary>The operand for one of our own types. Null for any other.</summary>
    public Operand? Generated(string name, ITypeSymbol type, TypeSyntax? written)
    {
        if (Owner(type, written) is not var (owner, nested))
            return null;
        if (DeclaredTypes.InAlgebra(owner, nested) is { } member)
            return new Operand(name, member, NameOf(type, written));
        var shape = DeclaredTypes.ShapeOf(owner);
        var exists = shape is not null && (nested.Length == 0 || MemberNames.NestedTypes(shape).Contains(nested));
        return exists ? new Operand(name, shape, ScalarReader.NameOf(owner), nested) : null;
    }

    /// <summary>The operand for another library's matrix, vector or quaternion. Null for any other type.</summary>
    public Operand? Foreign(string name, ITypeSymbol type)
    {
        var matrix = EngineBinder.Matrix(type, compilation, host);
        var bound = matrix ?? EngineBinder.Vector(type, compilation, host);
        if (bound is not var (engine, entry) || ScalarReader.Find(entry) is not { } scalar)
            return null;
        var columns = matrix is null ? 1 : (int)Math.Sqrt(engine.Members.Count);
        var shape = new ShapeSpec(engine.Members.Count / columns, columns, scalar, Structure.General, new([]));
        return new Operand(name, shape, engine.TypeName) { Engine = engine };
    }

    /// <summary>The scalar that the declaration of one of our own types names. Null for float by default.</summary>
    public ITypeSymbol? ScalarOf(ITypeSymbol type, TypeSyntax? written) =>
        Owner(type, written) is var (owner, _) ? DeclaredTypes.ScalarOf(owner) : null;

    private static bool IsDeclaration(ITypeSymbol? type) =>
        type is not null && AttributeUse.On(type).Exists(ShapeReader.DeclaresMatrix);

    private static bool IsAlgebra(ITypeSymbol? type) => AlgebraReader.AttributeOf(type) is not null;

    private static bool WillNest(INamedTypeSymbol owner, string name) => IsAlgebra(owner)
        ? DeclaredTypes.InAlgebra(owner, name) is not null
        : NestedNames.Contains(name) && DeclaredTypes.ShapeOf(owner) is { } shape && MemberNames.NestedTypes(shape).Contains(name);

    // A nested type that is yet to be generated is an error type, or binds to a namesake, so it is found by name.
    private (INamedTypeSymbol Owner, string Nested)? Owner(ITypeSymbol type, TypeSyntax? written)
    {
        if (written is IdentifierNameSyntax { Identifier.ValueText: var simple })
        {
            var scopes = Containers().Concat(type.TypeKind == TypeKind.Error ? ImportedTypes(written) : []);
            var nearest = scopes.FirstOrDefault(outer => WillNest(outer, simple) || !outer.GetTypeMembers(simple, arity: 0).IsEmpty);
            if (nearest is not null && WillNest(nearest, simple))
                return (nearest, simple);
        }

        if (type is INamedTypeSymbol named && IsDeclaration(type))
            return (named, "");
        return type.ContainingType is { } container && WillNest(container, type.Name) ? (container, type.Name) : null;
    }

    private IEnumerable<INamedTypeSymbol> Containers()
    {
        for (var outer = scope; outer is not null; outer = outer.ContainingType)
            yield return outer;
    }

    /// <summary>The types of 'using static', innermost first.</summary>
    private IEnumerable<INamedTypeSymbol> ImportedTypes(SyntaxNode at) => compilation.GetSemanticModel(at.SyntaxTree)
        .GetImportScopes(at.SpanStart)
        .SelectMany(imports => imports.Imports)
        .Select(import => import.NamespaceOrType)
        .OfType<INamedTypeSymbol>();
}
