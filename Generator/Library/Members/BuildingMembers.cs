using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>General matrices from vectors and quaternions.</summary>
internal static class BuildingMembers
{
    private const int MostVectorsOneByOne = 4;

    private static readonly Layout Quaternion =
        Layouts.Foreign(new EngineType(FrameworkNames.Qualified("Quaternion"), new(["X", "Y", "Z", "W"])));

    public static void Add(MatrixType type, MemberList members)
    {
        var own = type.Own;
        if (!own.IsDense)
            return;
        AddStacks(type, members, "Row", own.Rows, type.Input, stack => stack);
        AddStacks(type, members, "Column", own.Columns, type.Output, stack => stack.Transpose());
        members.Method("Outer", "a·bᵀ.", Tuning.Copying(own), kernel =>
        {
            var a = kernel.Read(kernel.In("a", type.Output, "The column."));
            kernel.Return(own, a * kernel.Read(kernel.In("b", type.Input, "The row.")).Transpose());
        });
        if (own is not { Rows: 3, Columns: 3 })
            return;
        members.Method("Skew", "The matrix that takes w to v × w.", Tuning.Unrolled, kernel =>
            kernel.Return(own, Geometry.Skew(kernel.Read(kernel.In("v", type.Input, "The left factor of the cross product.")))));
    }

    public static void AddQuaternions(MatrixType type, MemberList members)
    {
        if (!type.Own.IsDense)
            return;
        members.Method("FromQuaternion", "The rotation that turns a column as Vector3.Transform does.", Tuning.Unrolled, kernel =>
            kernel.Return(type.Own, Geometry.RotationOf(kernel.Read(kernel.In("q", Quaternion, "A quaternion of length 1.")))));
        var description =
            new Description("The quaternion of this rotation. It has length 1, and its W is not negative.", "Shepperd's method.");
        members.Method("ToQuaternion", description, Tuning.Unrolled, kernel =>
            kernel.Return(Quaternion, Geometry.QuaternionOf(kernel.Read(kernel.Self(type.Own)).Widen())));
    }

    /// <summary>The members that take each row, or each column. They stack the vectors as rows, and then arrange those.</summary>
    private static void AddStacks(
        MatrixType type, MemberList members, string kind, int count, Layout vector, Func<SymbolicMatrix, SymbolicMatrix> arrange)
    {
        var line = kind.ToLowerInvariant();
        var (name, summary) = ($"From{kind}s", $"The matrix with these {line}s.");
        void Return(Kernel kernel, Func<Value, Buffer> lineAt) =>
            kernel.Return(type.Own, arrange(kernel.Matrix(count, vector.Rows, Sort.Number, (i, j) => kernel.Load(lineAt(i), j))));

        members.Method(name, summary, kernel =>
        {
            var lines = kernel.Exactly(kernel.Structs($"{line}s", Passing.ReadSpan, vector, $"Exactly {count} vectors."), count);
            Return(kernel, i => kernel.Element(lines, i));
        });
        if (count > MostVectorsOneByOne)
            return;
        members.Method(name, summary, Tuning.Unrolled, kernel =>
        {
            var lines = Enumerable.Range(1, count).Select(k => kernel.In($"{line}{k}", vector, $"{kind} {k}.")).ToList();
            Return(kernel, i => lines[i.Known]);
        });
    }
}
