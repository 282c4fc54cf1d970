using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Reads a class that asks for extension methods on another library's matrix.</summary>
internal static class ExtensionReader
{
    private const string Example = "list its members row by row, as in Elements = \"M11 M12; M21 M22\"";

    public static ExtensionSpec? Read(GeneratorAttributeSyntaxContext context)
    {
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class } type
            || AttributeUse.On(type) is not [var use, ..] || !context.Attributes.Any(use.Is) || !use.IsComplete)
        {
            return null;
        }

        var host = HostReader.Read(type, context.SemanticModel, context.TargetNode);
        if (!type.IsStatic || type.Arity > 0 || type.ContainingType is not null)
        {
            throw new DeclarationException(
                Errors.BadKindOfType,
                HostReader.NameOf(context.TargetNode),
                type.Name,
                "cannot hold extension methods: make it a static class that is neither nested nor generic");
        }

        if (use[0] is not INamedTypeSymbol { TypeKind: TypeKind.Struct, IsRefLikeType: false, IsUnboundGenericType: false } engine)
        {
            throw new DeclarationException(
                Errors.BadEngineType,
                use.LocationOf(0),
                "The matrix type must be a struct, with its type arguments if it has any: "
                + "name one, as in typeof(System.Numerics.Matrix4x4)");
        }

        var compilation = context.SemanticModel.Compilation;
        var elements = use["Elements"] as string;
        var known = elements is not null
            ? null
            : EngineBinder.Known(engine)
                ?? throw new DeclarationException(Errors.BadEngineType, use.LocationOf(0), WhyUnknown(engine));
        try
        {
            var rows = known is null ? ReadElements(elements!) : EngineBinder.Grid(known.Size, known.Size, known.Entry);
            var (matrix, scalar) = EngineBinder.Bind(engine, rows, compilation, type);
            var shape = ShapeReader.WithOptions(rows.Count, rows.Count, ScalarReader.Read(scalar, use.LocationOf(0)), use);
            shape = shape with { Families = shape.Families & ~Families.Batch, Role = Role.Extension };
            host = host with { Claims = new(ClaimReader.OfExtensions(type, engine, compilation)) };
            RequireFreeNames(type, shape, context.TargetNode);
            var vector = known is null ? null : VectorOf(known, engine, compilation, type);
            return new ExtensionSpec(
                shape, matrix, vector, known is { IsRowMajor: true } && host.Platform.HasIntrinsics, IsPublic(engine), host);
        }
        catch (TextException fault)
        {
            throw new DeclarationException(
                Errors.BadEngineType, known is null ? use.LocationIn("Elements", fault.Spot) : use.LocationOf(0), fault.Message);
        }
    }

    private static string WhyUnknown(INamedTypeSymbol engine) => EngineShapes.Oblong(engine) is var (rows, columns)
        ? NotSquare($"'{engine}'", rows, columns)
        : $"'{engine}' is not a known matrix type: {Example}";

    private static string NotSquare(string subject, int rows, int columns) =>
        $"{subject} is {rows}×{columns}, and extensions need a square matrix: "
        + $"copy its entries into a [FixedMatrix({rows}, {columns})] struct, or list a square part of it in Elements";

    private static List<List<Word>> ReadElements(string text)
    {
        var rows = TextGrid.Split(text, "list of elements");
        if (rows.Count is 0 or > ShapeSpec.LargestDimension)
            throw new TextException(0, text.Length, $"The list has {rows.Count} rows, and a matrix has 1 to 32: {Example}");
        var width = rows[0].Count;
        if (rows.Count > 1 && width != rows.Count && rows.TrueForAll(row => row.Count == width))
            throw new TextException(0, text.Length, NotSquare("The list of elements", rows.Count, width));
        TextGrid.RequireShape(text, rows, rows.Count, rows.Count, "list of elements");
        return rows;
    }

    private static EngineType? VectorOf(KnownEngine known, INamedTypeSymbol engine, Compilation compilation, INamedTypeSymbol host)
    {
        var vector = engine.ContainingAssembly.GetTypeByMetadataName(known.Vector)
            ?? compilation.GetTypeByMetadataName(known.Vector);
        return vector is null ? null
            : EngineBinder.Bind(
                vector.IsGenericType ? vector.Construct([.. engine.TypeArguments]) : vector,
                EngineBinder.Grid(known.Size, 1, (i, _) => $"{known.Components[i]}"),
                compilation,
                host).Bound;
    }

    private static void RequireFreeNames(INamedTypeSymbol type, ShapeSpec shape, SyntaxNode declaration)
    {
        var nested = MemberNames.NestedTypes(shape).Append(ExtensionSpec.MatrixName).ToList();
        if (nested.Concat(MemberCatalogue.NamesOf(shape)).Contains(type.Name))
            throw new DeclarationException(Errors.NameClash, HostReader.NameOf(declaration), type.Name, "class");
        if (type.GetMembers().FirstOrDefault(member => nested.Contains(member.Name)) is { } clash)
            throw new DeclarationException(Errors.NameClash, clash.Locations[0], clash.Name, "member");
    }

    private static bool IsPublic(ITypeSymbol? type) => type is not INamedTypeSymbol named
        || (named.DeclaredAccessibility == Accessibility.Public && IsPublic(named.ContainingType)
            && named.TypeArguments.All(IsPublic));
}
