using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Joins a declared type to an algebra, which may be in another assembly.</summary>
internal static class JoinReader
{
    public static ShapeSpec Join(ShapeSpec shape, INamedTypeSymbol type, ITypeSymbol target, Location location)
    {
        DeclarationException Wrong(string message) => new(Errors.BadAlgebra, location, message);
        if (AlgebraReader.AttributeOf(target) is not { IsComplete: true } use)
            throw Wrong($"'{target}' is not an algebra: name a class that has [MatrixAlgebra]");
        if (target is INamedTypeSymbol { IsUnboundGenericType: true })
            throw Wrong($"'{target}' lacks its type arguments: give them, or move the algebra out of the generic type");

        var (algebra, options) = AlgebraReader.Declared(target, use);
        if (options.Scalar.TypeName != shape.Scalar.TypeName)
        {
            throw Wrong($"'{type.Name}' holds {shape.Scalar.PlainName}, and the algebra '{target.Name}' {options.Scalar.PlainName}: "
                + $"declare the matrix with typeof({options.Scalar.PlainName})");
        }

        if (new[] { shape.Rows, shape.Columns }.Except(algebra.Sizes).ToList() is { Count: > 0 } missing)
        {
            var (present, wanted) = (string.Join(", ", algebra.Sizes), string.Join(" and ", missing));
            throw Wrong($"The algebra '{target.Name}' has the sizes {present}: add {wanted} to them").Lacking(target, missing);
        }

        if (!Visibility.IsAtLeast(target, type))
        {
            throw Wrong($"The algebra '{target.Name}' is less accessible than '{type.Name}', whose members use its types: "
                + "make it as accessible");
        }

        return shape with { Algebra = algebra, IsDeterministic = shape.IsDeterministic || options.IsDeterministic };
    }
}
