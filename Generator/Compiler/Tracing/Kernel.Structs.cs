using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Compiler.Tracing;

// Matrices in structs, which may have constants, or one field for two entries.
internal sealed partial class Kernel
{
    /// <summary>The matrix that a struct holds.</summary>
    public SymbolicMatrix Read(Buffer buffer)
    {
        var layout = buffer.Layout!;
        if (layout.IsScattered)
            return Tuned(unrolls: true, () => Let(buffer.Name, Matrix(layout.Rows, layout.Columns, Sort.Number, Entry)));
        if (layout.IsDense)
            return View(buffer, layout.Rows, layout.Columns);
        if (!Unrolls)
            return Read(Expand(buffer));

        Value Entry(Value i, Value j)
        {
            var cell = layout[i.Known, j.Known];
            return cell.IsConstant ? Constant(cell.Constant, Sort.Number) : Load(buffer, cell.Slot);
        }

        return new SymbolicMatrix(this, layout.Rows, layout.Columns, Sort.Number, Entry)
        {
            Storage = buffer,
            RowRule = HasRowVectors ? i => Windows.PickRow(this, buffer, layout.Columns, j => layout[i.Known, j]) : null,
            LowerRowRule = IsPlainTriangle(layout) ? i => RowTransfer.LoadLower(this, buffer, i.Known) : null,
        };
    }

    /// <summary>The same, for entries whose places are known only at run time.</summary>
    public SymbolicMatrix ReadAnywhere(Buffer buffer) => buffer.Layout!.IsTriangle
        ? Triangle(buffer, buffer.Layout.Rows).MirrorLower()
        : Tuned(unrolls: false, () => Read(buffer));

    /// <summary>A lower triangle that is stored row by row. It has no entries above the diagonal.</summary>
    public SymbolicMatrix Triangle(Buffer buffer, Dimension size) =>
        new(this, size, size, buffer.Sort, (i, j) => Load(buffer, PlaceInTriangle(i, j))) { Triangle = buffer };

    public static Value PlaceInTriangle(Value row, Value column) => (row * (row + 1) / 2) + column;

    /// <summary>Stores the entries that a struct has fields for. The others are not computed.</summary>
    public void Write(Buffer buffer, SymbolicMatrix matrix)
    {
        var layout = buffer.Layout!;
        if (matrix.Storage is { } storage && storage.Layout == layout)
            Assign(buffer, storage);
        else if (layout.IsScattered)
            WriteFields(buffer, matrix);
        else if (layout.IsDense)
            View(buffer, layout.Rows, layout.Columns).Set(matrix);
        else if (!Unrolls)
            Assign(buffer, Pack("dense", layout.Dense, matrix));
        else if (matrix.Packed is [var whole])
            WritePacked(buffer, whole);
        else if (HasRowVectors && matrix.RowRule is not null && StoresStartsOfRows(layout))
            WriteStartsOfRows(buffer, matrix);
        else
            WriteFields(buffer, matrix.Scatter is null ? matrix : Let("x", matrix));
    }

    /// <summary>Sets every element of a buffer to one constant.</summary>
    public void Fill(Buffer buffer, double constant) =>
        Tuned(unrolls: false, () => For("i", 0, Extent(buffer), i => Store(buffer, i, constant)));

    /// <summary>The matrix in a struct of this layout.</summary>
    public Buffer Pack(string name, Layout layout, SymbolicMatrix matrix)
    {
        if (matrix.Storage is { } storage && storage.Layout == layout)
            return storage;
        var buffer = Local(name, layout);
        Write(buffer, matrix);
        return buffer;
    }

    private Buffer Expand(Buffer structured)
    {
        var dense = Local($"{structured.Name}Dense", structured.Layout!.Dense);
        Assign(dense, structured);
        return dense;
    }

    private bool IsPlainTriangle(Layout layout) => HasRowVectors && layout.IsTriangle;

    private static bool StoresStartsOfRows(Layout layout) =>
        layout.StoredEntries().GroupBy(entry => entry.Row).All(row => row.Last().Column == row.Count() - 1);

    private void WriteStartsOfRows(Buffer buffer, SymbolicMatrix matrix)
    {
        var layout = buffer.Layout!;
        foreach (var row in layout.StoredEntries().GroupBy(entry => entry.Row))
        {
            var (start, entries) = (layout[row.Key, 0].Slot, new Row(this, row.Count(), matrix.Row(row.Key).Blocks));
            RowTransfer.Store(this, buffer, start, entries, layout.Fields.Count - start);
        }
    }

    private void WritePacked(Buffer buffer, Value entries)
    {
        var places = buffer.Layout!.StoredEntries().Select(entry => (entry.Row * buffer.Layout.Columns) + entry.Column).ToList();
        var fields = Let("fields", this.Shuffle(entries, lane => places[Math.Min(lane, places.Count - 1)]));
        RowTransfer.Store(this, buffer, 0, new Row(this, places.Count, [fields]), places.Count);
    }

    private void WriteFields(Buffer buffer, SymbolicMatrix matrix)
    {
        var slot = 0;
        foreach (var (i, j) in buffer.Layout!.StoredEntries())
            Store(buffer, slot++, matrix[i, j]);
    }
}
