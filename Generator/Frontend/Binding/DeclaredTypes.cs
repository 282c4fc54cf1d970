using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Tells which matrix or vector a type is, in this project or in a referenced one.</summary>
internal static class DeclaredTypes
{
    /// <summary>The shape of a struct that has a matrix attribute, or that an algebra nests. Null for any other type.</summary>
    public static ShapeSpec? ShapeOf(ITypeSymbol? type)
    {
        if (type is not INamedTypeSymbol named)
            return null;
        if (AttributeUse.On(named).Find(ShapeReader.DeclaresMatrix) is { } use)
            return use.IsComplete ? ShapeReader.Read(use, named) : null;
        return InAlgebra(type.ContainingType, type.Name);
    }

    /// <summary>The shape of the type of this name, if the container is an algebra that has one.</summary>
    public static ShapeSpec? InAlgebra(ITypeSymbol? container, string name)
    {
        if (AlgebraReader.AttributeOf(container) is not { IsComplete: true } use)
            return null;
        var (algebra, options) = AlgebraReader.Declared(container!, use);
        return algebra.Types(options).FirstOrDefault(type => type.Name == name).Shape;
    }

    /// <summary>The scalar that a matrix attribute or an algebra's names. Null for float by default.</summary>
    public static ITypeSymbol? ScalarOf(ITypeSymbol declared) => declared.GetAttributes()
        .Where(attribute => attribute.AttributeClass?.ContainingNamespace.Name == "FixedMatrix")
        .SelectMany(attribute => attribute.ConstructorArguments)
        .Where(argument => argument.Kind == TypedConstantKind.Type)
        .Select(argument => argument.Value as ITypeSymbol)
        .FirstOrDefault();
}
