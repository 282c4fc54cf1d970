using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;

namespace FixedMatrix.Generator.Library.Algorithms;

/// <summary>
/// The matrix exponential, by scaling, a Taylor polynomial and squaring. It squares F = X − D, where D has ones on the
/// diagonal wherever X is near 1 there. So halving a matrix far more than its eigenvalues need costs no digits.
/// </summary>
/// <param name="kernel">A kernel for float or double.</param>
/// <param name="multiply">Sets its third argument to the product of the other two.</param>
internal sealed class Exponential(Kernel kernel, Action<Workspace, Workspace, Workspace> multiply)
{
    /// <summary>Paterson and Stockmeyer's method evaluates the polynomial in blocks of this many terms.</summary>
    private const int Powers = 4;

    /// <summary>Below this norm, better units would save no work and no digit.</summary>
    private const int LeastWorthBalancing = 8;

    /// <summary>Up to this norm, a polynomial of this degree is exact for a matrix within eps/2 (Al-Mohy and Higham).</summary>
    private (int Degree, double Norm) Reach => kernel.Arithmetic.Bits == 32 ? (8, 0.58) : (16, 0.78);

    /// <summary>For a finite matrix.</summary>
    public SymbolicMatrix Of(SymbolicMatrix a)
    {
        var n = a.Rows;
        var b = kernel.Workspace("b", a);
        var norm = kernel.Variable("norm", b.Transpose().RowNorm("columnNorm"));
        var units = kernel.Workspace("units", n, 1, a.Sort);
        var isBalanced = kernel.Let("isBalanced", norm.Value < LeastWorthBalancing);
        kernel.Unless(isBalanced, () => kernel.Tuned(unrolls: false, () =>
        {
            units.Set(Osborne.Balance(b));
            norm.Value = b.Transpose().RowNorm("columnNorm");
        }));

        kernel.Note("Halve the matrix until the polynomial serves.");
        var excess = kernel.Let("excess", (norm.Value * (2 / Reach.Norm)).Max(1));
        var shrink = kernel.Let("shrink", excess.UnitScale());
        b.SetEach(entries => entries(b) * shrink);
        var f = LessIdentity(b);
        Square(f, kernel.Convert(excess.Exponent(), Sort.Index), room: b);

        kernel.Unless(isBalanced, () => kernel.Tuned(unrolls: false, () =>
        {
            kernel.Note("Go back to the units of A.");
            f.Set(kernel.Matrix(n, n, a.Sort, (i, j) => f[i, j] * (units[i] / units[j])));
        }));
        return f;
    }

    /// <summary>B + B²/2 + B³/6 + …, by Horner's rule in B⁴.</summary>
    private Workspace LessIdentity(Workspace b)
    {
        Workspace Room(string name) => kernel.Workspace(name, b.Rows, b.Rows, b.Sort);
        kernel.Note("The first four powers.");
        Workspace[] powers = [b, Room("square"), Room("cube"), Room("fourth")];
        for (var k = 1; k < Powers; k++)
            multiply(powers[k - 1], b, powers[k]);

        var (f, higher) = (Room("f"), Room("higher"));
        for (var lowest = Reach.Degree - Powers + 1; lowest > 0; lowest -= Powers)
        {
            kernel.Note($"The terms from degree {lowest} on.");
            var hasHigher = lowest + Powers <= Reach.Degree;
            if (hasHigher)
                multiply(powers[Powers - 1], f, higher);
            f.SetEach(entries => Enumerable.Range(0, Powers).Reverse().Aggregate(
                hasHigher ? entries(higher) : 0,
                (sum, k) => sum + (entries(powers[k]) * Elementary.InverseFactorial(lowest + k))));
        }

        return f;
    }

    /// <summary>Overwrites F with (I + F) squared so many times.</summary>
    private void Square(Workspace f, Value times, Workspace room)
    {
        var n = f.Rows;
        var d = kernel.Workspace("d", kernel.Filled(1, n, f.Sort, 1));
        kernel.For("squaring", 0, kernel.Let("squarings", times), _ =>
        {
            kernel.Note("An entry that has fallen below a half keeps its digits better without the 1.");
            kernel.For("i", 0, n, i => kernel.If(f[i, i] < -0.5, () => (f[i, i], d[0, i]) = (f[i, i] + d[0, i], 0)));
            kernel.Note("(D + F)² = D + (D·F + F·D + F²).");
            multiply(f, f, room);
            kernel.For("i", 0, n, i => f.ForColumns(0, j => f[i, j] = ((d[0, i] + d[0, j]) * f[i, j]) + room[i, j]));
        });
        kernel.For("i", 0, n, i => f[i, i] += d[0, i]);
    }
}
