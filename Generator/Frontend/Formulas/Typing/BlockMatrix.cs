using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>Lays out the blocks of [a, b; c, d]. A plain 0 and a multiple of I take their size from their row and column.</summary>
internal sealed class BlockMatrix
{
    private readonly List<List<Phrase>> rows;

    /// <summary>Zero stands for a size that is not yet known.</summary>
    private readonly int[] heights;
    private readonly int[][] widths;

    private BlockMatrix(List<List<Phrase>> rows)
    {
        this.rows = rows;
        heights = [.. rows.Select(HeightOf)];
        widths = [.. rows.Select(row => row.Select(block => HasSize(block) ? block.Term.Columns : 0).ToArray())];
    }

    private IEnumerable<(int Row, int Column)> Cells =>
        rows.SelectMany((row, i) => Enumerable.Range(0, row.Count).Select(j => (i, j)));

    public static Phrase Build(Graph graph, List<List<Phrase>> rows, Spot spot)
    {
        Graph.RequireWithinLimit(rows.Count, rows.Max(row => row.Count), spot);
        var matrix = new BlockMatrix(rows);
        matrix.FindSizes();
        return new Phrase(matrix.Assemble(graph, spot), spot);
    }

    private static bool HasSize(Phrase block) => !block.IsUnsized && !block.IsPlainZero;

    private static int HeightOf(List<Phrase> row)
    {
        var sized = row.FindAll(HasSize);
        foreach (var block in sized.Where(block => block.Term.Rows != sized[0].Term.Rows))
        {
            throw block.Spot.Fault($"This is {block.Shape}, and cannot stand beside what is {sized[0].Shape}: "
                + "give the blocks of a row one height, or put ';' between those that stand one above another");
        }

        return sized.Count == 0 ? 0 : sized[0].Term.Rows;
    }

    private void FindSizes()
    {
        while (true)
        {
            if (PassOnSquares() || FromColumns() || FromTotal())
                continue;
            var open = Array.IndexOf(heights, 0);
            if (open >= 0)
                heights[open] = 1;
            else if (widths.FirstOrDefault(row => row.Contains(0)) is { } row)
                row[Array.IndexOf(row, 0)] = 1;
            else
                return;
        }
    }

    private bool PassOnSquares()
    {
        var open = Cells.Where(cell => rows[cell.Row][cell.Column].IsUnsized)
            .Where(cell => heights[cell.Row] == 0 != (widths[cell.Row][cell.Column] == 0))
            .ToList();
        foreach (var (i, j) in open)
            heights[i] = widths[i][j] = heights[i] > 0 ? heights[i] : widths[i][j];
        return open.Count > 0;
    }

    private bool FromColumns()
    {
        var found = false;
        foreach (var (i, j) in Cells.Where(cell => widths[cell.Row][cell.Column] == 0))
        {
            widths[i][j] = widths.Where(other => other.Length == widths[i].Length).Max(other => other[j]);
            found |= widths[i][j] > 0;
        }

        return found;
    }

    /// <summary>A row with another number of blocks has no columns to go by, but it must be as wide as the others.</summary>
    private bool FromTotal()
    {
        var total = widths.FirstOrDefault(row => !row.Contains(0))?.Sum() ?? 0;
        if (widths.FirstOrDefault(row => row.Count(width => width == 0) == 1 && row.Sum() < total) is not { } open)
            return false;
        open[Array.IndexOf(open, 0)] = total - open.Sum();
        return true;
    }

    private Term Assemble(Graph graph, Spot spot)
    {
        var (height, width) = (heights.Sum(), widths[0].Sum());
        Graph.RequireWithinLimit(height, width, spot);
        foreach (var i in Enumerable.Range(0, rows.Count).Where(i => widths[i].Sum() != width))
        {
            throw rows[i][0].Spot.Through(rows[i].Last().Spot).Fault(
                $"This row is {heights[i]}×{widths[i].Sum()}, and the first is {heights[0]}×{width}: give all rows one width");
        }

        var pieces = new List<Piece>();
        foreach (var (i, j) in Cells.Where(cell => !rows[cell.Row][cell.Column].IsPlainZero))
        {
            var block = rows[i][j];
            if (block.IsUnsized && heights[i] != widths[i][j])
                throw block.Spot.Fault($"I is square, and its place is {heights[i]}×{widths[i][j]}: change the blocks beside it");
            var term = block.IsUnsized ? graph.Diagonal(block.Term, heights[i]) : block.Term;
            pieces.Add(Piece.Whole(term, heights.Take(i).Sum(), widths[i].Take(j).Sum()));
        }

        return graph.Assemble(height, width, pieces);
    }
}
