using FixedMatrix.Generator.Tracing;

namespace FixedMatrix.Generator.Algorithms;

/// <summary>Solves triangular systems in place, on as many right-hand sides at once as a vector holds.</summary>
internal sealed class Substitution
{
    private readonly Kernel kernel;
    private readonly Workspace x;
    private readonly int lanes;

    public Substitution(SymbolicMatrix b)
    {
        kernel = b.Kernel;
        lanes = kernel.StripWidth(b.Sort, b.Columns);
        x = kernel.Workspace("x", b.Rows, b.Columns, b.Sort, lanes);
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
        kernel.For("i", 0, x.Rows, i => ForColumns(j => x[i, j] = divide(x.Strip(i, j, lanes), i)));

    private void Reduce(SymbolicMatrix triangle, Value i, Value from, Value to, Division? divide) => ForColumns(j =>
    {
        var reduced = kernel.Fold("rest", x.Strip(i, j, lanes), from, to, (rest, k) =>
            rest - (triangle[i, k] * x.Strip(k, j, lanes)));
        x[i, j] = divide is null ? reduced : divide(reduced, i);
    });

    private void ForColumns(Action<Value> body) => kernel.For("j", 0, x.Columns, body, lanes);
}
