namespace FixedMatrix.Generator.Tracing;

/// <summary>One number from a whole matrix. Where its rows are vectors, every lane of the result holds that number.</summary>
internal static class Reductions
{
    public static Value Trace(this SymbolicMatrix a) => a.Kernel.Sum(a.Sort, 0, a.Rows, i => a[i, i]);

    /// <summary>The sum of the entries, row by row, with no names on the way.</summary>
    public static Value Sum(this SymbolicMatrix a) =>
        a.Kernel.Sum(a.Sort, 0, a.Rows, i => a.Kernel.Sum(a.Sort, 0, a.Columns, j => a[i, j]));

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
        if (a.HasRowsAtHand())
            return a.Map(x => x.Abs()).RowTotals("rowSums").Largest(name);
        var zero = kernel.Constant(0, a.Sort with { Lanes = kernel.LanesFor(a.Sort, a.Columns) });
        return kernel.Fold(name, zero, 0, a.Rows, (norm, i) => kernel.Let(name, norm.Max(a.RowSum(i))));
    }

    /// <summary>Whether it is square, with its rows in vectors, in code that is written out.</summary>
    public static bool HasRowsAtHand(this SymbolicMatrix a) =>
        a.Kernel is { HasRowVectors: true, Unrolls: true } && a.RowRule is not null && a.Rows == a.Columns;

    /// <summary>For such a matrix, the sum of each row. All at once take far fewer shuffles than one by one.</summary>
    public static Row RowTotals(this SymbolicMatrix a, string name) => Row.Build(a.Kernel, a.Rows, a.Sort, (start, sort) =>
    {
        var rows = Enumerable.Range(start, Math.Min(sort.Lanes, a.Rows - start));
        return a.Kernel.SumEach(
            name, [.. rows.Select(i => a.Kernel.Hint($"terms{i + 1}", a.Row(i).Blocks.Aggregate((x, y) => x + y)))]);
    }).Named(name);

    public static Value RowSum(this SymbolicMatrix a, Value row) => a.Kernel.LanesFor(a.Sort, a.Columns) > 1
        ? a.Row(row).Map(x => x.Abs()).Total("rowSum")
        : a.Kernel.Sum(a.Sort, 0, a.Columns, j => a[row, j].Abs());
}
