using FixedMatrix.Generator.Algorithms;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Methods;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Members;

/// <summary>What every matrix has: constants, operators, the transpose and the determinant.</summary>
internal static class ArithmeticMembers
{
    public static void Add(MatrixType type, MemberList members)
    {
        AddZero(type, members);
        new Elementwise(type, members).Add();
        AddVectorProducts(type, members);
        members.Method("Transpose", "The matrix with rows and columns exchanged.", type.PerEntry, kernel =>
        {
            var a = kernel.Self(type.Own);
            if (type.Own.IsSymmetric)
                kernel.Return(a);
            else if (type.Scalar.IsReal && !kernel.Unrolls)
                type.ReturnResult(kernel, type.Transposed, EntryKernels.Transpose, a);
            else
                kernel.Return(TransposedLayout(type), kernel.Read(a).Transpose());
        });
    }

    public static void AddProduct(Product product, MemberList members, bool takesRightByValue = false)
    {
        var method = ProductTable.For(product);
        members.Operator("*", "Multiply", "The matrix product.", method.Tuning(product), kernel =>
        {
            var a = kernel.In("a", product.Left, "The left factor.");
            var b = kernel.In("b", product.Right, "The right factor.", takesRightByValue ? Passing.Copy : Passing.In);
            method.Return(product, kernel, a, b);
        });
    }

    public static void AddComplex(MatrixType type, MemberList members) =>
        members.Method("ConjugateTranspose", "The transpose, with every entry conjugated.", type.PerEntry, kernel =>
            kernel.Return(TransposedLayout(type), kernel.Read(kernel.Self(type.Own)).ConjugateTranspose()));

    public static void AddSquare(MatrixType type, MemberList members)
    {
        AddProduct(new Product(type, type.Own, type.Own, type.LayoutOf((a, b) => a * b)), members);
        var identity = type.LayoutOf((a, _) => Fingerprint.Identity(a.Rows));
        members.Property("Identity", "Ones on the diagonal, and zeros elsewhere.", Constants(type), kernel =>
            kernel.Return(identity, kernel.Identity(type.Size, Sort.Number)));
        members.Method("Trace", "The sum of the diagonal.", Tuning.Unrolled, kernel =>
            kernel.Return(kernel.Read(kernel.Self(type.Own)).Trace()));
        AddDeterminant(type, members);
    }

    public static void AddStructured(MatrixType type, MemberList members)
    {
        if (type.Own.IsDense)
            return;
        members.Conversion("Expand", "The same matrix with a field for every entry.", Tuning.Unrolled, kernel =>
            kernel.Return(type.Dense, kernel.Read(kernel.In("a", type.Own, "The matrix."))));
        members.Method(
            "FromFreeEntries",
            "Takes the entries that this type stores from a full matrix, and ignores the rest.",
            Tuning.Unrolled,
            kernel => kernel.Return(type.Own, kernel.Read(kernel.In("a", type.Dense, "The full matrix."))));
    }

    private static Layout TransposedLayout(MatrixType type) => type.LayoutOf((a, _) => a.Transpose(), type.Transposed);

    private static Tuning Constants(MatrixType type) => new(type.PerEntry.Unrolls && type.Size <= type.Tracer.LargestUnrolled);

    private static void AddDeterminant(MatrixType type, MemberList members)
    {
        var method = PolynomialTables.Determinant(Job.Of(type));
        var description = new Description(
            "The determinant. Its size depends on the units, so it is no test for singularity.", method.Summary);
        var (own, isSymmetric) = (type.Own, type.Own.IsSymmetric ? Value.True : Value.False);
        var isInPackage = type is { Scalar.IsReal: true, Own.HasConstants: false, Size: > ReducedForm.LargestSize };
        var inPackage = type.UsesVectors ? PolynomialKernels.DeterminantByRows : PolynomialKernels.Determinant;
        Value Compute(Kernel kernel, Buffer a) => type switch
        {
            _ when FourByFourKernels.Serve(type) => type.Call(kernel, FourByFourKernels.Determinant, a),
            _ when isInPackage => type.Call(kernel, inPackage, a, isSymmetric),
            _ => PolynomialKernels.Run(method, PolynomialKernels.CarefulDeterminant, type, kernel, a)[0],
        };

        var tuning = isInPackage || FourByFourKernels.Serve(type) ? Tuning.Loops : method.Tuning(type);
        members.Method("Determinant", description, tuning, kernel => kernel.Return(Compute(kernel, kernel.Self(own))));
    }

    private static void AddZero(MatrixType type, MemberList members)
    {
        var layout = type.LayoutOf((a, _) => a + -a);
        members.Property("Zero", "The matrix of zeros.", Tuning.Loops, kernel =>
        {
            var zero = kernel.Local("result", layout);
            kernel.Tuned(layout.Fields.Count <= 16, () => kernel.For("i", 0, layout.Fields.Count, i => kernel.Store(zero, i, 0)));
            kernel.Return(zero);
        });
    }

    private static void AddVectorProducts(MatrixType type, MemberList members)
    {
        var own = type.Own;
        var isLong = own is { HasConstants: false, Fields.Count: > 64 } && !type.Tracer.IsDeterministic;
        var tuning = isLong ? Tuning.Loops : type.PerEntry;
        members.Operator("*", "Multiply", "A·x, with x a column.", tuning, kernel =>
        {
            var (a, x) = (kernel.In("a", own, "The matrix."), kernel.In("x", type.Input, "The column."));
            if (isLong && type.Scalar.IsReal)
                type.ReturnResult(kernel, type.Output, ProductTable.TimesColumn, a, x);
            else
                kernel.Return(type.Output, kernel.Read(a) * kernel.Read(x));
        });

        var (isShared, fillsVectors) = (FourByFourKernels.Serve(type), own.Columns % 4 == 0);
        members.Operator(
            "*", "Multiply", "x·A, with x a row.", fillsVectors && !isShared ? type.InVectorsIfDense(tuning) : tuning, kernel =>
        {
            var (x, a) = (kernel.In("x", type.Output, "The row."), kernel.In("a", own, "The matrix."));
            var result = kernel.Local("result", type.Input);
            if (isShared)
                type.Call(kernel, FourByFourKernels.RowProduct, x, a, result);
            else
                kernel.View(result, 1, own.Columns).Set(kernel.View(x, 1, own.Rows) * kernel.Read(a));
            kernel.Return(result);
        });
    }
}
