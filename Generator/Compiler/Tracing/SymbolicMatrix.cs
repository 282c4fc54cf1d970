using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>
/// A rule for the entries of a matrix. Nothing is computed until an entry is asked for, so give a matrix that is used
/// twice to <see cref="Kernel.Let(string, SymbolicMatrix)"/>.
/// </summary>
internal partial class SymbolicMatrix(Kernel kernel, Dimension rows, Dimension columns, Sort sort, Func<Value, Value, Value> entry)
{
    public Kernel Kernel { get; } = kernel;

    public Dimension Rows { get; } = rows;

    public Dimension Columns { get; } = columns;

    public Sort Sort { get; } = sort;

    /// <summary>The buffer that holds exactly this matrix, if there is one.</summary>
    public Buffer? Storage { get; init; }

    /// <summary>The buffer that holds this matrix, maybe in another precision.</summary>
    public Buffer? Origin
    {
        get => field ?? Storage;
        private init;
    }

    /// <summary>The buffer that holds its lower triangle, row by row, if there is one.</summary>
    public Buffer? Triangle { get; init; }

    /// <summary>The matrix of which this was made the transpose, if it was.</summary>
    public SymbolicMatrix? Untransposed { get; private init; }

    /// <summary>A rule for whole rows, where that is cheaper than gathering entries.</summary>
    public Func<Value, Row>? RowRule { get; init; }

    /// <summary>A cheaper rule for rows that are right only up to the diagonal.</summary>
    public Func<Value, Row>? LowerRowRule { get; init; }

    /// <summary>All entries, row after row, where they are at hand in vectors that hold several rows.</summary>
    public Value[]? Packed { get; init; }

    /// <summary>For a matrix that cannot be read entry by entry, the way to write it whole.</summary>
    public Action<Workspace>? Scatter { get; init; }

    /// <summary>The matrix of stored numbers from which this was widened, if it was.</summary>
    private SymbolicMatrix? Unwidened { get; init; }

    public Value this[Value row, Value column] => Kernel.Convert(entry(row, column), Sort);

    public Value this[Value row] => this[row, 0];

    /// <summary>A matrix whose rows are already computed.</summary>
    public static SymbolicMatrix FromRows(Kernel kernel, IReadOnlyList<Row> rows, Value[]? packed = null) =>
        new(kernel, rows.Count, rows[0].Length, rows[0].Sort.Element, (i, j) => rows[i.Known][j.Known])
        {
            RowRule = i => rows[i.Known],
            Packed = packed,
        };

    /// <summary>A matrix that is read only by rows, or by entries in known columns.</summary>
    public static SymbolicMatrix ByRows(Kernel kernel, Dimension rows, int columns, Sort sort, Func<Value, Row> rowAt) =>
        new(kernel, rows, columns, sort, (i, j) => rowAt(i)[j.Known]) { RowRule = rowAt };

    /// <summary>The column with the entries of a row.</summary>
    public static SymbolicMatrix ColumnOf(Kernel kernel, Row row) => new(kernel, row.Length, 1, row.Sort.Element, (i, _) =>
        row[i.Known])
    {
        Scatter = target => RowTransfer.Store(kernel, target.Buffer, 0, row, row.Length),
    };

    /// <summary>The reverse.</summary>
    public Row AsRow() => Storage is { Length.IsConstant: true } storage
        ? RowTransfer.Load(Kernel, storage, 0, Rows, Rows, 0)
        : Transpose().Row(0);

    public Row Row(Value row) => RowRule?.Invoke(row) ?? Tracing.Row.Gather(Kernel, Columns, Sort, j => this[row, j]);

    public SymbolicMatrix Column(Value column) => Kernel.Vector(Rows, Sort, i => this[i, column]);

    public SymbolicMatrix Diagonal() => Kernel.Vector(Rows, Sort, i => this[i, i]);

    public SymbolicMatrix Block(Value row, Value column, Dimension rows, Dimension columns) =>
        Kernel.Matrix(rows, columns, Sort, (i, j) => this[row + i, column + j]);

    /// <summary>The same entries, to be taken one by one and never as rows.</summary>
    public SymbolicMatrix ByEntries() => new(Kernel, Rows, Columns, Sort, entry);

    public SymbolicMatrix TopRows(int count) => new(Kernel, count, Columns, Sort, entry) { RowRule = RowRule };

    public SymbolicMatrix Transpose() => new(Kernel, Columns, Rows, Sort, (i, j) => this[j, i]) { Untransposed = this };

    /// <summary>The symmetric matrix with this lower triangle.</summary>
    public SymbolicMatrix MirrorLower() =>
        new(Kernel, Rows, Rows, Sort, (i, j) => this[(i < j).Select(j, i), (i < j).Select(i, j)]);

    public SymbolicMatrix Widen() => As(Kernel.Arithmetic.Wide);

    public SymbolicMatrix Narrow() => Unwidened ?? As(Sort.Number);

    /// <summary>The matrix in another precision.</summary>
    public SymbolicMatrix As(Sort other) => other == Sort ? this : new(Kernel, Rows, Columns, other, (i, j) => this[i, j])
    {
        RowRule = RowRule is null ? null : i => Row(i).As(other),
        LowerRowRule = LowerRowRule is null ? null : i => LowerRowRule(i).As(other),
        Origin = Origin,
        Unwidened = other.Kind == SortKind.Wide && Sort == Sort.Number ? this : null,
    };
}
