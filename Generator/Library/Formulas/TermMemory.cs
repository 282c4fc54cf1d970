using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Formulas;
using FixedMatrix.Generator.Library.Planning;

namespace FixedMatrix.Generator.Library.Formulas;

/// <summary>
/// Holds the intermediate results of a formula. In a kernel with loops they are on the stack, so each takes over the
/// memory of one that is no longer needed, and a sum or a chain of any length needs a few matrices.
/// </summary>
/// <param name="kernel">The kernel.</param>
/// <param name="structs">The nodes that are computed straight into the struct of a result.</param>
/// <param name="form">How the formula is laid out.</param>
internal sealed class TermMemory(Kernel kernel, Dictionary<GraphNode, Layout> structs, FormulaForm form)
{
    private readonly Dictionary<GraphNode, Buffer> inUse = [];
    private readonly List<Buffer> borrowed = [];
    private readonly List<Buffer> free = [];
    private int count;

    /// <summary>Whether sums and multiples stay in vectors.</summary>
    public bool KeepsRows => form.KeepsRows && kernel.HasRowVectors;

    /// <summary>Each entry computed now, with a name only in case it needs one. For a kernel that writes its loops out.</summary>
    public static SymbolicMatrix Evaluate(string name, SymbolicMatrix matrix, bool isSymmetric)
    {
        var (kernel, entries) = (matrix.Kernel, new Value[matrix.Rows, matrix.Columns]);
        string Place(int i, int j) => Math.Min(matrix.Rows, matrix.Columns) == 1 ? $"{i + j + 1}" : $"{i + 1}{j + 1}";
        for (var i = 0; i < matrix.Rows; i++)
        {
            for (var j = 0; j < (isSymmetric ? i + 1 : matrix.Columns); j++)
                entries[i, j] = kernel.Hint(entries.Length == 1 ? name : name + Place(i, j), matrix[i, j]);
        }

        var evaluated = kernel.Matrix(matrix.Rows, matrix.Columns, matrix.Sort, (i, j) => entries[i.Known, j.Known]);
        return isSymmetric ? evaluated.MirrorLower() : evaluated;
    }

    /// <summary>Each vector of a matrix computed now, with a name only in case it needs one.</summary>
    public SymbolicMatrix InRegisters(string name, SymbolicMatrix matrix)
    {
        if (matrix.Packed is { } pairs)
            return RowPairs.MatrixOf([.. pairs.Select((pair, k) => kernel.Hint($"{name}{(2 * k) + 1}{(2 * k) + 2}", pair))]);
        var rows = Enumerable.Range(0, matrix.Rows).Select(i => matrix.Row(i).Map(block => kernel.Hint($"{name}{i + 1}", block)));
        return SymbolicMatrix.FromRows(kernel, [.. rows]);
    }

    /// <summary>Room for what a step computes, with no padding. It may be for the transpose.</summary>
    public Workspace Reserve(FormulaStep step, StepLabel label, int rows, int columns)
    {
        var node = step.Result.Node;
        if (kernel.Unrolls || (label.IsVariable && !form.IsFrugal && !structs.ContainsKey(node)))
            return kernel.CompactWorkspace(label.Name, rows, columns, Sort.Number);
        if (structs.TryGetValue(node, out var layout) && (layout.Rows, layout.Columns) == (rows, columns) && !form.IsFrugal)
            return kernel.View(kernel.Local(label.Name, layout), rows, columns);
        return kernel.View(inUse[node] = Take(rows * columns), rows, columns);
    }

    /// <summary>Room for the present step alone.</summary>
    public Workspace Borrow(string name, int rows, int columns)
    {
        if (kernel.Unrolls)
            return kernel.CompactWorkspace(name, rows, columns, Sort.Number);
        borrowed.Add(Take(rows * columns));
        return kernel.View(borrowed[borrowed.Count - 1], rows, columns);
    }

    /// <summary>Computes a step's matrix now, and of a symmetric one only the lower triangle.</summary>
    public SymbolicMatrix Store(FormulaStep step, StepLabel label, SymbolicMatrix matrix)
    {
        // Whole rows in vectors cost less than half of them entry by entry.
        var mirrors = step.Result.Node.IsSymmetric && !kernel.HasRowVectors;
        if (kernel.Unrolls)
            return mirrors ? kernel.LetSymmetric(label.Name, matrix) : kernel.Let(label.Name, matrix);
        if (matrix.Storage is not null || matrix.Untransposed?.Storage is not null)
            return matrix;
        var workspace = Reserve(step, label, matrix.Rows, matrix.Columns);
        if (mirrors)
            workspace.SetSymmetric(matrix);
        else
            workspace.Set(matrix);
        return workspace;
    }

    /// <summary>Ends a step, after which these nodes are not needed.</summary>
    public void Release(IEnumerable<GraphNode> spent)
    {
        free.AddRange(borrowed);
        borrowed.Clear();
        foreach (var node in spent.Where(inUse.ContainsKey))
        {
            free.Add(inUse[node]);
            inUse.Remove(node);
        }
    }

    private Buffer Take(int entries)
    {
        var smallest = free.Where(spare => spare.Length.Known >= entries).OrderBy(spare => spare.Length.Known).FirstOrDefault();
        return free.Remove(smallest) ? smallest : kernel.Scratch($"work{++count}", Sort.Number, entries);
    }
}
