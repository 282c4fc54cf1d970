using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Householder's reduction and La Budde's recurrence, with a row to a vector. The reflections clear rows, so the zeros
/// come above the diagonal, and each polynomial is a row of its coefficients, constant term first.
/// </summary>
internal static class RowCharacteristic
{
    /// <summary>a1 … an of a real matrix.</summary>
    public static SymbolicMatrix Coefficients(SymbolicMatrix a)
    {
        var (kernel, n) = (a.Kernel, a.Rows);
        var h = kernel.Workspace("h", a);
        var links = kernel.Workspace("link", n, 1, a.Sort);
        kernel.For("k", 0, n - 2, k => links[k] = Reflect(h, kernel.Offset(k)));
        links[n - 2] = h[n - 2, n - 1];

        var p = kernel.Workspace("p", n + 1, a.Columns, a.Sort);
        p.SetRow(0, Row.Unit(kernel, a.Columns, a.Sort, 0, 1));
        kernel.For("i", 0, n, counter =>
        {
            var i = kernel.Offset(counter);
            kernel.Note($"The polynomial of the block that ends with row {i.OrdinalOr("i")}.");
            var chain = kernel.Variable("chain", kernel.Constant(1, a.Sort));
            var earlier = Row.Sum(kernel, "earlier", a.Columns, a.Sort, 0, counter, back =>
            {
                var r = kernel.Offset(counter - 1 - back);
                chain.Value *= links[r];
                return kernel.Let("weight", h[i, r] * chain.Value) * p.Row(r);
            });
            p.SetRow(i + 1, p.Row(i).ShiftUp() - earlier - (h[i, i] * p.Row(i)));
        });
        return kernel.Vector(n, a.Sort, k => p[n, n - 1 - k]);
    }

    /// <summary>Clears row k after its first entry above the diagonal, and returns that entry.</summary>
    private static Value Reflect(Workspace h, Value k)
    {
        var (kernel, next) = (h.Kernel, h.Kernel.Convert(k + 1, Sort.Index));
        kernel.Note($"The reflection that gathers the end of row {k.OrdinalOr("k")} into one entry.");
        var tail = h.Row(k).Where(j => j >= next).Named("tail");
        var reflection = Reflection.Of(h[k, k + 1], kernel.Lane(tail.Map(x => x * x).Total("squares"), 0));
        var v = (tail.Where(j => j > next) + Row.Unit(kernel, h.Columns, h.Sort, next, reflection.Head)).Named("v");
        var scaled = (reflection.Tau * v).Named("scaled");

        kernel.Note("Apply it from both sides. The rows above have only zeros there.");
        var others =
            Row.Sum(kernel, "w", h.Columns, h.Sort, next + 1, h.Rows, i => h[k, kernel.Offset(i)] * h.Row(kernel.Offset(i)));
        var w = (reflection.Tau * (others + (reflection.Head * h.Row(k + 1)))).Named("w");
        void Update(Value i, Value entry)
        {
            var row = (h.Row(i) - (entry * w)).Named("row");
            h.SetRow(i, row - (row.Zip(v, (x, y) => x * y).Total("along") * scaled));
        }

        Update(k + 1, reflection.Head);
        kernel.For("i", next + 1, h.Rows, i => Update(kernel.Offset(i), h[k, kernel.Offset(i)]));
        return reflection.Image;
    }
}
