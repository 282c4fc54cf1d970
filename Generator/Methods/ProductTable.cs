using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Targets;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Methods;

/// <summary>A product of two structs.</summary>
/// <param name="Type">The type whose member it is.</param>
/// <param name="Left">The left factor.</param>
/// <param name="Right">The right factor.</param>
/// <param name="Result">What receives it.</param>
internal sealed record Product(MatrixType Type, Layout Left, Layout Right, Layout Result)
{
    public bool IsSquare => Left.Rows == Left.Columns && Right.Rows == Right.Columns;

    /// <summary>The multiplications, were there no known entries.</summary>
    public int Work => Left.Rows * Left.Columns * Right.Columns;
}

/// <summary>A way to multiply. It ends a kernel that has declared the two factors.</summary>
internal sealed record ProductMethod(
    Func<Product, bool> When, Func<Product, Tuning> Tuning, Action<Product, Kernel, Buffer, Buffer> Return);

/// <summary>The methods for the product of two matrices. The first that applies is used.</summary>
internal static class ProductTable
{
    private const string Summary = "The matrix product.";

    /// <summary>Beyond this many multiplications, vectors that ignore known zeros are faster than scalars that skip them.</summary>
    private const int MostSparseWork = 600;

    /// <summary>Beyond this many, a call to the package costs little beside the work.</summary>
    private const int MostOblongWork = 64;

    private static readonly ProductMethod[] Methods =
    [
        new(IsPacked, PackedTuning, InPackedVectors),
        new(IsSparse, _ => Tuning.Unrolled, Directly),
        new(product => !product.IsSquare && product.Work <= MostOblongWork, _ => Tuning.Unrolled, Directly),
        new(
            product => product.IsSquare && FourByFourKernels.Serve(product.Type.General),
            _ => Tuning.Loops,
            By(FourByFourKernels.Product)),
        new(
            product => IsTiled(product.Type) && !(product.IsSquare && product.Type.General.Cubic.Unrolls),
            _ => Tuning.Loops,
            By(Tiled)),
        new(_ => true, _ => Tuning.Loops, ByOwnKernel),
    ];

    /// <summary>Takes A and B, and writes A·B into other memory.</summary>
    public static FlatKernel Tiled => Define("Multiply", _ => Sort.Number) with { Fuses = true };

    /// <summary>The same for a column B.</summary>
    public static FlatKernel TimesColumn => new("MultiplyColumn", "A·b.", scope =>
        new TiledProduct(scope.Matrix(), scope.In("b", scope.Columns, 1), scope.Out("x", scope.Rows, 1)).RunForColumn())
    {
        Sizing = Sizing.Oblong,
        LoopWidths = Widths.All,
        Fuses = true,
    };

    /// <summary>The same in the wide scalar, with the same bits on every machine.</summary>
    public static FlatKernel InWide =>
        Define("MultiplyWide", scope => scope.Wide) with { LargestUnrolled = ReducedForm.LargestSize };

    public static ProductMethod For(Product product) => Methods.First(method => method.When(product));

    private static bool IsTiled(MatrixType type) => type is { Scalar.IsReal: true, Tracer.IsDeterministic: false };

    /// <summary>A pattern gains from vectors only where it has few known entries, as an affine matrix does.</summary>
    private static bool IsPacked(Product product) =>
        product is { IsSquare: true, Type: { UsesVectors: true, IsSecondary: false, Size: >= 3, Cubic.Unrolls: true } }
        && product.Left == product.Right
        && (product.Left.IsDense ? !FourByFourKernels.Serve(product.Type) : product.Left is { Rows: 4, Fields.Count: >= 12 });

    private static Tuning PackedTuning(Product product)
    {
        var fills512 = product.Result.Fields.Count * product.Type.Arithmetic.Bits >= Target.Vector512.VectorBits;
        return new Tuning(Unrolls: true, fills512 ? Widths.All : Widths.Usual)
        {
            UnrollsOnlyWidest = product.Type.Size > ReducedForm.LargestSize,
        };
    }

    private static void InPackedVectors(Product product, Kernel kernel, Buffer a, Buffer b)
    {
        if (!kernel.Target.HasAvx2)
        {
            Directly(product, kernel, a, b);
            return;
        }

        var result = kernel.Local("result", product.Result);
        PackedProduct.Write(kernel, (a, product.Left), (b, product.Right), (result, product.Result));
        kernel.Return(result);
    }

    private static bool IsSparse(Product product)
    {
        var (left, right) = (product.Left, product.Right);
        if (left == right)
            return left.HasConstants && product.Type.SparseCubic.Unrolls;
        return (left.HasConstants && left.Fields.Count * right.Columns <= MostSparseWork)
            || (right.HasConstants && right.Fields.Count * left.Rows <= MostSparseWork);
    }

    private static FlatKernel Define(string name, Func<FlatScope, Sort> sortOf) => new(name, Summary, scope =>
    {
        var (sort, count) = (sortOf(scope), scope.Size.Count);
        var (a, b) = (scope.In("a", scope.Rows, scope.Columns, sort), scope.In("b", scope.Columns, count, sort));
        var x = scope.Out("x", scope.Rows, count, sort);
        if (scope.Kernel.Unrolls)
            x.Set(a * b);
        else
            new TiledProduct(a, b, x).Run();
    })
    {
        Sizing = Sizing.Product,
        LoopWidths = Widths.All,
    };

    private static void Directly(Product product, Kernel kernel, Buffer a, Buffer b) =>
        kernel.Return(product.Result, kernel.Read(a) * kernel.Read(b));

    private static Action<Product, Kernel, Buffer, Buffer> By(FlatKernel flat) => (product, kernel, a, b) =>
    {
        var size = new FlatSize(product.Left.Rows, product.Left.Columns) { Count = product.Right.Columns };
        var result = kernel.Local("result", product.Result.Dense);
        FlatCalls.Call(product.Type.Tracer, kernel, flat, size, [a, b, result]);
        kernel.Return(product.Result, kernel.Read(result));
    };

    private static void ByOwnKernel(Product product, Kernel kernel, Buffer a, Buffer b)
    {
        // Nearly every machine has the vectors, so above 4×4 the other variants are loops.
        var general = product.Type.General;
        var tuning = product.IsSquare
            ? general.InVectorsIfDense(general.Cubic) with { UnrollsOnlyWidest = general.Size > ReducedForm.LargestSize }
            : Tuning.Loops;
        var dense = new Product(general, product.Left.Dense, product.Right.Dense, product.Result.Dense);
        var routine = general.Tracer.Kernel("Product", (dense.Left, dense.Right), Summary, tuning, inner =>
            Directly(dense, inner, inner.In("a", dense.Left), inner.In("b", dense.Right)));
        if (product.Result.IsDense)
            kernel.ReturnCall(routine, a, b);
        else
            kernel.Return(product.Result, kernel.Read(kernel.Call("product", routine, a, b)));
    }
}
