using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>Moves a symmetric matrix of any size between its lower triangle, stored row by row, and a whole square.</summary>
internal static class Triangles
{
    /// <summary>Ends a kernel by setting X to the symmetric matrix.</summary>
    public static void Expand(Workspace triangle, Workspace x) =>
        x.Kernel.WithWidestThatFits(x.Sort, x.Rows, lanes => Expand(triangle.Buffer, x, lanes));

    /// <summary>The same in vectors that are known to fit a row. The kernel goes on.</summary>
    public static void Expand(Buffer triangle, Workspace x, int lanes)
    {
        var (kernel, size) = (x.Kernel, Tiles.Size(x.Kernel, x.Sort));
        if (lanes == 1)
        {
            ForRows(kernel, 0, x.Rows, (i, start) =>
                kernel.For("j", 0, i + 1, j => x[i, j] = x[j, i] = kernel.Load(triangle, start + j)));
            return;
        }

        kernel.Note("Transpose each band of rows into the upper triangle. Below the diagonal that leaves anything.");
        kernel.For("i", 0, x.Rows, step: lanes, body: i =>
        {
            var top = kernel.Let("top", i.AtMost(x.Rows - lanes));
            var first = kernel.Let("first", kernel.Offset(Kernel.PlaceInTriangle(top, 0)));
            var starts = Enumerable.Range(0, lanes)
                .Select(k => kernel.Let($"start{k + 1}", first + (k * top) + (k * (k + 1) / 2))).ToList();
            kernel.For("j", 0, top + lanes, step: size, body: j =>
            {
                var left = kernel.Let("left", j.AtMost(top + (lanes - size)));
                var columns = Tiles.LoadTransposed(kernel, triangle, lanes, row => starts[row] + left);
                for (var k = 0; k < size; k++)
                    x[left + k, top] = columns[k];
            });
        });
        kernel.Note("Copy the lower triangle over that.");
        ForPieces(kernel, x.Rows, lanes, (i, j, place, width) => x[i, j] = kernel.Load(triangle, place, width));
    }

    /// <summary>Ends a kernel by storing the lower triangle of A.</summary>
    public static void Pack(Workspace a, Workspace triangle) => a.Kernel.WithWidestThatFits(a.Sort, a.Rows, lanes =>
        ForPieces(a.Kernel, a.Rows, lanes, (i, j, place, width) => a.Kernel.Store(triangle.Buffer, place, a.Strip(i, j, width))));

    /// <summary>
    /// Covers a triangle. The body gets the row and the column of each piece, its place and its width. The last vector of a row
    /// overlaps the one before, so that it ends at the diagonal.
    /// </summary>
    private static void ForPieces(Kernel kernel, Dimension n, int lanes, Action<Value, Value, Value, int> body)
    {
        kernel.Tuned(unrolls: true, () =>
            kernel.For("i", 0, lanes - 1, i => kernel.For("j", 0, i + 1, j => body(i, j, Kernel.PlaceInTriangle(i, j), 1))));
        ForRows(kernel, lanes - 1, n, (i, start) =>
        {
            var last = kernel.Let("last", i - (lanes - 1));
            kernel.For("j", 0, last, j => body(i, kernel.Offset(j), start + kernel.Offset(j), lanes), lanes);
            body(i, last, start + last, lanes);
        });
    }

    /// <summary>The body gets each row, and where that starts in the triangle.</summary>
    private static void ForRows(Kernel kernel, int first, Dimension n, Action<Value, Value> body)
    {
        var start = kernel.Variable("start", kernel.Constant(first * (first + 1) / 2, Sort.Offset));
        kernel.For("i", first, n, i =>
        {
            var row = kernel.Let("row", kernel.Offset(i));
            body(row, start.Value);
            start.Value += row + 1;
        });
    }
}
