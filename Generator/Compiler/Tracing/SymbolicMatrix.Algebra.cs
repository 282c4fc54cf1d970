namespace FixedMatrix.Generator.Compiler.Tracing;

// Sums, products and entrywise changes. Each works on whole rows where its operands have them.
internal partial class SymbolicMatrix
{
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

        Row ProductRow(Value i) =>
            Tracing.Row.Sum(kernel, $"row{i.Ordinal}", b.Columns, a.Sort, a.Columns, k => a[i, k] * b.Row(k));
        return new(kernel, a.Rows, b.Columns, a.Sort, (i, j) => kernel.Sum(a.Sort, 0, a.Columns, k => a[i, k] * b[k, j]))
        {
            RowRule = b.RowRule is null ? null : ProductRow,
        };
    }

    public SymbolicMatrix Map(Func<Value, Value> change) => new(Kernel, Rows, Columns, Sort, (i, j) => change(this[i, j]))
    {
        RowRule = RowRule is null ? null : i => Row(i).Map(change),
    };

    public SymbolicMatrix Zip(SymbolicMatrix other, Func<Value, Value, Value> combine) =>
        new(Kernel, Rows, Columns, Sort, (i, j) => combine(this[i, j], other[i, j]))
        {
            RowRule = RowRule is null || other.RowRule is null ? null : i => Row(i).Zip(other.Row(i), combine),
        };

    public SymbolicMatrix ConjugateTranspose() => Transpose().Map(x => x.Conjugate());

    /// <summary>For an inverse that should be symmetric. Without rounding, the triangles are equal already.</summary>
    public SymbolicMatrix MeanOfTriangles() => Kernel.Matrix(Rows, Rows, Sort, (i, j) =>
        Kernel.Arithmetic.IsFloating ? i.EqualTo(j).Select(this[i, j], (this[i, j] * 0.5) + (this[j, i] * 0.5)) : this[i, j]);

    public SymbolicMatrix AddToDiagonal(Value amount) =>
        new(Kernel, Rows, Columns, Sort, (i, j) => this[i, j] + i.EqualTo(j).Select(Kernel.Convert(amount, Sort), 0))
        {
            RowRule = RowRule is null ? null : i => Row(i) + Tracing.Row.Unit(Kernel, Columns, Sort, i, amount),
        };

    public SymbolicMatrix WithoutDiagonal() => new(Kernel, Rows, Columns, Sort, (i, j) => i.EqualTo(j).Select(0, this[i, j]))
    {
        RowRule = RowRule is null ? null : i => Row(i) - Tracing.Row.Unit(Kernel, Columns, Sort, i, this[i, i]),
    };
}
