using System.Numerics;

namespace FixedMatrix.Promises;

/// <summary>The oracle: a matrix of rationals, as integers over one denominator. It shares no code with the generator.</summary>
public sealed class Exact
{
    private readonly BigInteger[,] tops;
    private readonly BigInteger bottom;

    private Exact(int rows, int columns, Func<int, int, BigInteger> top, BigInteger bottom)
    {
        tops = new BigInteger[rows, columns];
        for (var k = 0; k < tops.Length; k++)
            tops[k / columns, k % columns] = top(k / columns, k % columns) * bottom.Sign;
        this.bottom = BigInteger.Abs(bottom);
    }

    public int Rows => tops.GetLength(0);

    public int Columns => tops.GetLength(1);

    public bool IsZero => tops.Cast<BigInteger>().All(top => top.IsZero);

    public static Exact operator +(Exact a, Exact b) =>
        new(a.Rows, a.Columns, (i, j) => (a.tops[i, j] * b.bottom) + (b.tops[i, j] * a.bottom), a.bottom * b.bottom);

    public static Exact operator -(Exact a) => new(a.Rows, a.Columns, (i, j) => -a.tops[i, j], a.bottom);

    public static Exact operator -(Exact a, Exact b) => a + -b;

    /// <summary>The product, in which a 1×1 matrix also serves as a number.</summary>
    public static Exact operator *(Exact a, Exact b) =>
        a.tops.Length == 1 ? new(b.Rows, b.Columns, (i, j) => a.tops[0, 0] * b.tops[i, j], a.bottom * b.bottom)
        : b.tops.Length == 1 ? b * a
        : new(
            a.Rows,
            b.Columns,
            (i, j) => Enumerable.Range(0, a.Columns).Aggregate(BigInteger.Zero, (sum, k) => sum + (a.tops[i, k] * b.tops[k, j])),
            a.bottom * b.bottom);

    public static Exact Of(double number) => Of(new Grid(1, 1, (_, _) => number));

    public static Exact Of(Grid a)
    {
        static (BigInteger Mantissa, int Exponent) Split(double x)
        {
            var bits = BitConverter.DoubleToInt64Bits(x);
            var (field, mantissa) = ((int)(bits >> 52) & 0x7FF, bits & ((1L << 52) - 1));
            var exponent = Math.Max(field, 1) - 1075;
            for (mantissa |= field > 0 ? 1L << 52 : 0; mantissa != 0 && mantissa % 2 == 0; mantissa /= 2)
                exponent++;
            return (bits < 0 ? -mantissa : mantissa, mantissa == 0 ? 0 : exponent);
        }

        Check.That(a.IsFinite, $"{a} is not finite");
        var lowest = Math.Min(0, a.Entries.Min(x => Split(x).Exponent));
        return new(
            a.Rows, a.Columns, (i, j) => Split(a[i, j]).Mantissa << (Split(a[i, j]).Exponent - lowest), BigInteger.One << -lowest);
    }

    public static Exact Identity(int n) => Of(Grid.Identity(n));

    public Exact Transpose() => new(Columns, Rows, (i, j) => tops[j, i], bottom);

    /// <summary>Each entry as the nearest double, or very nearly.</summary>
    public Grid Rounded() => new(Rows, Columns, (i, j) =>
    {
        var shift = 8 * (bottom.ToByteArray().Length - tops[i, j].ToByteArray().Length + 10);
        return Grid.Scale((double)(shift >= 0 ? (tops[i, j] << shift) / bottom : tops[i, j] / (bottom << -shift)), -shift);
    });

    /// <summary>By fraction-free Gauss–Jordan elimination. Null for a singular matrix.</summary>
    public Exact? Inverse()
    {
        var (n, previous) = (Rows, BigInteger.One);
        var rows = Enumerable.Range(0, n)
            .Select(i => Enumerable.Range(0, 2 * n).Select(j => j < n ? tops[i, j] : j - n == i ? 1 : 0).ToArray()).ToArray();
        for (var k = 0; k < n; k++)
        {
            var found = Array.FindIndex(rows, k, row => !row[k].IsZero);
            if (found < 0)
                return null;
            (rows[k], rows[found]) = (rows[found], rows[k]);
            var pivotRow = rows[k];
            rows = Array.ConvertAll(rows, row =>
                row == pivotRow ? row : [.. row.Select((x, j) => ((x * pivotRow[k]) - (row[k] * pivotRow[j])) / previous)]);
            previous = pivotRow[k];
        }

        return new(n, n, (i, j) => rows[i][n + j] * bottom, previous);
    }

    /// <summary>The coefficients a1 … an, each with the matrix C(k−1) that led to it.</summary>
    public IEnumerable<(Exact Coefficient, Exact C)> Recurrence()
    {
        var (whole, c) = (new Exact(Rows, Rows, (i, j) => tops[i, j], 1), Identity(Rows));
        for (var k = 1; k <= Rows; k++)
        {
            var b = c * whole;
            var a = -Enumerable.Range(0, Rows).Aggregate(BigInteger.Zero, (sum, i) => sum + b.tops[i, i]) / k;
            yield return (
                new(1, 1, (_, _) => a, BigInteger.Pow(bottom, k)),
                new(Rows, Rows, (i, j) => c.tops[i, j], BigInteger.Pow(bottom, k - 1)));
            c = new(Rows, Rows, (i, j) => b.tops[i, j] + (i == j ? a : 0), 1);
        }
    }

    public (Exact Inverse, int Rank) PseudoInverse()
    {
        var steps = (this * Transpose()).Recurrence().ToList();
        var rank = steps.FindLastIndex(step => !step.Coefficient.IsZero) + 1;
        return (rank == 0 ? Transpose() : -(Transpose() * steps[rank - 1].C * steps[rank - 1].Coefficient.Inverse()!), rank);
    }
}
