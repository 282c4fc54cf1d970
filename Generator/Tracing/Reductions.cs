namespace FixedMatrix.Generator.Tracing;

/// <summary>One number from a whole matrix. Where its rows are vectors, every lane of the result holds that number.</summary>
internal static class Reductions
{
    public static Value Trace(this SymbolicMatrix a) => a.Kernel.Sum(a.Sort, 0, a.Rows, i => a[i, i]);

    /// <summary>The sum of the entries, row by row, with no names on the way.</summary>
    public static Value Sum(this SymbolicMatrix a) => a.Kernel.Sum(a.Sort, 0, a.Rows, i => a.Kernel.Sum(a.Sort, 0, a.Columns, j => a[i, j]));

    /// <summary>The sum of a function of every entry, which must keep zero at zero.</summary>
    public static Value Total(this SymbolicMatrix a, string name, Func<Value, Value> term)
    {
        var kernel = a.Kernel;
        if (kernel.HasRowVectors && a.RowRule is not null)
            return Row.Sum(kernel, name, a.Columns, a.Sort, a.Rows, i => a.Row(i).Map(term)).Total(name);
        Value AddRow(Value sum, Value i) => kernel.Let(name, sum + kernel.Sum(a.Sort, 0, a.Columns, j => term(a[i, j])));
        return kernel.Let(name, kernel.Fold(name, kernel.Constant(0, a.Sort), 0, a.Rows, AddRow));
    }

    public static Value IsFinite(this SymbolicMatrix a)
    {
        a.Kernel.Note("A sum is finite only if every term is.");
        var vectors = a.Packed
            ?? (a.RowRule is null ? null : Row.Sum(a.Kernel, "checksum", a.Columns, a.Sort, a.Rows, a.Row).Blocks);
        return (vectors?.Aggregate((x, y) => x + y) ?? a.Total("checksum", x => x)).IsFinite();
    }

    /// <summary>Unlike a sum of the entries, this test cannot overflow: x − x is zero exactly when x is finite.</summary>
    public static Value HasOnlyFiniteEntries(this SymbolicMatrix a) => a.Total("residue", x => x - x).EqualTo(0);

    /// <summary>The square of the Frobenius norm.</summary>
    public static Value NormSquared(this SymbolicMatrix a, string name) => a.Total(name, x => x.AbsSquared());

    /// <summary>The largest sum of magnitudes in a row. It may miss a NaN.</summary>
    public static Value RowNorm(this SymbolicMatrix a, string name)
    {
        var kernel = a.Kernel;
        var zero = kernel.Constant(0, a.Sort with { Lanes = kernel.LanesFor(a.Sort, a.Columns) });
        return kernel.Fold(name, zero, 0, a.Rows, (norm, i) => kernel.Let(name, norm.Max(a.RowSum(i))));
    }

    public static Value RowSum(this SymbolicMatrix a, Value row) => a.Kernel.LanesFor(a.Sort, a.Columns) > 1
        ? a.Row(row).Map(x => x.Abs()).Total("rowSum")
        : a.Kernel.Sum(a.Sort, 0, a.Columns, j => a[row, j].Abs());
}
