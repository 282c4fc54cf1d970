using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>La Budde's recurrence: the characteristic polynomial of a Hessenberg matrix from those of its leading blocks.</summary>
internal static class LaBudde
{
    public static SymbolicMatrix Coefficients(SymbolicMatrix h)
    {
        var (kernel, n) = (h.Kernel, h.Rows);
        var p = kernel.Workspace(
            "p", kernel.Matrix(n + 1, n + 1, h.Sort, (_, k) => k.EqualTo(0).Select(kernel.Constant(1, h.Sort), 0)));
        kernel.For("i", 0, n, i =>
        {
            kernel.Note(i.IsConstant
                ? $"The polynomial of the leading {i.Ordinal}×{i.Ordinal} block."
                : "Row i + 1 of p is the polynomial of the leading block of that size.");
            kernel.For("k", 1, i + 2, k => p[i + 1, k] = p[i, k] - (h[i, i] * p[i, k - 1]));
            var subdiagonal = kernel.Variable("subdiagonal", kernel.Constant(1, h.Sort));
            kernel.ForDown("r", 0, i, r =>
            {
                subdiagonal.Value *= h[r + 1, r];
                var weight = kernel.Let("weight", h[r, i] * subdiagonal.Value);
                kernel.For("k", 0, r + 1, k => p[i + 1, k + i - r + 1] -= weight * p[r, k]);
            });
        });
        return kernel.Vector(n, h.Sort, k => p[n, k + 1]);
    }
}
