namespace FixedMatrix.Numerics;

/// <summary>Finds the units in which a matrix is best balanced.</summary>
internal static class Matching
{
    private const int Unreachable = int.MaxValue / 2;

    /// <summary>
    /// Exponents with which every |a(i,j)|·2^(rows[i] + columns[j]) is below 2, and one in each row and column is at
    /// least 1. They are the dual variables of the Hungarian method for the matching with the largest product.
    /// </summary>
    /// <returns>False when the zeros alone make the matrix singular.</returns>
    public static bool TryBalance(ReadOnlySpan<double> a, Span<int> rows, Span<int> columns)
    {
        var n = rows.Length;
        Span<int> rowOf = stackalloc int[n], slack = stackalloc int[n], cameFrom = stackalloc int[n];
        Span<bool> visited = stackalloc bool[n];
        rows.Clear();
        columns.Clear();
        rowOf.Fill(-1);
        for (var start = 0; start < n; start++)
        {
            slack.Fill(Unreachable);
            visited.Clear();
            var column = -1;
            for (var row = start; row >= 0; row = rowOf[column])
            {
                var next = -1;
                for (var j = 0; j < n; j++)
                {
                    if (visited[j])
                        continue;
                    var cost = a[(row * n) + j] == 0 ? Unreachable : -Exponents.Of(a[(row * n) + j]) - rows[row] - columns[j];
                    if (cost < slack[j])
                        (slack[j], cameFrom[j]) = (cost, column);
                    if (next < 0 || slack[j] < slack[next])
                        next = j;
                }

                var step = slack[next];
                if (step == Unreachable)
                    return false;
                rows[start] += step;
                for (var j = 0; j < n; j++)
                {
                    if (visited[j])
                        (rows[rowOf[j]], columns[j]) = (rows[rowOf[j]] + step, columns[j] - step);
                    else if (slack[j] != Unreachable)
                        slack[j] -= step;
                }

                visited[column = next] = true;
            }

            for (; column >= 0; column = cameFrom[column])
                rowOf[column] = cameFrom[column] < 0 ? start : rowOf[cameFrom[column]];
        }

        return true;
    }
}
