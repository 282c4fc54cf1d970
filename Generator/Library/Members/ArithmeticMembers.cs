using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Jobs;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>What every matrix has: constants, operators, the transpose and the determinant.</summary>
internal static class ArithmeticMembers
{
    public static void Add(MatrixType type, MemberList members)
    {
        AddZero(type, members);
        new Elementwise(type, members).Add();
        AddVectorProducts(type, members);
        var transpose = type.Plan(Job.Rearrange).First;
        members.Method("Transpose", "The matrix with rows and columns exchanged.", transpose.Tuning, kernel =>
        {
            var a = kernel.Self(type.Own);
            if (type.Own.IsSymmetric)
                kernel.Return(a);
            else if (transpose.Plain.IsFlat)
                type.ReturnResult(kernel, type.Transposed, EntryKernels.Transpose, a);
            else
                kernel.Return(TransposedLayout(type), kernel.Read(a).Transpose());
        });
    }

    public static void AddProduct(MatrixType type, ProductLayouts product, MemberList members, bool takesRightByValue = false)
    {
        var attempt = Planner.Plan(Job.Product, type.Subject with { Product = product }).First;
        var tuning = attempt.Plain.Placement == Placement.OwnKernel ? Tuning.Loops : attempt.Tuning;
        members.Operator("*", "Multiply", "The matrix product.", tuning, kernel =>
        {
            var a = kernel.In("a", product.Left, "The left factor.");
            var b = kernel.In("b", product.Right, "The right factor.", takesRightByValue ? Passing.Copy : Passing.In);
            ProductKernels.Return(type.Tracer, kernel, attempt, a, b, product.Result);
        });
    }

    public static void AddComplex(MatrixType type, MemberList members) =>
        members.Method("ConjugateTranspose", "The transpose, with every entry conjugated.", type.Subject.PerEntry(), kernel =>
            kernel.Return(TransposedLayout(type), kernel.Read(kernel.Self(type.Own)).ConjugateTranspose()));

    public static void AddSquare(MatrixType type, MemberList members)
    {
        AddProduct(type, new(type.Own, type.Own, type.LayoutOf((a, b) => a * b)), members);
        var identity = type.LayoutOf((a, _) => Fingerprint.Identity(a.Rows));
        members.Property("Identity", "Ones on the diagonal, and zeros elsewhere.", type.Subject.Constant(), kernel =>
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

    private static void AddDeterminant(MatrixType type, MemberList members)
    {
        const string Summary = "The determinant. Its size depends on the units, so it is no test for singularity.";
        var attempt = type.Plan(Job.Determinant).First;
        var method = DeterminantTable.Determinant.Methods[attempt.Method].Summary;
        members.Method("Determinant", new(Summary, method), attempt.Tuning, kernel =>
            kernel.Return(DeterminantKernels.Of(type, kernel, kernel.Self(type.Own))));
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
        var (own, column, row) = (type.Own, type.Plan(Job.TimesColumn).First, type.Plan(Job.RowTimes).First);
        members.Operator("*", "Multiply", "A·x, with x a column.", column.Tuning, kernel =>
        {
            var (a, x) = (kernel.In("a", own, "The matrix."), kernel.In("x", type.Input, "The column."));
            if (column.Plain.IsFlat)
                type.ReturnResult(kernel, type.Output, ProductKernels.TimesColumn, a, x);
            else
                kernel.Return(type.Output, kernel.Read(a) * kernel.Read(x));
        });

        members.Operator("*", "Multiply", "x·A, with x a row.", row.Tuning, kernel =>
        {
            var (x, a) = (kernel.In("x", type.Output, "The row."), kernel.In("a", own, "The matrix."));
            var result = kernel.Local("result", type.Input);
            if (row.Plain.IsFlat)
                type.Call(kernel, ProductKernels.RowTimesInAssembly, x, a, result);
            else
                kernel.View(result, 1, own.Columns).Set(kernel.View(x, 1, own.Rows) * kernel.Read(a));
            kernel.Return(result);
        });
    }
}
