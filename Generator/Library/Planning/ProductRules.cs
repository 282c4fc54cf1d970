using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Targets;

namespace FixedMatrix.Generator.Library.Planning;

/// <summary>Plans products.</summary>
internal static class ProductRules
{
    /// <summary>Beyond this many multiplications, vectors that ignore known zeros are faster than scalars that skip them.</summary>
    private const int MostSparseWork = 600;

    /// <summary>Beyond this many, a call to the package costs little beside the work.</summary>
    private const int MostOwnWork = 64;

    public static Plan Product(Subject subject) => new(subject.Caller switch
    {
        null => OfStructs(subject, subject.Product!),
        { IsFormula: true, Unrolls: false } when MayTile(subject) && subject.Rows * subject.Columns * subject.Count > MostOwnWork =>
            subject.Flat(Method.TiledProduct, PackageCopies.Product),
        { IsFormula: true } or { Unrolls: true, HasRowVectors: false } => subject.Inline(Method.Direct),
        _ when !subject.Setting.CallsPackage => subject.Inline(Method.Direct),
        { Unrolls: true } => subject.Inline(Method.PackedProduct),
        _ => subject.Inline(Method.TiledProduct),
    });

    public static Plan TimesColumn(Subject type) => new(IsLong(type) && MayTile(type)
        ? type.Flat(Method.TiledProduct, PackageCopies.Product)
        : type.Inline(Method.Direct, TimesVectorTuning(type)));

    public static Plan RowTimes(Subject type) => new(type switch
    {
        { IsInAssembly: true } => type.Flat(Method.Direct, PackageCopies.FourByFourInRows),
        _ when type.Columns % 4 == 0 => type.Inline(Method.Direct, type.InVectorsIfDense(TimesVectorTuning(type))),
        _ => type.Inline(Method.Direct, TimesVectorTuning(type)),
    });

    private static Attempt OfStructs(Subject type, ProductLayouts product)
    {
        var (left, right, general) = (product.Left, product.Right, type.General);
        var isSquare = left.Rows == left.Columns && right.Rows == right.Columns;
        return type switch
        {
            _ when isSquare && IsPacked(type, product) => Packed(type, product.Result),
            _ when IsSparse(type, left, right) => type.Inline(Method.Direct, Tuning.Unrolled),
            _ when !isSquare && left.Rows * left.Columns * right.Columns <= MostOwnWork =>
                type.Inline(Method.Direct, Tuning.Unrolled),
            _ when isSquare && general.IsInAssembly => type.Flat(Method.PackedProduct, PackageCopies.FourByFour),
            _ when MayTile(type) && !(isSquare && general.Cubic().Unrolls) => type.Flat(Method.TiledProduct, PackageCopies.Product),
            _ => type.InOwnKernel(Method.Direct, isSquare ? general.Cubic() : Tuning.Loops),
        };
    }

    /// <summary>A pattern gains from vectors only where it has few known entries, as an affine matrix does.</summary>
    private static bool IsPacked(Subject type, ProductLayouts product)
    {
        var isDense = product is { Left.IsDense: true, Right.IsDense: true };
        return type is { Setting.UsesVectors: true, IsSecondary: false, IsInAssembly: false }
            && type.Size >= 3
            && type.Cubic().Unrolls
            && (isDense || (product.Left == product.Right && product.Left is { Rows: 4, Fields.Count: >= 12 }));
    }

    /// <summary>Nearly every machine has AVX2, so above 4×4 the others keep their loops.</summary>
    private static Attempt Packed(Subject type, Layout result)
    {
        var widths = result.Fields.Count * type.Arithmetic.Bits >= 512 ? Widths.All : Widths.Usual;
        return type.Inline(Method.Direct, new Tuning(Unrolls: true, widths), each => each switch
        {
            { Caller.Instructions.HasAvx2: true, IsSmall: false, Arithmetic.Bits: 64 } => new Variant(Method.BandedProduct),
            { Caller.Instructions.HasAvx2: true } => new Variant(Method.PackedProduct),
            { IsSmall: false } => new Variant(Method.LoopedProduct),
            _ => null,
        });
    }

    private static bool IsSparse(Subject type, Layout left, Layout right) => left == right
        ? left.HasConstants && type.SparseCubic().Unrolls
        : (left.HasConstants && left.Fields.Count * right.Columns <= MostSparseWork)
            || (right.HasConstants && right.Fields.Count * left.Rows <= MostSparseWork);

    private static bool MayTile(Subject subject) => subject.Setting is { CallsPackage: true, IsDeterministic: false };

    private static bool IsLong(Subject type) =>
        type is { Layout: { HasConstants: false, Fields.Count: > MostOwnWork }, Setting.IsDeterministic: false };

    private static Tuning TimesVectorTuning(Subject type) => IsLong(type) ? Tuning.Loops : type.PerEntry();
}
