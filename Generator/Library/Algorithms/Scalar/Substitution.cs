using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>Solves triangular systems in place, for each right-hand side.</summary>
internal sealed class Substitution
{
    private readonly Kernel kernel;
    private readonly Workspace x;

    public Substitution(SymbolicMatrix b)
    {
        kernel = b.Kernel;
        x = kernel.PaddedWorkspace("x", b.Rows, b.Columns, b.Sort);
        x.Set(b);
    }

    /// <summary>Divides an entry of a row by that row's pivot.</summary>
    public delegate Value Division(Value entry, Value row);

    public SymbolicMatrix Solution => x;

    /// <summary>Reads the entries below the diagonal. Without a division the diagonal holds ones.</summary>
    public void Forward(SymbolicMatrix lower, Division? divide = null) =>
        kernel.For("i", 0, x.Rows, i => Reduce(lower, i, 0, i, divide));

    /// <summary>The same with the entries above the diagonal.</summary>
    public void Back(SymbolicMatrix upper, Division? divide = null) =>
        kernel.ForDown("i", 0, x.Rows, i => Reduce(upper, i, i + 1, x.Rows, divide));

    public void Diagonal(Division divide) =>
        kernel.For("i", 0, x.Rows, i => x.ForPaddedColumns(j => x[i, j] = divide(x[i, j], i)));

    private void Reduce(SymbolicMatrix triangle, Value i, Value from, Value to, Division? divide) => x.ForPaddedColumns(j =>
    {
        var reduced = kernel.Fold("rest", x[i, j], from, to, (rest, k) => rest - (triangle[i, k] * x[k, j]));
        x[i, j] = divide is null ? reduced : divide(reduced, i);
    });
}
