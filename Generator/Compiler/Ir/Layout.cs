namespace FixedMatrix.Generator.Compiler.Ir;

/// <summary>An entry of a matrix: the number of the field that holds it, or a constant.</summary>
internal readonly record struct Cell(int Slot, double Constant = 0)
{
    public bool IsConstant => Slot < 0;
}

/// <summary>A field of a struct that is made of others. Without a layout it is one number.</summary>
internal sealed record LayoutPart(string Name, Layout? Layout, string Summary, bool IsPublic = false);

/// <summary>How a struct holds a matrix. A vector is a matrix with one column.</summary>
internal sealed class Layout(string name, int rows, int columns, IReadOnlyList<Cell> cells, IReadOnlyList<string> fields)
{
    public string Name { get; } = name;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public IReadOnlyList<string> Fields { get; } = fields;

    public bool IsReadOnly { get; init; }

    public bool IsVector { get; init; }

    /// <summary>Whether its entries can be reached only by name, since nothing promises their order in memory.</summary>
    public bool IsScattered { get; init; }

    /// <summary>Whether entries (i, j) and (j, i) share a field.</summary>
    public bool IsSymmetric { get; init; }

    /// <summary>For a structured layout, the one of the same shape with a field for every entry.</summary>
    public Layout? Expanded { get; init; }

    /// <summary>For a struct that is made of others, those. Its fields are then theirs, in order.</summary>
    public IReadOnlyList<LayoutPart> Parts { get; init; } = [];

    public Layout Dense => Expanded ?? this;

    /// <summary>Whether it holds the whole lower triangle, row by row, and nothing else.</summary>
    public bool IsTriangle => IsSymmetric && !HasConstants;

    public bool IsDense => Expanded is null;

    public bool HasConstants => cells.Any(cell => cell.IsConstant);

    /// <summary>Whether it is 4×4 with (0, 0, 0, 1) for its last row or column, and no other constant.</summary>
    public bool IsAffine =>
        this is { Rows: 4, Columns: 4, IsSymmetric: false, Fields.Count: 12 } && (EndsInUnitColumn || IsLastUnit(k => this[3, k]));

    /// <summary>Whether shader languages have a type of its shape.</summary>
    public bool FitsShaderType => IsDense && Rows is >= 2 and <= 4 && (IsVector || Columns is >= 2 and <= 4);

    public bool EndsInUnitColumn => IsLastUnit(k => this[k, Columns - 1]);

    public Cell this[int row, int column] => cells[(row * Columns) + column];

    /// <summary>For a dense struct, the same with its entries in no known order.</summary>
    public Layout Scattered() => new(Name, Rows, Columns, cells, Fields) { IsVector = IsVector, IsScattered = true };

    /// <summary>The entry that each field stands for, in the order of the fields.</summary>
    public IEnumerable<(int Row, int Column)> StoredEntries()
    {
        for (var i = 0; i < Rows; i++)
        {
            for (var j = 0; j < (IsSymmetric ? i + 1 : Columns); j++)
            {
                if (!this[i, j].IsConstant)
                    yield return (i, j);
            }
        }
    }

    private bool IsLastUnit(Func<int, Cell> line) =>
        Enumerable.Range(0, Rows).All(k => line(k) == new Cell(-1, k == Rows - 1 ? 1 : 0));
}
