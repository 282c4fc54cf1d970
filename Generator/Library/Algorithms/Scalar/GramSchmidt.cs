using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// Modified Gram–Schmidt on rows, without square roots: A = L·Q, with L unit lower triangular and Q·Qᴴ = D diagonal.
/// </summary>
internal static class GramSchmidt
{
    /// <summary>L⁻ᴴ·D⁻¹·Q, the conjugate transpose of the pseudoinverse, for a matrix with independent rows.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="passes">Two keep the rows orthogonal to working precision. One will do when computing in twice that.</param>
    public static SymbolicMatrix DualRows(SymbolicMatrix a, int passes)
    {
        var (kernel, m) = (a.Kernel, a.Rows);
        var q = kernel.Workspace("q", a);
        var l = kernel.Workspace("l", kernel.Filled(m * m, 1, a.Sort, 0));
        var scales = kernel.Workspace("scale", m, 1, a.Sort);
        kernel.For("i", 0, m, i =>
        {
            kernel.Note($"Make row {i.OrdinalOr("i")} orthogonal to those above it.");
            for (var pass = 0; pass < passes; pass++)
            {
                kernel.For("k", 0, i, k =>
                {
                    var along = kernel.Let(pass == 0 ? "along" : "correction", q.Row(i).Dot(q.Row(k)) * scales[k]);
                    q.SetRow(i, q.Row(i) - (along * q.Row(k)));
                    l[(m * i) + k] += along;
                });
            }

            scales[i] = 1 / q.Row(i).Dot(q.Row(i));
        });
        kernel.Note("Substitute back through Lᵀ.");
        kernel.ForDown("i", 0, m, i =>
        {
            q.SetRow(i, scales[i] * q.Row(i));
            kernel.ForDown("k", i + 1, m, k => q.SetRow(i, q.Row(i) - (l[(m * k) + i].Conjugate() * q.Row(k))));
        });
        return q.Freeze();
    }
}
