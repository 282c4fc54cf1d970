using System.Numerics;
using System.Runtime.CompilerServices;

namespace FixedMatrix.Numerics;

/// <summary>Francis's double-shift QR iteration on an upper Hessenberg matrix that is near 1 in size.</summary>
internal readonly ref struct FrancisQr(Span<double> h, int n)
{
    private const double Epsilon = 1.0 / (1L << 52);
    private const int StepsBetweenExceptionalShifts = 10;
    private const int MostStepsPerValue = 300;

    /// <summary>In a smaller block, the fourth powers in a step would underflow.</summary>
    private const double SmallestNorm = 1e-50;

    private readonly Span<double> h = h;

    private ref double this[int row, int column] => ref h[(row * n) + column];

    /// <summary>Blocks that exact zeros keep apart are solved one by one, so that a large one does not drown a small one.</summary>
    public void Solve(Span<Complex> values)
    {
        for (int top = n - 1, bottom = top; top >= 0; top--)
        {
            if (top > 0 && this[top, top - 1] != 0)
                continue;
            SolveBlock(top, bottom, values);
            bottom = top - 1;
        }
    }

    private void SolveBlock(int top, int bottom, Span<Complex> values)
    {
        double normSquared = 0;
        for (var i = top; i <= bottom; i++)
        {
            var row = h.Slice((i * n) + top, bottom - top + 1);
            normSquared += Dense.Dot(row, row);
        }

        var norm = Math.Max(Math.Sqrt(normSquared), SmallestNorm);
        (double Centre, double Offset)? factor = null;
        for (int last = bottom, steps = 0; last >= top;)
        {
            // A stalled block is split at ever larger entries, so the iteration always ends.
            var stall = steps < MostStepsPerValue ? 1 + (steps / 30) : Exponents.PowerOfTwo(steps - MostStepsPerValue + 4);
            var first = last;
            while (first > top && Math.Abs(this[first, first - 1]) > 2 * Epsilon * stall * norm)
                first--;
            if (first > top)
                this[first, first - 1] = 0;
            if (last - first >= 2)
            {
                factor = last - first != 3 || steps >= 2
                    ? null
                    : steps == 0 ? QuarticShift.Find(h.Slice(first * (n + 1)), n) : factor;
                steps++;
                Step(first, last, factor ?? Shift(last, steps));
                continue;
            }

            (values[first], values[last]) = first == last ? (this[last, last], this[last, last]) : Roots(last);
            (last, steps) = (first - 1, 0);
        }
    }

    /// <summary>
    /// The eigenvalues of the 2×2 block that ends at this row. Of two real ones, the second is nearer its last entry.
    /// </summary>
    private (Complex First, Complex Second) Roots(int last)
    {
        var (corner, cross) = (this[last, last], this[last - 1, last] * this[last, last - 1]);
        var half = (this[last - 1, last - 1] - corner) / 2;
        var discriminant = (half * half) + cross;
        var root = Math.Sqrt(Math.Abs(discriminant));
        if (discriminant < 0)
            return (new Complex(corner + half, -root), new Complex(corner + half, root));
        var far = half < 0 ? half - root : half + root;
        return (corner + far, far == 0 ? corner : corner - (cross / far));
    }

    /// <summary>The pair of shifts, as the roots of (x − Centre)² + Offset.</summary>
    private (double Centre, double Offset) Shift(int last, int step)
    {
        var size = Math.Abs(this[last, last - 1]) + Math.Abs(this[last - 1, last - 2]);
        var shift = step % StepsBetweenExceptionalShifts == 0
            ? new Complex(this[last, last] + (size * (0.75 - (step % 7 * 0.125))), size * 0.66)
            : Roots(last).Second;
        return (shift.Real, shift.Imaginary * shift.Imaginary);
    }

    private void Step(int first, int last, (double Centre, double Offset) shift)
    {
        // The first column of (H − Centre)² + Offset.
        var (head, below) = (this[first, first] - shift.Centre, this[first + 1, first]);
        var x = (head * head) + shift.Offset + (this[first, first + 1] * below);
        var y = below * (head + (this[first + 1, first + 1] - shift.Centre));
        var z = below * this[first + 2, first + 1];
        for (var k = first; k < last; k++)
        {
            if (k > first)
                (x, y, z) = (this[k, k - 1], this[k + 1, k - 1], k + 1 < last ? this[k + 2, k - 1] : 0);
            ChaseBulge(first, last, k, x, y, z);
        }
    }

    /// <summary>Applies, from both sides, the reflection of rows k to k + 2 that sends (x, y, z) onto the first axis.</summary>
    private void ChaseBulge(int first, int last, int k, double x, double y, double z)
    {
        var hasThird = k + 1 < last;
        var length = Math.Sqrt((x * x) + (y * y) + (z * z));
        length = x < 0 ? -length : length;
        if (k > first)
        {
            (this[k, k - 1], this[k + 1, k - 1]) = (-length, 0);
            if (hasThird)
                this[k + 2, k - 1] = 0;
        }

        if (Math.Abs(length) < 1e-140)
            return;
        var (tau, v2, v3) = ((x + length) / length, y / (x + length), z / (x + length));
        for (var j = k; j <= last; j++)
            Reflect((k * n) + j, n, hasThird, tau, v2, v3);
        for (var i = first; i <= Math.Min(k + 3, last); i++)
            Reflect((i * n) + k, 1, hasThird, tau, v2, v3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reflect(int at, int stride, bool hasThird, double tau, double v2, double v3)
    {
        var along = tau * (h[at] + (v2 * h[at + stride]) + (hasThird ? v3 * h[at + (2 * stride)] : 0));
        h[at] -= along;
        h[at + stride] -= along * v2;
        if (hasThird)
            h[at + (2 * stride)] -= along * v3;
    }
}
