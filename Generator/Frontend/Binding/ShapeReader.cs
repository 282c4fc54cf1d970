using FixedMatrix.Generator.Frontend.Model;
using Microsoft.CodeAnalysis;

namespace FixedMatrix.Generator.Frontend.Binding;

/// <summary>Reads a matrix attribute, in source or in a referenced assembly.</summary>
internal static class ShapeReader
{
    public static bool DeclaresMatrix(AttributeUse use) =>
        use.Name is "FaddeevInverseAttribute" or "ProjectorInverseAttribute" or "FixedMatrixAttribute";

    public static ShapeSpec Read(AttributeUse use, INamedTypeSymbol type)
    {
        var method = use.Name switch
        {
            "FaddeevInverseAttribute" => InverseMethod.Faddeev,
            "ProjectorInverseAttribute" => InverseMethod.Projector,
            _ => InverseMethod.Fastest,
        };
        var last = method == InverseMethod.Fastest ? 1 : 0;
        var (rows, columns) = (Dimension(use[0], use.LocationOf(0)), Dimension(use[last], use.LocationOf(last)));
        var scalar = ScalarReader.Read(use[last + 1] as ITypeSymbol, use.LocationOf(last + 1));
        var shape = WithOptions(rows, columns, scalar, use) with
        {
            Structure = (Structure)(use["Structure"] as int? ?? 0),
            Method = method,
            IsReadOnly = type.IsReadOnly,
        };
        if (use["Algebra"] is ITypeSymbol algebra)
            shape = JoinReader.Join(shape, type, algebra, use.LocationOf("Algebra"));
        if (Conflict(shape) is { } conflict)
            throw new DeclarationException(Errors.BadOption, use.LocationOf("Structure"), conflict);
        try
        {
            return use["Pattern"] is string pattern ? shape with { Pattern = PatternParser.Parse(pattern, shape) } : shape;
        }
        catch (TextException fault)
        {
            throw new DeclarationException(Errors.BadPattern, use.LocationIn("Pattern", fault.Spot), fault.Message);
        }
    }

    /// <summary>A general matrix, with the options that every attribute has.</summary>
    public static ShapeSpec WithOptions(int rows, int columns, ScalarSpec scalar, AttributeUse use)
    {
        var families = (Families)(use["Operations"] as int? ?? ~0);
        return new ShapeSpec(rows, columns, scalar, Structure.General, new([]))
        {
            Families = families.HasFlag(Families.Batch) ? families | Families.Inverse : families,
            IsDeterministic = use["Deterministic"] is true,
        };
    }

    public static int Dimension(object? argument, Location location)
    {
        var size = argument as int? ?? 0;
        return size is >= 1 and <= ShapeSpec.LargestDimension
            ? size
            : throw new DeclarationException(Errors.BadSize, location, FormattableString.Invariant($"{size}"));
    }

    private static string? Conflict(ShapeSpec shape) => shape.Structure switch
    {
        < Structure.General or > Structure.PositiveDefinite =>
            "The structure is not a member of MatrixStructure: use General, Symmetric or PositiveDefinite",
        not Structure.General when !shape.IsSquare =>
            $"A {shape.Rows}×{shape.Columns} matrix cannot be symmetric: make it square, or remove Structure",
        Structure.PositiveDefinite when !shape.Scalar.IsOrdered =>
            "A scalar without < and > cannot be tested for being positive: use MatrixStructure.Symmetric",
        _ => null,
    };
}
