using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>Bareiss's elimination, whose every division is exact, so that it serves integers.</summary>
internal static class Bareiss
{
    public static Value Rank(SymbolicMatrix a)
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
        return rank.Value;
    }
}
