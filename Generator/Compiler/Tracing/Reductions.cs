namespace FixedMatrix.Generator.Compiler.Tracing;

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

        // The first term of a column is no sum yet, and keeps its own name.
        Value AddRow(Value sum, Value i) =>
            i.Is(0) && a.Columns == 1 ? term(a[0]) : kernel.Let(name, sum + kernel.Sum(a.Sort, 0, a.Columns, j => term(a[i, j])));
        return kernel.Let(name, kernel.Fold(name, kernel.Constant(0, a.Sort), 0, a.Rows, AddRow));
    }

    /// <summary>Whether every entry passes a test.</summary>
    public static Value Every(this SymbolicMatrix a, string name, Func<Value, Value> test)
    {
        var kernel = a.Kernel;
        Value AndRow(Value earlier, Value i) => a.Columns == 1
            ? earlier & test(a[i, 0])
            : kernel.Let(name, kernel.Fold(name + "SoFar", earlier, 0, a.Columns, (others, j) => others & test(a[i, j])));
        return kernel.Let(name, kernel.Fold(name, Value.True, 0, a.Rows, AndRow));
    }

    public static Value IsFinite(this SymbolicMatrix a)
    {
        // Another compiler might cancel the terms of a sum.
        if (a.Kernel.Arithmetic.IsRelaxed)
            return a.Every("isFinite", entry => entry.IsFinite());
        a.Kernel.Note("A sum is finite only if every term is.");
        var vectors = a.Packed
            ?? (a.RowRule is null ? null : Row.Sum(a.Kernel, "checksum", a.Columns, a.Sort, a.Rows, a.Row).Blocks);
        return (vectors?.Aggregate((x, y) => x + y) ?? a.Total("checksum", x => x)).IsFinite();
    }

    /// <summary>Unlike a sum of the entries, this test cannot overflow: x − x is zero exactly when x is finite.</summary>
    public static Value HasOnlyFiniteEntries(this SymbolicMatrix a) =>
        a.Kernel.Arithmetic.IsRelaxed ? a.IsFinite() : a.Total("residue", x => x.Residue()).EqualTo(0);

    /// <summary>The same for entries that follow each other in memory, a vector at a time.</summary>
    public static Value HasOnlyFiniteStrips(this Workspace a)
    {
        var kernel = a.Kernel;
        if (kernel.Arithmetic.IsRelaxed)
            return a.IsFinite();
        var residues = new[] { kernel.StripWidth(a.Sort, a.Rows * a.Columns), 1 }.Distinct()
            .ToDictionary(lanes => lanes, lanes => kernel.Variable("residue", kernel.Constant(0, a.Sort with { Lanes = lanes })));
        a.ForStrips((i, lanes) =>
        {
            var entries = kernel.Load(a.Buffer, i, lanes);

            // The bits of zero and of NaN join as the numbers add, in a third of the time.
            var (earlier, residue) = (residues[lanes].Value, entries.Residue());
            residues[lanes].Value = lanes > 1 ? earlier | residue : earlier + residue;
        });
        return residues.Values.Select(residue => residue.Value.EqualTo(0)).Aggregate((first, second) => first & second);
    }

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

    /// <summary>Whether the sum of the magnitudes in each row is below both limits. It fails on NaN.</summary>
    public static Value AreRowSumsBelow(this SymbolicMatrix a, Value first, Value second) => a.HasRowsAtHand()
        ? a.Map(x => x.Abs()).RowTotals("errors").All(error => (error < first) & (error < second))
        : a.Kernel.Fold("isSmall", Value.True, 0, a.Rows, (others, i) =>
        {
            var error = a.Kernel.Let($"error{i.Ordinal}", a.RowSum(i));
            return a.Kernel.Let("isSmall", others & (error < first) & (error < second));
        });

    /// <summary>Whether it is square, with its rows in vectors, in code that is written out.</summary>
    private static bool HasRowsAtHand(this SymbolicMatrix a) =>
        a.Kernel is { HasRowVectors: true, Unrolls: true } && a.RowRule is not null && a.Rows == a.Columns;

    /// <summary>The diagonal, picked out of whole rows.</summary>
    public static Row DiagonalRow(this SymbolicMatrix a)
    {
        var kernel = a.Kernel;
        if (!kernel.Unrolls)
            return Row.Sum(kernel, "diagonal", a.Columns, a.Sort, a.Rows, i => a.Row(i).Where(j => j.EqualTo(i)));
        return Row.Build(kernel, a.Rows, a.Sort, (start, sort) =>
        {
            Value BlockOf(int row) => a.Row(row).Blocks[start / sort.Lanes];
            return Enumerable.Range(start + 1, Math.Min(sort.Lanes, a.Rows - start) - 1)
                .Aggregate(BlockOf(start), (others, row) => kernel.Blend(lane => start + lane == row, BlockOf(row), others));
        });
    }

    /// <summary>The sum of each row, where rows are vectors. Many at once take far fewer shuffles than one by one.</summary>
    public static Row RowTotals(this SymbolicMatrix a, string name)
    {
        var (kernel, n, lanes) = (a.Kernel, (int)a.Rows, a.Kernel.LanesFor(a.Sort, a.Rows));
        Value Totals(int count, Func<int, Value> row) => kernel.SumEach(name, [.. Enumerable.Range(0, count).Select(k =>
            kernel.Hint($"terms{(row(k).IsConstant ? row(k).Known : k) + 1}", a.Row(row(k)).Blocks.Aggregate((x, y) => x + y)))]);
        if (kernel.Unrolls || n <= lanes)
            return Row.Build(kernel, n, a.Sort, (start, _) => Totals(Math.Min(lanes, n - start), k => start + k)).Named(name);

        // The last group repeats the last row, and what that gives is dropped.
        var totals = kernel.Workspace(name, 1, n, a.Sort);
        Value RowAt(Value i) => n % lanes == 0 ? kernel.Offset(i) : i.AtMost(n - 1);
        kernel.For("i", 0, n, i => totals[0, i] = Totals(lanes, k => kernel.Hint($"row{k + 1}", RowAt(i + k))), lanes);
        return n % lanes == 0 ? totals.Row(0) : totals.Row(0).Where(j => j < n);
    }

    /// <summary>A square matrix times a column that is held as a row.</summary>
    public static Row Times(this SymbolicMatrix a, Row column, string name) => SymbolicMatrix
        .ByRows(a.Kernel, column.Length, column.Length, a.Sort, i => a.Row(i).Zip(column, (x, y) => x * y)).RowTotals(name);

    public static Value RowSum(this SymbolicMatrix a, Value row) => a.Kernel.LanesFor(a.Sort, a.Columns) > 1
        ? a.Row(row).Map(x => x.Abs()).Total("rowSum")
        : a.Kernel.Sum(a.Sort, 0, a.Columns, j => a[row, j].Abs());
}
