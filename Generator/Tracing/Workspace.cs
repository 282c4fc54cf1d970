using FixedMatrix.Generator.Ir;

namespace FixedMatrix.Generator.Tracing;

/// <summary>A matrix in memory, row by row, which an algorithm may change.</summary>
internal sealed class Workspace : SymbolicMatrix
{
    private readonly Dimension stride;

    public Workspace(Kernel kernel, Buffer buffer, Dimension rows, Dimension columns, Dimension stride)
        : base(kernel, rows, columns, buffer.Sort, (i, j) => kernel.Load(buffer, (stride * i) + j))
    {
        this.stride = stride;
        Storage = Buffer = buffer;
        if (kernel.LanesFor(buffer.Sort, columns) > 1)
            RowRule = i => RowTransfer.Load(kernel, buffer, stride * i, columns, stride, rows.IsKnown ? (rows - 1) * stride : 0);
    }

    public Buffer Buffer { get; }

    public bool IsPadded => stride != Columns;

    public new Value this[Value row, Value column]
    {
        get => base[row, column];
        set => Kernel.Store(Buffer, (stride * row) + column, value);
    }

    public new Value this[Value row]
    {
        get => this[row, 0];
        set => this[row, 0] = value;
    }

    /// <summary>Consecutive entries of a row, in one value. The indexer stores such a value too.</summary>
    public Value Strip(Value row, Value column, int lanes) => Kernel.Load(Buffer, (stride * row) + column, lanes);

    public SymbolicMatrix Freeze()
    {
        Kernel.Freeze(Buffer);
        return this;
    }

    /// <summary>Copies in order, so an entry of the source may depend on this matrix only at its own place.</summary>
    public void Set(SymbolicMatrix source)
    {
        if (source.Scatter is { } scatter)
            scatter(this);
        else if (source.Packed is { } packed)
            Kernel.For("i", 0, packed.Length, i => Kernel.Store(Buffer, i * packed[0].Sort.Lanes, packed[i.Known]));
        else if (RowRule is not null && (source.RowRule is not null || IsPadded))
            Kernel.For("i", 0, Rows, i => SetRow(i, source.Row(i), isAscending: true));
        else
            Kernel.For("i", 0, Rows, i => Kernel.For("j", 0, Columns, j => this[i, j] = source[i, j]));
    }

    /// <summary>Copies the lower triangle into both.</summary>
    public void SetSymmetric(SymbolicMatrix source) =>
        Kernel.For("i", 0, Rows, i => Kernel.For("j", 0, i + 1, j => this[j, i] = this[i, j] = source[i, j]));

    /// <param name="row">The row to set.</param>
    /// <param name="values">Its entries.</param>
    /// <param name="isAscending">Whether the later rows are set afterwards, so that a vector may spill into them.</param>
    public void SetRow(Value row, Row values, bool isAscending = false)
    {
        int room = isAscending && row.IsConstant && Rows.IsKnown ? Kernel.Extent(Buffer) - (stride * row.Known) : stride;
        RowTransfer.Store(Kernel, Buffer, stride * row, values.As(Sort), room);
    }

    public void SwapColumns(Value p, Value q) => Kernel.For("i", 0, Rows, i => (this[i, p], this[i, q]) = (this[i, q], this[i, p]));

    /// <summary>Exchanges two rows from a column on. With <paramref name="keepsHandedness"/> one of them changes sign.</summary>
    public void SwapRows(Value p, Value q, Value from, bool keepsHandedness = false) => Kernel.For("j", from, Columns, j =>
    {
        var (first, second) = (this[p, j], this[q, j]);
        this[p, j] = second;
        this[q, j] = keepsHandedness ? -first : first;
    });
}
