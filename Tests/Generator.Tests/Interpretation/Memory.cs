using FixedMatrix.Generator.Compiler.Ir;

namespace FixedMatrix.Generator.Tests;

/// <summary>Elements from some place on, as the interpreter holds a buffer or a reference into one.</summary>
/// <param name="Cells">Those that have been written.</param>
/// <param name="Unwritten">What the others hold.</param>
internal sealed record Memory(Dictionary<int, double[]> Cells, Func<int, double[]> Unwritten)
{
    public int Start { get; init; }

    /// <summary>The struct that it holds, if it holds one.</summary>
    public Layout? Layout { get; init; }

    public double[] this[int index]
    {
        get => Cells.GetValueOrDefault(Start + index) ?? Unwritten(Start + index);
        set => Cells[Start + index] = value;
    }

    /// <summary>What has been written, in order.</summary>
    public double[][] Written => [.. Cells.OrderBy(cell => cell.Key).Select(cell => cell.Value)];

    public static Memory Empty(Layout? layout = null) => new([], _ => [0]) { Layout = layout };

    public static Memory Of(IReadOnlyList<double[]> elements) => new([], index => elements[index]);

    /// <summary>Assigns a struct, converting between a structured type and its dense one.</summary>
    public void CopyFrom(Memory source)
    {
        double[] Entry(Cell cell) => cell.IsConstant ? [cell.Constant] : source[cell.Slot];
        var fields = Layout!.StoredEntries().Select(entry => Entry(source.Layout![entry.Row, entry.Column])).ToList();
        for (var slot = 0; slot < fields.Count; slot++)
            this[slot] = fields[slot];
    }
}
