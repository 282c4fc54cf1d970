using System.ComponentModel;
using System.Numerics;
using FixedMatrix.Numerics;

namespace FixedMatrix.CompilerServices;

/// <summary>For generated code: the iterative part of finding eigenvalues.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Eigenvalues
{
    /// <summary>Writes the sorted eigenvalues of H/scale. False, with NaN in their place, when H is not finite.</summary>
    /// <param name="h">An upper Hessenberg matrix near 1 in size, row-major. It is overwritten.</param>
    /// <param name="values">Room for <paramref name="n"/> values.</param>
    /// <param name="n">The number of rows.</param>
    /// <param name="scale">The power of two by which the user's matrix was multiplied.</param>
    /// <param name="roundsToSingle">
    /// Whether to round to <see cref="float"/>, before sorting, so that the order survives a cast.
    /// </param>
    public static bool OfHessenberg(Span<double> h, Span<Complex> values, int n, double scale, bool roundsToSingle)
    {
        values = values.Slice(0, n);
        if (!Dense.IsFinite(h))
        {
            values.Fill(new Complex(double.NaN, double.NaN));
            return false;
        }

        new FrancisQr(h, n).Solve(values);
        for (var k = 0; k < n; k++)
        {
            var value = new Complex(
                Round(values[k].Real / scale, roundsToSingle), Round(values[k].Imaginary / scale, roundsToSingle));
            var place = k;
            for (; place > 0 && Precedes(value, values[place - 1]); place--)
                values[place] = values[place - 1];
            values[place] = value;
        }

        return true;
    }

    private static double Round(double x, bool toSingle) => toSingle && Math.Abs(x) is <= float.MaxValue and > 1e-37 ? (float)x : x;

    private static bool Precedes(Complex a, Complex b) => a.Real < b.Real || (a.Real == b.Real && a.Imaginary < b.Imaginary);
}
