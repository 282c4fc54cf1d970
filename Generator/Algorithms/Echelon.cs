using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Algorithms;

/// <summary>Bareiss's elimination, whose every division is exact: a row echelon form and the rank, for scalars that do not round.</summary>
internal sealed record Echelon(SymbolicMatrix Form, Value Rank)
{
    public static Echelon Of(SymbolicMatrix a)
    {
        var kernel = a.Kernel;
        var w = kernel.Workspace("echelon", a);
        var (rank, previous) = (kernel.Variable("rank", 0), kernel.Variable("previousPivot", kernel.Constant(1, a.Sort)));
        kernel.Note("Bareiss's elimination. Each entry stays a minor of A, so each division is exact.");
        kernel.For("k", 0, a.Columns, k => kernel.If(rank.Value < a.Rows, () =>
        {
            var top = kernel.Let("top", rank.Value);
            kernel.For("i", top + 1, a.Rows, i => kernel.If(kernel.IsBetterPivot(w[i, k], w[top, k]), () => w.SwapRows(top, i, k)));
            var pivot = kernel.Let("pivot", w[top, k]);
            kernel.If(!pivot.EqualTo(0), () =>
            {
                kernel.For("i", top + 1, a.Rows, i =>
                    kernel.For("j", k + 1, a.Columns, j => w[i, j] = ((pivot * w[i, j]) - (w[i, k] * w[top, j])) / previous.Value));
                previous.Value = pivot;
                rank.Value = top + 1;
            });
        }));
        return new Echelon(w, rank.Value);
    }

    /// <summary>For a singular square matrix, a vector that it sends to zero. The first column without a pivot gets a 1.</summary>
    public SymbolicMatrix NullVector()
    {
        var (kernel, n) = (Form.Kernel, Form.Rows);
        var free = kernel.Variable("freeColumn", n - 1);
        kernel.ForDown("k", 0, n - 1, k => kernel.If(Form[k, k].EqualTo(0), () => free.Value = k));
        var v = kernel.Workspace("v", kernel.Filled(n, 1, Form.Sort, 0));
        v[free.Value] = 1;
        kernel.ForDown("i", 0, free.Value, i => v[i] = -kernel.Sum(Form.Sort, i + 1, n, j => Form[i, j] * v[j]) / Form[i, i]);
        return v;
    }
}
