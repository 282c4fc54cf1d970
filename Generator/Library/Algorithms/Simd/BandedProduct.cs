using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// A small product, a band of rows at a time. A row is cut into vectors that do not overlap, so a caller that inlines it keeps
/// the whole result in registers.
/// </summary>
internal static class BandedProduct
{
    /// <summary>That leaves room in sixteen registers for the factors.</summary>
    private const int MostSums = 12;

    /// <summary>Sets X = A·B. X must be other memory than A and B.</summary>
    public static void Write(Workspace a, Workspace b, Workspace x)
    {
        var (kernel, pieces) = (x.Kernel, Windows.Cover(x.Kernel, x.Columns).ToList());
        var bands = ((x.Rows * pieces.Count) + MostSums - 1) / MostSums;
        foreach (var band in Enumerable.Range(0, x.Rows).GroupBy(i => i * bands / x.Rows))
        {
            kernel.Note($"Rows {band.First() + 1} to {band.Last() + 1}.");
            kernel.Spill(b.Buffer);
            var sums = new Dictionary<(int Row, int Start), Value>();
            for (var k = 0; k < a.Columns; k++)
            {
                var strips = pieces.ConvertAll(piece => kernel.Let($"bFrom{piece.Start + 1}", b.Strip(k, piece.Start, piece.Lanes)));
                foreach (var i in band)
                {
                    var entry = kernel.Hint("entry", kernel.Convert(a[i, k], strips[0].Sort));
                    foreach (var (start, strip) in pieces.Zip(strips, (piece, strip) => (piece.Start, strip)))
                    {
                        var term = kernel.Lowest(entry, strip.Sort.Lanes) * strip;
                        sums[(i, start)] = kernel.Let($"sum{i + 1}{start + 1}", k == 0 ? term : sums[(i, start)] + term);
                    }
                }
            }

            foreach (var i in band)
                pieces.ForEach(piece => x[i, piece.Start] = sums[(i, piece.Start)]);
        }
    }
}
