namespace FixedMatrix.Generator.Symbolic;

// Matrices in working memory and in structs.
internal sealed partial class Kernel
{
    public SymbolicMatrix Matrix(int rows, int columns, Sort sort, Func<Value, Value, Value> entry) => new(this, rows, columns, sort, entry);

    public SymbolicMatrix Vector(int length, Sort sort, Func<Value, Value> entry) => Matrix(length, 1, sort, (i, _) => entry(i));

    public SymbolicMatrix Filled(int rows, int columns, Sort sort, double constant) => Matrix(rows, columns, sort, (_, _) => constant);

    public SymbolicMatrix Identity(int size, Sort sort) => Filled(size, size, sort, 0).AddToDiagonal(Constant(1, sort));

    /// <summary>A matrix to be filled. Its rows are padded to whole vectors.</summary>
    public Workspace Workspace(string name, int rows, int columns, Sort sort)
    {
        var lanes = LanesFor(sort, columns);
        var stride = (columns + lanes - 1) / lanes * lanes;
        var joint = char.IsDigit(name[name.Length - 1]) ? "_" : "";
        string EntryName(int row, int column) =>
            columns == 1 ? (rows == 1 ? name : $"{name}{joint}{row + 1}")
            : lanes > 1 ? $"{name}{joint}{row + 1}{Row.BlockSuffix(column / lanes, stride / lanes, lanes)}"
            : $"{name}{joint}{row + 1}{(Math.Max(rows, columns) > 9 ? "_" : "")}{column + 1}";
        return new Workspace(this, Scratch(name, sort, rows * stride, index => EntryName(index / stride, index % stride)), rows, columns, stride);
    }

    /// <summary>A changeable copy.</summary>
    public Workspace Workspace(string name, SymbolicMatrix initial)
    {
        var workspace = Workspace(name, initial.Rows, initial.Columns, initial.Sort);
        workspace.Set(initial);
        return workspace;
    }

    /// <summary>Computes a matrix now, and names its entries.</summary>
    public SymbolicMatrix Let(string name, SymbolicMatrix matrix) => Workspace(name, matrix).Freeze();

    /// <summary>Computes the lower triangle of a matrix that is known to be symmetric.</summary>
    public SymbolicMatrix LetSymmetric(string name, SymbolicMatrix matrix)
    {
        var result = Workspace(name, matrix.Rows, matrix.Rows, matrix.Sort);
        For("i", 0, matrix.Rows, i => For("j", 0, i + 1, j => result[j, i] = result[i, j] = matrix[i, j]));
        return result.Freeze();
    }

    /// <summary>A span or a dense struct, seen as a matrix.</summary>
    public Workspace View(Buffer buffer, int rows, int columns) => new(this, buffer, rows, columns, columns);

    /// <summary>The matrix that a struct holds.</summary>
    public SymbolicMatrix Read(Buffer buffer)
    {
        var layout = buffer.Layout!;
        if (layout.IsDense)
            return View(buffer, layout.Rows, layout.Columns);
        if (!Unrolls)
        {
            var dense = Local($"{buffer.Name}Dense", layout.Dense);
            Assign(dense, buffer);
            return Read(dense);
        }

        Value Entry(Value i, Value j) => layout[i.Known, j.Known] is var cell && cell.IsConstant ? Constant(cell.Constant, Sort.Number) : Load(buffer, cell.Slot);
        return new SymbolicMatrix(this, layout.Rows, layout.Columns, Sort.Number, Entry)
        {
            Storage = buffer,
            RowRule = VectorBits > 0 ? i => Row.Gather(this, layout.Columns, Sort.Number, j => Entry(i, j)) : null,
            LowerRowRule = IsPlainTriangle(layout) ? i => RowTransfer.LoadLower(this, buffer, i.Known) : null,
        };
    }

    /// <summary>Stores the entries that a struct has fields for. The others are not computed.</summary>
    public void Write(Buffer buffer, SymbolicMatrix matrix)
    {
        var layout = buffer.Layout!;
        if (matrix.Storage is { } storage && storage.Layout == layout)
        {
            Assign(buffer, storage);
        }
        else if (layout.IsDense)
        {
            View(buffer, layout.Rows, layout.Columns).Set(matrix);
        }
        else if (!Unrolls)
        {
            Assign(buffer, Pack("dense", layout.Dense, matrix));
        }
        else if (IsPlainTriangle(layout) && matrix.RowRule is not null)
        {
            for (var i = 0; i < layout.Rows; i++)
                RowTransfer.Store(this, buffer, layout[i, 0].Slot, new Row(this, i + 1, matrix.Row(i).Blocks), buffer.Length - layout[i, 0].Slot);
        }
        else
        {
            var slot = 0;
            matrix = matrix.Scatter is null ? matrix : Let("x", matrix);
            foreach (var (i, j) in layout.StoredEntries())
                Store(buffer, slot++, matrix[i, j]);
        }
    }

    /// <summary>Sets every field of a struct to one constant.</summary>
    public void Fill(Buffer buffer, double constant) => Tuned(unrolls: false, () => For("i", 0, buffer.Length, i => Store(buffer, i, constant)));

    /// <summary>The matrix in a struct of this layout.</summary>
    public Buffer Pack(string name, Layout layout, SymbolicMatrix matrix)
    {
        if (matrix.Storage is { } storage && storage.Layout == layout)
            return storage;
        var buffer = Local(name, layout);
        Write(buffer, matrix);
        return buffer;
    }

    /// <summary>How many entries of a row of this length go into one value.</summary>
    public int LanesFor(Sort sort, int length)
    {
        if (VectorBits == 0 || length == 1 || sort.IsVector || !sort.IsNumeric)
            return 1;
        var bits = Arithmetic.BitsOf(sort);
        return (length * bits <= 128 ? 128 : VectorBits) / bits;
    }

    private bool IsPlainTriangle(Layout layout) => VectorBits > 0 && layout is { IsSymmetric: true, HasConstants: false };
}
