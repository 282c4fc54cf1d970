using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Library.Algorithms;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>Rows, columns, the diagonal, blocks and segments.</summary>
internal static class PartMembers
{
    public static void AddLines(MatrixType type, MemberList members)
    {
        var own = type.Own;
        Value Row(Kernel kernel) => kernel.Index("row", Service.Row, own.Rows, "The row, counted from 0.");
        Value Column(Kernel kernel) => kernel.Index("column", Service.Column, own.Columns, "The column, counted from 0.");
        members.Method("Row", "One row.", Tuning.Copying(type.Input), kernel =>
            kernel.Return(type.Input, Entries(kernel, own).Transpose().Column(Row(kernel))));
        members.Method("Column", "One column.", Tuning.Copying(type.Output), kernel =>
            kernel.Return(type.Output, Entries(kernel, own).Column(Column(kernel))));
        if (!IsSettable(own))
            return;

        members.Method("SetRow", "Replaces one row.", Tuning.Copying(type.Input), kernel =>
            Set(Target(kernel, own), Row(kernel), 0, Part(kernel, "v", type.Input).Transpose()));
        members.Method("SetColumn", "Replaces one column.", Tuning.Copying(type.Output), kernel =>
            Set(Target(kernel, own), 0, Column(kernel), Part(kernel, "v", type.Output)));
    }

    public static void AddDiagonal(MatrixType type, MemberList members)
    {
        var own = type.Own;
        var tuning = own.IsDense ? Tuning.Copying(type.Input) : Tuning.Unrolled;
        members.Method("Diagonal", "The entries on the diagonal.", tuning, kernel =>
            kernel.Return(type.Input, kernel.Read(kernel.Self(own)).Diagonal()));
        if (!new Fingerprint(own.Rows, own.Rows, (i, j) => i == j ? Residue.Arbitrary(0, i) : default).Fits(own))
            return;

        members.Method("FromDiagonal", "The matrix with this diagonal, and zeros elsewhere.", Tuning.Copying(own), kernel =>
        {
            var v = Part(kernel, "diagonal", type.Input);
            kernel.Return(own, kernel.Matrix(own.Rows, own.Rows, Sort.Number, (i, j) => i.EqualTo(j).Select(v[i], 0)));
        });
    }

    public static void AddBlocks(MatrixType type, MemberList members)
    {
        var (own, algebra) = (type.Own, type.Layouts.Algebra!);
        var blocks = from rows in algebra.Sizes
                     from columns in algebra.Sizes
                     where rows <= own.Rows && columns <= own.Columns
                     select algebra.Matrix(rows, columns);
        foreach (var block in blocks)
        {
            Value Top(Kernel kernel) =>
                kernel.Index("row", Service.BlockRow, own.Rows - block.Rows + 1, "Its first row, counted from 0.");
            Value Left(Kernel kernel) =>
                kernel.Index("column", Service.BlockColumn, own.Columns - block.Columns + 1, "Its first column, counted from 0.");
            var shape = $"{block.Rows}×{block.Columns}";
            members.Method($"Block{block.Rows}x{block.Columns}", $"A {shape} block.", Tuning.Copying(block), kernel =>
                kernel.Return(block, Entries(kernel, own).Block(Top(kernel), Left(kernel), block.Rows, block.Columns)));
            if (!IsSettable(own))
                continue;
            members.Method("SetBlock", $"Replaces a {shape} block.", Tuning.Copying(block), kernel =>
                Set(Target(kernel, own), Top(kernel), Left(kernel), Part(kernel, "block", block)));
        }
    }

    public static void AddSegments(MatrixType type, MemberList members)
    {
        var (own, algebra) = (type.Own, type.Layouts.Algebra!);
        foreach (var part in algebra.Sizes.Where(length => length <= own.Rows).Select(algebra.Vector))
        {
            Value Start(Kernel kernel) =>
                kernel.Index("start", Service.SegmentStart, own.Rows - part.Rows + 1, "Its first entry, counted from 0.");
            members.Method($"Segment{part.Rows}", $"{part.Rows} consecutive entries.", Tuning.Copying(part), kernel =>
                kernel.Return(part, Entries(kernel, own).Block(Start(kernel), 0, part.Rows, 1)));
            members.Method("SetSegment", $"Replaces {part.Rows} consecutive entries.", Tuning.Copying(part), kernel =>
                Set(Target(kernel, own), Start(kernel), 0, Part(kernel, "part", part)));
        }
    }

    private static bool IsSettable(Layout layout) => layout is { IsDense: true, IsReadOnly: false };

    private static SymbolicMatrix Entries(Kernel kernel, Layout own) => kernel.ReadAnywhere(kernel.Self(own));

    private static Workspace Target(Kernel kernel, Layout own) => kernel.View(kernel.MutableSelf(own), own.Rows, own.Columns);

    private static SymbolicMatrix Part(Kernel kernel, string name, Layout layout) =>
        kernel.Read(kernel.In(name, layout, "The entries."));

    private static void Set(Workspace target, Value top, Value left, SymbolicMatrix part)
    {
        var kernel = target.Kernel;
        kernel.For("i", 0, part.Rows, i => kernel.For("j", 0, part.Columns, j => target[top + i, left + j] = part[i, j]));
    }
}
