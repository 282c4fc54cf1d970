using System.Numerics;

namespace FixedMatrix.Promises;

/// <summary>What is promised of the coefficients and the eigenvalues.</summary>
internal static class SpectralPromises
{
    public static void Coefficients(Subject s, Inputs inputs)
    {
        var n = s.Rows;
        foreach (var (a, isWhole) in new[] { (s.Stored(inputs.Integers(n, n)), true), (s.Stored(inputs.Conditioned(n, 6) * 3), false) })
        {
            var (determinant, found) = s.Square!.Characteristic(a);
            var steps = Exact.Of(a).Recurrence().ToList();
            for (var k = 0; k < n && (n <= 4 || !steps[n - 1].Coefficient.IsZero); k++)
            {
                var expected = steps[k].Coefficient.Rounded()[0, 0];
                var bound = n <= 4 && isWhole ? 0 : 16 * s.Epsilon * (n <= 4 ? SizeOfTerms(a, k + 1) : a.Frobenius * steps[k].C.Rounded().Frobenius);
                Check.Within(Math.Abs(found[k, 0] - expected), bound, $"a{k + 1}", a);
                if (k == n - 1)
                    Check.Within(Math.Abs(determinant - (n % 2 == 0 ? expected : -expected)), bound, "the determinant", a);
            }
        }
    }

    public static void Eigenvalues(Subject s, Inputs inputs)
    {
        var n = s.Rows;
        Grid[] stalling = [new(n, n, (i, j) => j == (i + 1) % n ? 1 : 0), new(n, n, (i, j) => i == j + 1 ? 1 : 0), new(n, n, (i, j) => Math.Abs(i - j) == 1 ? i - j : 0)];
        foreach (var a in stalling.Concat(inputs.AnyRank(n, n)).Append(inputs.Uniform(n, n)).Select(s.Stored))
        {
            var (succeeded, values) = s.Square!.Eigenvalues(a);
            Check.That(succeeded && values.SequenceEqual(values.OrderBy(z => z.Real).ThenBy(z => z.Imaginary)), $"no sorted eigenvalues for {a}");
            var size = Math.Max(a.Frobenius, double.Epsilon);
            var (unit, scaled) = (a.Map(x => x / size), values.Select(z => new Complex(z.Real / size, z.Imaginary / size)).ToList());
            var (power, powers) = (unit, scaled);
            for (var k = 1; k <= n; k++, power *= unit, powers = [.. powers.Zip(scaled, (p, z) => p * z)])
                Check.Within((powers.Aggregate((p, q) => p + q) - Enumerable.Range(0, n).Sum(i => power[i, i])).Magnitude, 16 * k * n * s.Epsilon, $"the sum of the eigenvalues to the power {k}", a);
        }

        foreach (var a in inputs.NotFinite(n, n).Select(s.Stored).Where(a => !a.IsFinite))
            Check.That(!s.Square!.Eigenvalues(a).Succeeded, $"found eigenvalues of {a}");
    }

    /// <summary>The sum of the magnitudes of the terms of a coefficient: each picks k rows, and a different column among them for each.</summary>
    private static double SizeOfTerms(Grid a, int k)
    {
        double Permanent(int[] rows, int[] columns) => rows.Length == 0 ? 1 : columns.Sum(j => Math.Abs(a[rows[0], j]) * Permanent([.. rows.Skip(1)], [.. columns.Where(other => other != j)]));
        return Enumerable.Range(0, 1 << a.Rows).Select(set => Enumerable.Range(0, a.Rows).Where(i => (set >> i & 1) == 1).ToArray()).Where(set => set.Length == k).Sum(set => Permanent(set, set));
    }
}
