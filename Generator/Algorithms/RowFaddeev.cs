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
        SymbolicMatrix c = a, b = a;
        for (var k = 1; k < n; k++)
        {
            kernel.Note($"Step {k}: a = −tr(B)/k, C = B + a·I, and the next B = A·C.");
            c = kernel.Let("c", b.AddToDiagonal(kernel.Let($"a{k}", Trace(b) * (-1.0 / k))));
            b = kernel.Let("b", a * c);
        }

        kernel.Note("The inverse is −C(n−1)/a(n).");
        return kernel.Let("x", c * kernel.Let("scale", n / Trace(b)));
    }
}
