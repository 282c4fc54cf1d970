using FixedMatrix.Generator.Formulas;
using FixedMatrix.Generator.Ir;
using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Members;

/// <summary>
/// Holds the intermediate results of a formula. In a kernel with loops they are on the stack, so each takes over the
/// memory of one that is no longer needed, and a sum or a chain of any length needs a few matrices.
/// </summary>
internal sealed class TermMemory(Kernel kernel)
{
    private readonly Dictionary<GraphNode, Workspace> inUse = [];
    private readonly List<Workspace> free = [];
    private readonly Dictionary<(int Rows, int Columns), Workspace> laidOut = [];

    /// <summary>Computes a node's matrix now, and of a symmetric one only the lower triangle.</summary>
    public SymbolicMatrix Store(GraphNode node, string name, SymbolicMatrix matrix)
    {
        if (matrix.Rows == 1 && matrix.Columns == 1)
            return kernel.Single(kernel.Let(name, matrix[0]));

        // Whole rows in vectors cost less than half of them entry by entry.
        var mirrors = node.IsSymmetric && !kernel.HasRowVectors;
        if (kernel.Unrolls)
            return mirrors ? kernel.LetSymmetric(name, matrix) : kernel.Let(name, matrix);
        var workspace = inUse[node] = Take(matrix.Rows, matrix.Columns);
        if (mirrors)
            workspace.SetSymmetric(matrix);
        else
            workspace.Set(matrix);
        return workspace;
    }

    /// <summary>A copy for the next step alone.</summary>
    public SymbolicMatrix LayOut(SymbolicMatrix matrix)
    {
        if (kernel.Unrolls)
            return kernel.Let("factor", matrix);
        var size = (matrix.Rows, matrix.Columns);
        if (!laidOut.TryGetValue(size, out var copy))
            laidOut[size] = copy = kernel.Workspace("factor", matrix.Rows, matrix.Columns, Sort.Number);
        kernel.For("i", 0, matrix.Rows, i => kernel.For("j", 0, matrix.Columns, j => copy[i, j] = matrix[i, j]));
        return copy;
    }

    public void Release(GraphNode node)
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
