using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>Cholesky's method with a row to a vector. It finds the same numbers.</summary>
internal static class RowCholesky
{
    /// <summary>L, as rows with zeros after the diagonal, and the value for its <see cref="Cholesky.Bound"/>.</summary>
    /// <param name="a">The matrix, of which only the lower triangle is read.</param>
    /// <param name="length">The length of those rows.</param>
    /// <param name="share">As for <see cref="Cholesky.Factor"/>.</param>
    /// <param name="verdict">The same.</param>
    public static (SymbolicMatrix Lower, Value Bound) Factor(SymbolicMatrix a, int length, Value share, Verdict verdict)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        var rest = kernel.Workspace("rest", n, length, a.Sort);
        var (scales, roots) = (kernel.Workspace("scale", 1, length, a.Sort), kernel.Workspace("root", n, 1, a.Sort));
        var zeros = Row.Zeros(kernel, length, a.Sort);
        kernel.For("i", 0, n, i => rest.SetRow(kernel.Offset(i), zeros));
        scales.SetRow(0, zeros);
        Mirror(a, rest);
        var (reach, bound) = (kernel.Workspace("reach", 1, length, a.Sort), kernel.Variable("bound", kernel.Constant(0, a.Sort)));
        reach.SetRow(0, zeros);
        kernel.For("j", 0, n, counter =>
        {
            kernel.Note("By symmetry, the end of row j is column j of L. The start of each later row waits to be scaled.");
            var j = kernel.Offset(counter);
            var (root, scale) = Cholesky.Pivot(kernel.Let("pivot", rest[j, j]), share * a[counter, counter], verdict);
            (roots[j], scales[0, j]) = (root, scale);
            var column = (scale * rest.Row(j)).Where(k => k > counter).Named("column");

            // This is the substitution with magnitudes, a column at a time. The next pivot does not wait for it.
            var magnitude = kernel.Let("magnitude", (a[counter, counter].Sqrt() + reach[0, j]) * scale);
            bound.Value += magnitude * magnitude;
            reach.SetRow(0, reach.Row(0) + (magnitude * column.Map(entry => entry.Abs())));
            kernel.For("i", counter + 1, n, i =>
                rest.SetRow(kernel.Offset(i), rest.Row(kernel.Offset(i)) - (rest[j, kernel.Offset(i)] * scale * column)));
        });

        Row Finished(Value i) => rest.Row(i)
            .Zip(scales.Row(0), (entry, scale) => entry * scale).Where(j => j < kernel.Convert(i, Sort.Index))
            + Row.Unit(kernel, length, a.Sort, kernel.Convert(i, Sort.Index), roots[i]);
        return (SymbolicMatrix.ByRows(kernel, n, length, a.Sort, Finished), bound.Value);
    }

    /// <summary>A matrix that is padded has more rows than a vector has doubles.</summary>
    private static void Mirror(SymbolicMatrix a, Workspace whole)
    {
        var kernel = a.Kernel;
        if (a.Triangle is { } triangle && kernel.HasRowVectors)
        {
            Triangles.Expand(triangle, whole, kernel.LanesFor(a.Sort, whole.Columns));
            return;
        }

        kernel.For("i", 0, a.Rows, i => kernel.For("j", 0, i + 1, j =>
            whole[kernel.Offset(i), kernel.Offset(j)] = whole[kernel.Offset(j), kernel.Offset(i)] = a[i, j]));
    }
}
