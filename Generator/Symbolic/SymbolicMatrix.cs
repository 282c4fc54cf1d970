namespace FixedMatrix.Generator.Symbolic;

/// <summary>
/// A rule for the entries of a matrix. Nothing is computed until an entry is asked for, so give a matrix that is used
/// twice to <see cref="Kernel.Let(string, SymbolicMatrix)"/>.
/// </summary>
internal class SymbolicMatrix(Kernel kernel, int rows, int columns, Sort sort, Func<Value, Value, Value> entry)
{
    public Kernel Kernel { get; } = kernel;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public Sort Sort { get; } = sort;

    /// <summary>The buffer that holds exactly this matrix, if there is one.</summary>
    public Buffer? Storage { get; init; }

    /// <summary>The buffer that holds this matrix, maybe in another precision.</summary>
    public Buffer? Origin
    {
        get => field ?? Storage;
        private init;
    }

    /// <summary>A rule for whole rows, where that is cheaper than gathering entries.</summary>
    public Func<Value, Row>? RowRule { get; init; }

    /// <summary>A cheaper rule for rows that are right only up to the diagonal.</summary>
    public Func<Value, Row>? LowerRowRule { get; init; }

    /// <summary>All entries, row after row, where they are at hand in vectors that hold several rows.</summary>
    public Value[]? Packed { get; init; }

    /// <summary>For a matrix that cannot be read entry by entry, the way to write it whole.</summary>
    public Action<Workspace>? Scatter { get; init; }

    public Value this[Value row, Value column] => Kernel.Convert(entry(row, column), Sort);

    public Value this[Value row] => this[row, 0];

    public static SymbolicMatrix operator +(SymbolicMatrix a, SymbolicMatrix b) => a.Zip(b, (x, y) => x + y);

    public static SymbolicMatrix operator -(SymbolicMatrix a, SymbolicMatrix b) => a.Zip(b, (x, y) => x - y);

    public static SymbolicMatrix operator -(SymbolicMatrix a) => a.Map(x => -x);

    public static SymbolicMatrix operator *(SymbolicMatrix a, Value factor) => a.Map(x => x * factor);

    public static SymbolicMatrix operator *(SymbolicMatrix a, SymbolicMatrix b)
    {
        var kernel = a.Kernel;
        if (b.Columns == 1 && a.RowRule is not null && a.Storage is not null)
        {
            var column = b.Transpose().Row(0).Named("column");
            return kernel.Vector(a.Rows, a.Sort, i => kernel.Lane(a.Row(i).Zip(column, (x, y) => x * y).Total("dot"), 0));
        }

        return new(kernel, a.Rows, b.Columns, a.Sort, (i, j) => kernel.Sum(a.Sort, 0, a.Columns, k => a[i, k] * b[k, j]))
        {
            RowRule = b.RowRule is null ? null : i => Symbolic.Row.Sum(kernel, $"row{i.Ordinal}", b.Columns, a.Sort, a.Columns, k => a[i, k] * b.Row(k)),
        };
    }

    /// <summary>A matrix whose rows are already computed.</summary>
    public static SymbolicMatrix FromRows(Kernel kernel, IReadOnlyList<Row> rows, Value[]? packed) =>
        new(kernel, rows.Count, rows[0].Length, rows[0].Sort.Element, (i, j) => rows[i.Known][j.Known]) { RowRule = i => rows[i.Known], Packed = packed };

    public Row Row(Value row) => RowRule?.Invoke(row) ?? Symbolic.Row.Gather(Kernel, Columns, Sort, j => this[row, j]);

    public SymbolicMatrix Map(Func<Value, Value> change) =>
        new(Kernel, Rows, Columns, Sort, (i, j) => change(this[i, j])) { RowRule = RowRule is null ? null : i => Row(i).Map(change) };

    public SymbolicMatrix Zip(SymbolicMatrix other, Func<Value, Value, Value> combine) =>
        new(Kernel, Rows, Columns, Sort, (i, j) => combine(this[i, j], other[i, j]))
        {
            RowRule = RowRule is null || other.RowRule is null ? null : i => Row(i).Zip(other.Row(i), combine),
        };

