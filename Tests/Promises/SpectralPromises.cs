using System.Numerics;

namespace FixedMatrix.Promises;

/// <summary>What is promised of the coefficients and the eigenvalues.</summary>
internal static class SpectralPromises
{
    public static void Coefficients(Subject s, Inputs inputs)
    {
        var (whole, rounded) = (s.Stored(inputs.Integers(s.Rows, s.Rows)), s.Stored(inputs.Conditioned(s.Rows, 6) * 3));
        JudgeCoefficients(s, whole, whole, isExact: s.Rows <= 4);
        JudgeCoefficients(s, rounded, rounded, isExact: false);

        // Only its symmetry shows that the units of a chain are sound.
        var links = inputs.Uniform(s.Rows, s.Rows);
        var chain = s.Stored(new Grid(s.Rows, s.Rows, (i, j) => Math.Abs(i - j) <= 1 ? links[i, j] + links[j, i] : 0));
        JudgeCoefficients(s, chain, chain, isExact: false);
    }

    public static void Eigenvalues(Subject s, Inputs inputs)
    {
        var n = s.Rows;
        Grid[] stalling =
        [
            new(n, n, (i, j) => j == (i + 1) % n ? 1 : 0),
            new(n, n, (i, j) => i == j + 1 ? 1 : 0),
            new(n, n, (i, j) => Math.Abs(i - j) == 1 ? i - j : 0),
        ];
        foreach (var a in stalling.Concat(inputs.AnyRank(n, n)).Append(inputs.Uniform(n, n)).Select(s.Stored))
            JudgeEigenvalues(s, a, a);
        foreach (var a in inputs.NotFinite(n, n).Select(s.Stored).Where(a => !a.IsFinite))
            Check.That(!s.Square!.Eigenvalues(a).Succeeded, $"found eigenvalues of {a}");
    }

    public static void Units(Subject s, Inputs inputs)
    {
        foreach (var (balanced, a) in AwkwardInputs.InOtherUnits(inputs, s.Rows, reach: s.IsSingle ? 50 : 400))
        {
            JudgeCoefficients(s, a, balanced, isExact: false);
            JudgeEigenvalues(s, a, balanced);
        }
    }

    /// <summary>Rows that are very large and very small leave the determinant as it was.</summary>
    public static void Range(Subject s, Inputs inputs)
    {
        var n = s.Rows;
        foreach (var tame in new[] { Grid.Identity(n), s.Round(inputs.Tame(n)) })
        {
            var expected = Math.Abs(Exact.Of(tame).Recurrence().Last().Coefficient.Rounded()[0, 0]);
            foreach (var exponent in s.IsSingle ? [90, -90] : new[] { 700, -700, 300, -300 })
            {
                var a = new Grid(n, n, (i, j) => Grid.Scale(tame[i, j], exponent * Math.Sign(n - 1 - (2 * i))));
                foreach (var turned in new[] { a, a.Transpose() })
                {
                    Check.Within(
                        Math.Abs(s.Square!.Characteristic(turned).Determinant - expected),
                        16 * n * s.Epsilon,
                        "the determinant",
                        turned);
                }
            }
        }
    }

    /// <summary>A has the same eigenvalues as the balanced matrix, which sets the bounds.</summary>
    private static void JudgeCoefficients(Subject s, Grid a, Grid balanced, bool isExact)
    {
        var n = s.Rows;
        var (determinant, found) = s.Square!.Characteristic(a);
        var steps = Exact.Of(balanced).Recurrence().ToList();
        for (var k = 0; k < n && (n <= 4 || !steps[n - 1].Coefficient.IsZero); k++)
        {
            var expected = steps[k].Coefficient.Rounded()[0, 0];
            var size = n <= 4 ? SizeOfTerms(balanced, k + 1) : balanced.Frobenius * steps[k].C.Rounded().Frobenius;
            var bound = isExact ? 0 : 16 * s.Epsilon * size;
            Check.Within(Math.Abs(found[k, 0] - expected), bound, $"a{k + 1}", a);
            if (k == n - 1)
                Check.Within(Math.Abs(determinant - (n % 2 == 0 ? expected : -expected)), bound, "the determinant", a);
        }
    }

    private static void JudgeEigenvalues(Subject s, Grid a, Grid balanced)
    {
        var n = s.Rows;
        var (succeeded, values) = s.Square!.Eigenvalues(a);
        Check.That(
            succeeded && values.SequenceEqual(values.OrderBy(z => z.Real).ThenBy(z => z.Imaginary)),
            $"no sorted eigenvalues for {a}");
        var size = Math.Max(balanced.Frobenius, double.Epsilon);
        var (unit, scaled) = (
            balanced.Map(x => x / size), values.Select(z => new Complex(z.Real / size, z.Imaginary / size)).ToList());
        var (power, powers) = (unit, scaled);
        for (var k = 1; k <= n; k++)
        {
            var error = (powers.Aggregate((p, q) => p + q) - Enumerable.Range(0, n).Sum(i => power[i, i])).Magnitude;
            Check.Within(error, 16 * k * n * s.Epsilon, $"the sum of the eigenvalues to the power {k}", a);
            (power, powers) = (power * unit, [.. powers.Zip(scaled, (p, z) => p * z)]);
        }
    }

    /// <summary>
    /// The sum of the magnitudes of the terms of a coefficient: each picks k rows, and a different column among them for
    /// each.
    /// </summary>
    private static double SizeOfTerms(Grid a, int k)
    {
        double Permanent(int[] rows, int[] columns) => rows.Length == 0
            ? 1
            : columns.Sum(j => Math.Abs(a[rows[0], j]) * Permanent([.. rows.Skip(1)], [.. columns.Where(other => other != j)]));
        return Enumerable.Range(0, 1 << a.Rows).Select(set => Enumerable.Range(0, a.Rows).Where(i => (set >> i & 1) == 1).ToArray())
            .Where(set => set.Length == k).Sum(set => Permanent(set, set));
    }
}
