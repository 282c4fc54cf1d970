using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The reduced form of a 3×3 float matrix, with eight of its nine cofactors in one vector. Each of their four factors is a
/// shuffle of the first eight entries or of the last eight.
/// </summary>
internal static class PackedCofactors
{
    private const int InVector = 8;

    /// <summary>The inverse, with no test.</summary>
    public static SymbolicMatrix Inverse(SymbolicMatrix a)
    {
        var kernel = a.Kernel;
        Row Pick(string name, Func<int, Cell> cellOf) => Windows.PickRow(kernel, a.Storage!, InVector, cellOf).Named(name);
        Row Products(string name, int turn) => Pick(name + "Early", k => new Cell(Factors(k, turn).Min()))
            .Zip(Pick(name + "Late", k => new Cell(Factors(k, turn).Max())), (x, y) => x * y);

        kernel.Note("The transposed cofactors. The ninth goes by itself.");
        var cofactors = (Products("plus", turn: 1) - Products("minus", turn: 2)).Named("cofactors");
        var ninth = kernel.Let("c33", (a[0, 0] * a[1, 1]) - (a[0, 1] * a[1, 0]));

        kernel.Note("The determinant, along row 1.");
        var first = Pick("row1", k => k % 3 == 0 ? new Cell(k / 3) : Windows.Zero);
        var determinant = first.Zip(cofactors, (x, c) => x * c).Total("terms", "determinant");
        var scale = kernel.Let("scale", 1 / determinant);
        var eight = (scale * cofactors).Named("x").Blocks[0];
        var last = kernel.Let("x33", ninth * kernel.Lane(scale, 0));
        return new SymbolicMatrix(kernel, 3, 3, Sort.Number, (i, j) =>
            i.Known + j.Known == 4 ? last : kernel.Lane(eight, (3 * i.Known) + j.Known))
        {
            Scatter = target => Write(target, eight, last),
        };
    }

    /// <summary>The places of the two entries in one term of entry k of the adjugate.</summary>
    private static int[] Factors(int k, int turn)
    {
        var (column, row) = (k / 3, k % 3);
        return [(3 * ((row + 1) % 3)) + ((column + turn) % 3), (3 * ((row + 2) % 3)) + ((column + 3 - turn) % 3)];
    }

    private static void Write(Workspace target, Value eight, Value last)
    {
        var kernel = target.Kernel;
        if (target.IsPadded)
        {
            for (var i = 0; i < 3; i++)
                target.SetRow(i, Row.Gather(kernel, 3, Sort.Number, j => i + j == 4 ? last : kernel.Lane(eight, (3 * i) + j)));
            return;
        }

        target[0, 0] = eight;
        target[2, 2] = last;
    }
}
