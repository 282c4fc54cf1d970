using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Reads a class that asks for an algebra.</summary>
internal static class AlgebraReader
{
    public static AlgebraClassSpec? Read(GeneratorAttributeSyntaxContext context)
    {
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class } type
            || AttributeOf(type) is not { IsComplete: true } use
            || !context.Attributes.Any(use.Is))
        {
            return null;
        }

        if (AttributeUse.On(type).Find(other => other.Name != use.Name) is { } second)
            throw new DeclarationException(Errors.SeveralAttributes, second.Location, type.Name);
        var host = HostReader.Read(type, context.SemanticModel, context.TargetNode);
        var (algebra, options) = Declared(type, use);
        var vectors = EngineVectors(use, algebra, options.Scalar, type, context.SemanticModel.Compilation);
        var types = (algebra with { EngineVectors = new(vectors) }).Types(options);
        var own = host with { Claims = new(ClaimReader.OfClass(type, context.SemanticModel.Compilation)) };
        return new AlgebraClassSpec(new(types.Select(nested => Nested(nested.Name, nested.Shape, host, context))), own);
    }

    public static AttributeUse? AttributeOf(ITypeSymbol? type) =>
        type is null ? null : AttributeUse.On(type).Find(use => use.Name == "MatrixAlgebraAttribute");

    /// <summary>
    /// What the attribute says, in source or in a referenced assembly: the algebra, and the options of its types.
    /// </summary>
    public static (AlgebraSpec Algebra, ShapeSpec Options) Declared(ITypeSymbol type, AttributeUse use)
    {
        var scalar = ScalarReader.Read(use[0] as ITypeSymbol, use.LocationOf(0));
        var listed = use[1] as List<object?> ?? [];
        var sizes = listed.Select(size => ShapeReader.Dimension(size, use.Location)).Distinct().OrderBy(size => size).ToList();
        if (sizes.Count is 0 or > AlgebraSpec.MostSizes)
        {
            var message = $"An algebra has one to {AlgebraSpec.MostSizes} sizes, and '{type.Name}' has {sizes.Count}: "
                + "list those that your matrices have after the scalar, as in [MatrixAlgebra(typeof(double), 3, 6)]";
            throw new DeclarationException(Errors.BadAlgebra, use.Location, message);
        }

        return (new AlgebraSpec(ScalarReader.NameOf(type), new(sizes)), ShapeReader.WithOptions(1, 1, scalar, use));
    }

    /// <summary>The error, with what a fix needs in order to add these sizes to an algebra.</summary>
    public static DeclarationException Lacking(this DeclarationException error, ITypeSymbol algebra, IEnumerable<int> sizes) =>
        error
            .WithHint(FixHints.Type, algebra.OriginalDefinition.GetDocumentationCommentId())
            .WithHint(FixHints.Sizes, string.Join(" ", sizes));

    private static MatrixSpec Nested(string name, ShapeSpec shape, HostSpec outer, GeneratorAttributeSyntaxContext context)
    {
        var algebra = (INamedTypeSymbol)context.TargetSymbol;
        if (algebra.Name == name)
            throw new DeclarationException(Errors.NameClash, HostReader.NameOf(context.TargetNode), name, "class");
        var clashes = algebra.GetMembers(name).Where(member => !MatrixReader.ExtendsNestedStruct(member))
            .Concat(algebra.TypeParameters.Where(parameter => parameter.Name == name));
        if (clashes.FirstOrDefault() is { } clash)
            throw new DeclarationException(Errors.NameClash, clash.Locations[0], name, "member");

        var part = algebra.GetTypeMembers(name).FirstOrDefault();
        var host = outer with
        {
            Types = new([.. outer.Types, new TypeSpec("struct", name)]),
            Members = part is null ? new UserMembers(new([])) : UserMemberReader.Read(part),
            Claims = new(ClaimReader.OfExtensionsOn(algebra, name, part, context.SemanticModel.Compilation)),
        };
        return part is null ? new MatrixSpec(shape, host) : MatrixReader.WithUsersPart(shape, host, part, context);
    }

    private static IEnumerable<EngineType> EngineVectors(
        AttributeUse use, AlgebraSpec algebra, ScalarSpec scalar, INamedTypeSymbol host, Compilation compilation)
    {
        DeclarationException Wrong(string message) => new(Errors.BadAlgebra, use.LocationOf("Vectors"), message);
        EngineType Bind(ITypeSymbol? type)
        {
            var (vector, entry) = (type is null ? null : EngineBinder.Vector(type, compilation, host))
                ?? throw Wrong($"'{type}' is not a vector: list structs with settable entries X and Y, and maybe Z and W");
            if (ScalarReader.NameOf(entry) != scalar.TypeName)
                throw Wrong($"'{type}' holds {entry}, and the algebra {scalar.PlainName}: list vectors of the algebra's scalar");
            if (!algebra.Sizes.Contains(vector.Members.Count))
            {
                throw Wrong($"'{type}' has {vector.Members.Count} entries: add that size to the algebra, or leave the vector out")
                    .Lacking(host, [vector.Members.Count]);
            }

            return Visibility.IsAtLeast(type!, host)
                ? vector
                : throw Wrong($"'{type}' is less accessible than the algebra, whose members take it: make it as accessible");
        }

        var ofFramework = algebra.Sizes.Where(_ => scalar.Kind == ScalarKind.Single)
            .Select(size => compilation.GetTypeByMetadataName($"System.Numerics.Vector{size}"))
            .Where(vector => vector is { DeclaredAccessibility: Accessibility.Public });
        var listed = (use["Vectors"] as List<object?> ?? []).Select(vector => vector as ITypeSymbol);
        return ofFramework.Concat(listed).Select(Bind).Distinct();
    }
}
