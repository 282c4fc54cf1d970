using FixedMatrix.Generator.Ir;

namespace FixedMatrix.Generator.Tracing;

/// <summary>Moves a square matrix whose size is known only at run time into rows of a known length, and back.</summary>
internal static class Padding
{
    /// <summary>The rows, with zeros after them. The padding must be no longer than a row.</summary>
    public static SymbolicMatrix Pad(Workspace a, int length, Sort sort)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        var padded = kernel.Workspace("padded", n, length, sort);
        Row Overlong(Value start) =>
            Row.Build(kernel, length, a.Sort, (first, block) => kernel.Load(a.Buffer, start + first, block.Lanes));

        kernel.Note("A vector may reach into the next row, so the last one goes entry by entry.");
        padded.SetRow(n - 1, Row.Zeros(kernel, length, sort));
        kernel.For("j", 0, n, j => padded[n - 1, j] = a[n - 1, j]);
        kernel.For("i", 0, n - 1, i =>
            padded.SetRow(kernel.Offset(i), Overlong(kernel.Let("start", kernel.Offset(i * n))).Where(j => j < n)));
        return padded.Freeze();
    }

    /// <summary>The reverse. Each row is asked for once.</summary>
    public static void Unpad(SymbolicMatrix padded, Workspace x)
    {
        var (kernel, n) = (x.Kernel, x.Rows);
        var last = kernel.Workspace("lastRow", 1, padded.Columns, x.Sort);
        last.SetRow(0, padded.Row(n - 1));
        kernel.Note("What reaches into the next row is overwritten by that.");
        kernel.For("i", 0, n - 1, i =>
        {
            var row = padded.Row(kernel.Offset(i)).As(x.Sort);
            RowTransfer.Store(kernel, x.Buffer, kernel.Let("start", kernel.Offset(i * n)), row, room: int.MaxValue);
        });
        kernel.For("j", 0, n, j => x[n - 1, j] = last[0, j]);
    }
}
