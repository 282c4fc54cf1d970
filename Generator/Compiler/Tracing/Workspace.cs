namespace FixedMatrix.Generator.Compiler.Tracing;

/// <summary>A matrix in memory, row by row, which an algorithm may change.</summary>
internal sealed class Workspace : SymbolicMatrix
{
    private const int MostVectorsHeld = 8;

    private readonly Dimension stride;

    public Workspace(Kernel kernel, Buffer buffer, Dimension rows, Dimension columns, Dimension stride)
        : base(kernel, rows, columns, buffer.Sort, (i, j) => kernel.Load(buffer, (stride * i) + j))
    {
        this.stride = stride;
        Storage = Buffer = buffer;
        if (kernel.LanesFor(buffer.Sort, columns) > 1)
            RowRule = i => RowTransfer.Load(kernel, buffer, StartOf(i), columns, stride, rows.IsKnown ? (rows - 1) * stride : 0);
    }

    public Buffer Buffer { get; }

    public bool IsPadded => stride != Columns;

    /// <summary>Whether its size is known only at run time, and its entries follow each other with no gap.</summary>
    public bool IsOneRun => !Columns.IsKnown && !IsPadded;

    /// <summary>Rows that outnumber the registers are cheaper to read back than to hold.</summary>
    public bool FitsRegisters => Rows * (stride / Kernel.LanesFor(Sort, Columns)) <= MostVectorsHeld;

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

    public Value this[Value row, ColumnGroup columns]
    {
        get => Strip(row, columns.First, columns.Sort.Lanes);
        set => this[row, columns.First] = value;
    }

    /// <summary>Covers the columns from one on.</summary>
    public void ForColumns(Value from, Action<ColumnGroup> body) =>
        Kernel.ForStrips("j", Sort, Columns, from, (j, lanes) => body(new(Kernel, j, Sort with { Lanes = lanes })));

    /// <summary>Covers all columns of a <see cref="Kernel.PaddedWorkspace"/>, with its padding.</summary>
    public void ForPaddedColumns(Action<ColumnGroup> body)
    {
        var sort = Sort with { Lanes = Kernel.StripWidth(Sort, Columns) };
        Kernel.For("j", 0, Columns, j => body(new(Kernel, j, sort)), sort.Lanes);
    }

    /// <summary>Sets each entry from the entries at the same place of some matrices of this shape.</summary>
    public void SetEach(Func<Func<Workspace, Value>, Value> rule) =>
        ForStrips((i, lanes) => Kernel.Store(Buffer, i, rule(matrix => Kernel.Load(matrix.Buffer, i, lanes))));

    /// <summary>Consecutive entries of a row, in one value. The indexer stores such a value too.</summary>
    public Value Strip(Value row, Value column, int lanes) => Kernel.Load(Buffer, (stride * row) + column, lanes);

    /// <summary>Covers all entries as one long row. The body gets the place and the width of each strip.</summary>
    public void ForStrips(Action<Value, int> body) =>
        Kernel.ForStrips("i", Sort, Rows * Columns, 0, (i, lanes) => body(Kernel.Offset(i), lanes));

    /// <summary>Where a row starts in the buffer. From a native integer, the places of its vectors cost no instruction.</summary>
    public Value StartOf(Value row) => stride * (RowRule is null ? row : Kernel.Offset(row));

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
        else if (IsOneRun && source is Workspace { IsOneRun: true } other && other.Sort == Sort && other.Columns == Columns)
            ForStrips((i, lanes) => Kernel.Store(Buffer, i, Kernel.Load(other.Buffer, i, lanes)));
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
        RowTransfer.Store(Kernel, Buffer, StartOf(row), values.As(Sort), room);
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
