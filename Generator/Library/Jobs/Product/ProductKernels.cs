using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Jobs;

/// <summary>Products of matrices, and with a vector.</summary>
internal static class ProductKernels
{
    private const string Summary = "The matrix product.";

    /// <summary>Takes A, whether its memory holds the transpose, and B. It writes A·B into other memory.</summary>
    public static FlatKernel Tiled { get; } = InBestTiles("Multiply", PackageCopies.Product, _ => Sort.Number);

    /// <summary>Takes A and B in the wide scalar, and writes A·B into other memory, with the same bits on every machine.</summary>
    public static FlatKernel InWide { get; } = new("MultiplyWide", Summary, PackageCopies.WideProduct, scope =>
    {
        var (sort, count) = (scope.Wide, scope.Size.Count);
        var (a, b) = (scope.In("a", scope.Rows, scope.Columns, sort), scope.In("b", scope.Columns, count, sort));
        var x = scope.Out("x", scope.Rows, count, sort);
        if (scope.Plan(Job.Product).First.Method == Method.TiledProduct)
            scope.Call(InBestTiles("MultiplyLargeWide", PackageCopies.VectorLoops, _ => sort), a, Value.False, b, x);
        else
            Multiply(scope, a, b, x);
    })
    {
        Sizing = Sizing.Product,
    };

    /// <summary>Takes A and a column b, and writes A·b into other memory.</summary>
    public static FlatKernel TimesColumn { get; } = new("MultiplyColumn", "A·b.", PackageCopies.Product, scope =>
        new TiledProduct(scope.Matrix(), scope.In("b", scope.Columns, 1), scope.Out("x", scope.Rows, 1)).RunForColumn())
    {
        Sizing = Sizing.Oblong,
    };

    public static FlatKernel InAssembly { get; } = FlatKernel.InAssembly("Multiply", "A·B.", PackageCopies.FourByFour, scope =>
        Multiply(scope, scope.Matrix(), scope.In("b", scope.Rows, scope.Rows), scope.Out("x", scope.Rows, scope.Rows)));

    public static FlatKernel RowTimesInAssembly { get; } =
        FlatKernel.InAssembly("MultiplyRow", "A row times A.", PackageCopies.FourByFourInRows, scope =>
        {
            var product = scope.In("row", 1, scope.Rows) * scope.Matrix();
            scope.Out("x", 1, scope.Columns).Set(product);
        });

    /// <summary>Ends a member with the product of two structs.</summary>
    public static void Return(Tracer tracer, Kernel kernel, Attempt attempt, Buffer a, Buffer b, Layout layout)
    {
        var variant = attempt.On(kernel);
        if (variant.IsFlat)
        {
            var (size, result) = (new FlatSize(a.Layout!.Rows, a.Layout.Columns), kernel.Local("result", layout.Dense));
            if (variant.Method == Method.TiledProduct)
                FlatCalls.Call(tracer, kernel, Tiled, size with { Count = layout.Columns }, [a, Value.False, b, result]);
            else
                FlatCalls.Call(tracer, kernel, InAssembly, size, [a, b, result]);
            kernel.Return(layout, kernel.Read(result));
        }
        else if (variant.Method == Method.PackedProduct)
        {
            var result = kernel.Local("result", layout);
            PackedProduct.Write(kernel, (a, a.Layout!), (b, b.Layout!), (result, layout));
            kernel.Return(result);
        }
        else if (variant.Method == Method.BandedProduct)
        {
            var result = kernel.Local("result", layout);
            BandedProduct.Write((Workspace)kernel.Read(a), (Workspace)kernel.Read(b), (Workspace)kernel.Read(result));
            kernel.Return(result);
        }
        else if (variant.Placement == Placement.Inline)
        {
            var unrolls = kernel.Unrolls && variant.Method != Method.LoopedProduct;
            kernel.Tuned(unrolls, () => kernel.Return(layout, kernel.Read(a) * kernel.Read(b)));
        }
        else
        {
            ReturnByOwnKernel(tracer, kernel, attempt.Tuning, a, b, layout);
        }
    }

    /// <summary>A structured type shares that of its dense form.</summary>
    private static void ReturnByOwnKernel(Tracer tracer, Kernel caller, Tuning tuning, Buffer a, Buffer b, Layout layout)
    {
        var (left, right) = (a.Layout!.Dense, b.Layout!.Dense);
        var routine = tracer.Kernel("Product", (left, right), Summary, tuning, kernel =>
            kernel.Return(layout.Dense, kernel.Read(kernel.In("a", left)) * kernel.Read(kernel.In("b", right))));
        if (layout.IsDense)
            caller.ReturnCall(routine, a, b);
        else
            caller.Return(layout, caller.Read(caller.Call("product", routine, a, b)));
    }

    private static void Multiply(FlatScope scope, Workspace a, Workspace b, Workspace x)
    {
        static (Buffer, Layout) AsStruct(Workspace matrix) => (matrix.Buffer, Layouts.Dense("", matrix.Rows, matrix.Columns));
        if (scope.Plan(Job.Product).First.Method == Method.PackedProduct)
            PackedProduct.Write(scope.Kernel, AsStruct(a), AsStruct(b), AsStruct(x));
        else
            x.Set(a * b);
    }

    /// <summary>Each tile has a kernel of its own, which the JIT tunes apart. Known sizes make the choice free.</summary>
    private static FlatKernel InBestTiles(string name, Copies copies, Func<FlatScope, Sort> sortOf)
    {
        FlatKernel Define(string own, Action<FlatScope, TiledProduct, Argument[]> body) => new(own, Summary, copies, scope =>
        {
            var (sort, count) = (sortOf(scope), scope.Size.Count);
            var (a, isTurned) = (scope.In("a", scope.Rows, scope.Columns, sort), scope.Kernel.In("isTurned", Sort.Condition));
            var (b, x) = (scope.In("b", scope.Columns, count, sort), scope.Out("x", scope.Rows, count, sort));
            body(scope, new TiledProduct(a, b, x) { IsTurned = isTurned }, [a, isTurned, b, x]);
        })
        {
            Sizing = Sizing.Product,
        };

        FlatKernel In(Tile tile) => Define($"{name}InTilesOf{tile.Rows}By{tile.Vectors}", (_, product, _) => product.Run(tile));
        return Define(name, (scope, product, arguments) =>
        {
            foreach (var tile in TiledProduct.Larger)
                scope.Kernel.If(product.Suits(tile), () => scope.HandOver(In(tile), arguments));
            scope.HandOver(In(TiledProduct.Plain), arguments);
        });
    }
}
