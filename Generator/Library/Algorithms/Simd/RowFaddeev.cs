using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>The recurrence with a row to a vector. C commutes with A, and in A·C its rows never leave their registers.</summary>
internal static class RowFaddeev
{
    /// <summary>−C(n−1)/a(n), in a kernel that writes its loops out.</summary>
    public static SymbolicMatrix Inverse(SymbolicMatrix a)
    {
        var (kernel, n) = (a.Kernel, (int)a.Rows);
        var b = kernel.Workspace("b", a);
        Value Coefficient(int k) => kernel.Let($"a{k}", b.DiagonalRow().Named("diagonal").Total("trace") * (-1.0 / k));
        for (var k = 1; k < n - 1; k++)
        {
            kernel.Note($"Step {k}: a = −tr(B)/k, and the next B = A·B + a·A, so that the product need not wait for the trace.");
            var coefficient = Coefficient(k);
            b.Set(kernel.Let("product", a * b) + (a * coefficient));
            if (!b.FitsRegisters)
            {
                kernel.Spill(b.Buffer);
                kernel.Spill(a.Origin!);
            }
        }

        kernel.Note("C(n−1) = B + a·I. Each diagonal entry of A·C(n−1) is −a(n), and the inverse is −C(n−1)/a(n).");
        var c = kernel.Let("c", b.AddToDiagonal(Coefficient(n - 1)));
        var first = kernel.Let("first", (a * c).Row(0).Blocks[0]);
        return kernel.Let("x", c * kernel.Let("scale", 1 / kernel.Shuffle(first, _ => 0)));
    }
}
