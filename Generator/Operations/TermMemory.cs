using FixedMatrix.Generator.Formulas;
using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Operations;

/// <summary>
/// Holds the intermediate results of a formula. In a kernel with loops they are on the stack, so each takes over the
/// memory of one that is no longer needed, and a sum or a chain of any length needs a few matrices.
/// </summary>
internal sealed class TermMemory(Kernel kernel)
{
    private readonly Dictionary<Node, Workspace> inUse = [];
    private readonly List<Workspace> free = [];

    /// <summary>Computes a node's matrix now, and of a symmetric one only the lower triangle.</summary>
    public SymbolicMatrix Store(Node node, string name, SymbolicMatrix matrix)
    {
        if (matrix is { Rows: 1, Columns: 1 })
        {
            var value = kernel.Let(name, matrix[0]);
            return kernel.Matrix(1, 1, Sort.Number, (_, _) => value);
        }

        // Whole rows in vectors cost less than half of them entry by entry.
        var mirrors = node.IsSymmetric && kernel.VectorBits == 0;
        if (kernel.Unrolls)
            return mirrors ? kernel.LetSymmetric(name, matrix) : kernel.Let(name, matrix);
        var workspace = inUse[node] = Take(matrix.Rows, matrix.Columns);
        if (mirrors)
            kernel.For("i", 0, matrix.Rows, i => kernel.For("j", 0, i + 1, j => workspace[j, i] = workspace[i, j] = matrix[i, j]));
        else
            workspace.Set(matrix);
        return workspace;
    }

    public void Release(Node node)
    {
        if (inUse.TryGetValue(node, out var workspace))
            free.Add(workspace);
        inUse.Remove(node);
    }

    private Workspace Take(int rows, int columns)
    {
        if (free.Find(spare => spare.Rows == rows && spare.Columns == columns) is not { } workspace)
            return kernel.Workspace($"work{inUse.Count + free.Count + 1}", rows, columns, Sort.Number);
        free.Remove(workspace);
        return workspace;
    }
}
