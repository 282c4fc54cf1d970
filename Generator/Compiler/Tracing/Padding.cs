using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>
/// Moves a square matrix whose size is known only at run time into rows of a known length, and back. The padding must be
/// shorter than a row.
/// </summary>
internal static class Padding
{
    /// <summary>The rows, with zeros after them.</summary>
    public static SymbolicMatrix Pad(Workspace a, int length, Sort sort) => Pad(a, a.Rows, i => i * a.Rows, length, sort);

    /// <summary>The same for a lower triangle that is stored row by row. Past the diagonal, a row holds what follows it.</summary>
    public static SymbolicMatrix PadTriangle(Workspace triangle, Dimension n, int length) =>
        Pad(triangle, n, i => Kernel.PlaceInTriangle(i, 0), length, triangle.Sort);

    /// <summary>The reverse. Each row is asked for once.</summary>
    public static void Unpad(SymbolicMatrix padded, Workspace x) => Unpad(padded, x, i => i * x.Rows);

    public static void UnpadTriangle(SymbolicMatrix padded, Workspace triangle) =>
        Unpad(padded, triangle, i => Kernel.PlaceInTriangle(i, 0));

    private static SymbolicMatrix Pad(Workspace a, Dimension n, Func<Value, Value> startOf, int length, Sort sort)
    {
        var kernel = a.Kernel;
        var padded = kernel.Workspace("padded", n, length, sort);
        Row Overlong(Value start) =>
            Row.Build(kernel, length, a.Sort, (first, block) => kernel.Load(a.Buffer, start + first, block.Lanes));

        kernel.Note("A vector may reach into the next row, so the last one goes entry by entry.");
        padded.SetRow(n - 1, Row.Zeros(kernel, length, sort));
        var lastStart = kernel.Let("lastStart", kernel.Offset(startOf(n - 1)));
        kernel.For("j", 0, n, j => padded[n - 1, j] = kernel.Load(a.Buffer, lastStart + kernel.Offset(j)));
        kernel.For("i", 0, n - 1, i =>
            padded.SetRow(i, Overlong(kernel.Let("start", kernel.Offset(startOf(i)))).Where(j => j < n)));
        return padded.Freeze();
    }

    private static void Unpad(SymbolicMatrix padded, Workspace x, Func<Value, Value> startOf)
    {
        var (kernel, n) = (x.Kernel, padded.Rows);
        var last = kernel.Workspace("lastRow", 1, padded.Columns, x.Sort);
        last.SetRow(0, padded.Row(n - 1));
        kernel.Note("What reaches into the next row is overwritten by that.");
        kernel.For("i", 0, n - 1, i =>
        {
            var row = padded.Row(kernel.Offset(i)).As(x.Sort);
            RowTransfer.Store(kernel, x.Buffer, kernel.Let("start", kernel.Offset(startOf(i))), row, room: int.MaxValue);
        });
        var lastStart = kernel.Let("lastStart", kernel.Offset(startOf(n - 1)));
        kernel.For("j", 0, n, j => kernel.Store(x.Buffer, lastStart + kernel.Offset(j), last[0, j]));
    }
}