    public SymbolicMatrix Widen() => As(Kernel.Arithmetic.Wide);

    public SymbolicMatrix Narrow() => As(Sort.Number);

    public SymbolicMatrix As(Sort other) => other.Kind == Sort.Kind ? this : new(Kernel, Rows, Columns, other with { Lanes = Sort.Lanes }, (i, j) => this[i, j])
    {
        RowRule = RowRule is null ? null : i => Row(i).As(other),
        Origin = Origin,
    };

    public SymbolicMatrix Transpose() => new(Kernel, Columns, Rows, Sort, (i, j) => this[j, i]);

    public SymbolicMatrix ConjugateTranspose() => Transpose().Map(x => x.Conjugate());

    /// <summary>The symmetric matrix with this lower triangle.</summary>
    public SymbolicMatrix MirrorLower() => new(Kernel, Rows, Rows, Sort, (i, j) => this[(i < j).Select(j, i), (i < j).Select(i, j)]);

    public SymbolicMatrix TopRows(int count) => new(Kernel, count, Columns, Sort, entry) { RowRule = RowRule };

    public SymbolicMatrix Column(Value column) => Kernel.Vector(Rows, Sort, i => this[i, column]);

    public SymbolicMatrix AddToDiagonal(Value amount) =>
        new(Kernel, Rows, Columns, Sort, (i, j) => this[i, j] + i.EqualTo(j).Select(Kernel.Convert(amount, Sort), 0))
        {
            RowRule = RowRule is null ? null : i => Row(i) + Symbolic.Row.Unit(Kernel, Columns, Sort, i, amount),
        };

    public SymbolicMatrix WithoutDiagonal() => new(Kernel, Rows, Columns, Sort, (i, j) => i.EqualTo(j).Select(0, this[i, j]))
    {
        RowRule = RowRule is null ? null : i => Row(i) - Symbolic.Row.Unit(Kernel, Columns, Sort, i, this[i, i]),
    };

    public Value Trace() => Kernel.Sum(Sort, 0, Rows, i => this[i, i]);

    /// <summary>The sum of a function of every entry, which must keep zero at zero.</summary>
    public Value Total(string name, Func<Value, Value> term) => Kernel.VectorBits > 0 && RowRule is not null
        ? Symbolic.Row.Sum(Kernel, name, Columns, Sort, Rows, i => Row(i).Map(term)).Total(name)
        : Kernel.Let(name, Kernel.Fold(name, Kernel.Constant(0, Sort), 0, Rows, (sum, i) =>
            Kernel.Let(name, sum + Kernel.Sum(Sort, 0, Columns, j => term(this[i, j])))));

    public Value IsFinite()
    {
        Kernel.Note("A sum is finite only if every term is.");
        var vectors = Packed ?? (RowRule is null ? null : Symbolic.Row.Sum(Kernel, "checksum", Columns, Sort, Rows, Row).Blocks);
        return (vectors?.Aggregate((x, y) => x + y) ?? Total("checksum", x => x)).IsFinite();
    }

    /// <summary>The square of the Frobenius norm.</summary>
    public Value NormSquared(string name) => Total(name, x => x.AbsSquared());

    /// <summary>The largest sum of magnitudes in a row. It may miss a NaN.</summary>
    public Value RowNorm(string name) =>
        Kernel.Fold(name, Kernel.Constant(0, Sort with { Lanes = Math.Max(Sort.Lanes, Kernel.LanesFor(Sort, Columns)) }), 0, Rows, (norm, i) =>
            Kernel.Let(name, norm.Max(RowSum(i))));

    public Value RowSum(Value row) => Kernel.LanesFor(Sort, Columns) > 1
        ? Row(row).Map(x => x.Abs()).Total("rowSum")
        : Kernel.Sum(Sort, 0, Columns, j => this[row, j].Abs());
}
