using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Algorithms;

/// <summary>The recurrence with a row to a vector. C commutes with A, and in A·C its rows never leave their registers.</summary>
internal static class RowFaddeev
{
    /// <summary>−C(n−1)/a(n), in a kernel that writes its loops out.</summary>
    public static SymbolicMatrix Inverse(SymbolicMatrix a)
    {
        var (kernel, n) = (a.Kernel, (int)a.Rows);
        Value Trace(SymbolicMatrix b) =>
            Row.Sum(kernel, "diagonal", n, a.Sort, n, i => b.Row(i).Where(j => j.EqualTo(i))).Total("trace");
        var b = a;
        for (var k = 1; k < n - 1; k++)
        {
            kernel.Note($"Step {k}: a = −tr(B)/k, and the next B = A·B + a·A, so that the product need not wait for the trace.");
            var coefficient = kernel.Let($"a{k}", Trace(b) * (-1.0 / k));
            b = kernel.Let("b", kernel.Let("product", a * b) + (a * coefficient));
        }

        kernel.Note("C(n−1) = B + a·I, and the inverse is −C(n−1)/a(n).");
        var c = kernel.Let("c", b.AddToDiagonal(kernel.Let($"a{n - 1}", Trace(b) * (-1.0 / (n - 1)))));
        return kernel.Let("x", c * kernel.Let("scale", n / Trace(kernel.Let("b", a * c))));
    }
}
