namespace FixedMatrix.Promises;

/// <summary>What is promised of the inverse, the solve and the batch.</summary>
internal static class InversePromises
{
    public static void Product(Subject s, Inputs inputs)
    {
        var (a, b) = (s.Stored(inputs.Integers(s.Rows, s.Rows)), s.Stored(inputs.Integers(s.Rows, s.Rows)));
        Check.Within((s.Square!.Product(a, b) - (Exact.Of(a) * Exact.Of(b)).Rounded()).Norm, 0, "the product", a);
    }

    public static void Inverse(Subject s, Inputs inputs)
    {
        foreach (var a in Invertible(s, inputs))
        {
            var (succeeded, x) = s.Square!.TryInvert(a);
            Judge(s, a, succeeded, x);
        }

        var tame = s.Stored(inputs.Tame(s.Rows));
        Check.Within(
            (s.Square!.InverseUnchecked(tame) - Exact.Of(tame).Inverse()!.Rounded()).Norm,
            Math.Sqrt(s.Epsilon),
            "the unchecked inverse",
            tame);
    }

    public static void Solve(Subject s, Inputs inputs)
    {
        foreach (var a in Invertible(s, inputs).Where(a => s.Square!.TryInvert(a).Succeeded))
        {
            var b = s.Round(a * inputs.Uniform(s.Rows, 1));
            var (succeeded, x) = s.Square!.TrySolve(a, b);
            Check.That(succeeded || !MustSucceed(s, a, Exact.Of(a).Inverse()?.Rounded()), $"refused to solve with {a}");
            if (!succeeded)
                continue;
            Check.Within(
                (Exact.Of(b) - (Exact.Of(a) * Exact.Of(x))).Rounded().Norm,
                8 * s.Rows * s.Epsilon * ((a.Norm * x.Norm) + b.Norm),
                "A·x",
                a);
        }

        foreach (var b in inputs.NotFinite(s.Rows, 1))
            Check.That(!s.Square!.TrySolve(Grid.Identity(s.Rows), b).Succeeded, $"solved with b = {b}");
    }

    public static void Refusal(Subject s, Inputs inputs)
    {
        foreach (var a in Refused(s, inputs))
        {
            var (inverse, solution) = (s.Square!.TryInvert(a), s.Square.TrySolve(a, inputs.Uniform(s.Rows, 1)));
            Check.That(!inverse.Succeeded && !solution.Succeeded, $"accepted {a}");
            Check.AllNaN(a, solution.X, s.HasPattern ? Grid.Diagonal([inverse.X[0, 0]]) : inverse.X);
        }
    }

    public static void Batch(Subject s, Inputs inputs)
    {
        var bad = Refused(s, inputs).ToList();
        foreach (var count in s.Rows > 4 ? [0, 3] : new[] { 0, 1, 7, 8, 21 })
        {
            var matrices = Enumerable.Range(0, count).Select(k => k % 9 == 2
                ? bad[(k + count) % bad.Count]
                : s.Stored(k % 5 == 0 ? inputs.Conditioned(s.Rows, 8, isDefinite: true) : inputs.Tame(s.Rows))).ToList();
            var (failed, succeeded, inverses) = s.Square!.InvertAll(matrices);
            Check.That(failed == succeeded.Count(flag => !flag), $"{failed} is not the number of failures");
            for (var k = 0; k < count; k++)
            {
                if (k % 9 == 2)
                    Check.That(!succeeded[k] && double.IsNaN(inverses[k][0, 0]), $"accepted {matrices[k]}");
                else
                    Judge(s, matrices[k], succeeded[k], inverses[k]);
                var alone = s.Square.InvertAll([matrices[k]]).Inverses[0];
                Check.That(alone.Entries.SequenceEqual(inverses[k].Entries), $"the inverse of {matrices[k]} depends on its place");
            }
        }
    }

    private static IEnumerable<Grid> Invertible(Subject s, Inputs inputs) =>
        inputs.Invertible(s.Rows, s.Structure == MatrixStructure.PositiveDefinite).Select(s.Stored);

    private static IEnumerable<Grid> Refused(Subject s, Inputs inputs)
    {
        var n = s.Rows;
        var refused = s.HasPattern
            ? SingularInPattern(s, inputs)
            : inputs.Singular(n, s.Structure != MatrixStructure.General).Concat(inputs.NotFinite(n, n));
        var indefinite = Grid.Diagonal([.. Enumerable.Range(0, n).Select(k => k == 1 ? -1.0 : 1)]);
        return (s.Structure == MatrixStructure.PositiveDefinite ? refused.Append(indefinite) : refused).Select(s.Stored);
    }

    /// <summary>A pattern changes the matrices that it is given, so the oracle picks those that are singular as stored.</summary>
    private static List<Grid> SingularInPattern(Subject s, Inputs inputs)
    {
        var tame = inputs.Tame(s.Rows);
        Grid Repeating(int row) => new(s.Rows, s.Rows, (i, j) => i == row + 1 ? 2 * tame[row, j] : tame[i, j]);
        Grid WithoutPivot(int row) => new(s.Rows, s.Rows, (i, j) => i == row && j == row ? 0 : tame[i, j]);
        var candidates = Enumerable.Range(0, s.Rows).SelectMany(row => new[] { Repeating(row), WithoutPivot(row) });
        var singular = candidates.Select(s.Stored).Where(a => Exact.Of(a).Inverse() is null).ToList();
        Check.That(singular.Count > 0, $"no input is singular in the pattern of {tame}");
        return [inputs.OfRank(s.Rows, s.Rows, 0), .. singular];
    }

    private static void Judge(Subject s, Grid a, bool succeeded, Grid x)
    {
        var (exact, identity) = (Exact.Of(a), Exact.Identity(s.Rows));
        var truth = exact.Inverse()?.Rounded();
        var mustSucceed = MustSucceed(s, a, truth);
        Check.That(succeeded ? truth is not null : !mustSucceed, $"{(succeeded ? "accepted" : "refused")} {a}");
        if (!succeeded)
            return;
        Check.Within(
            (x - truth!).Norm / truth!.Norm,
            s.Epsilon * (s.IsSingle && s.Rows <= 4 ? 2 : 8 * a.Norm * truth.Norm),
            "the inverse",
            a);
        if (mustSucceed)
        {
            Check.Within(
                new[] { exact * Exact.Of(x), Exact.Of(x) * exact }.Min(product => SpectralRadius((identity - product).Rounded())),
                0.5,
                "A·X, in its own units,",
                a);
        }
    }

    private static bool MustSucceed(Subject s, Grid a, Grid? truth) => truth is not null && s.Round(truth).IsFinite
        && s.Epsilon * SpectralRadius(truth.Map(Math.Abs) * a.Map(Math.Abs)) < 1.0 / 64;

    /// <summary>Of the magnitudes, from above, by the power method.</summary>
    private static double SpectralRadius(Grid a)
    {
        var (m, v, bound) = (a.Map(Math.Abs), new Grid(a.Rows, 1, (_, _) => 1), double.PositiveInfinity);
        for (var round = 0; round < 12 && m.IsFinite; round++)
        {
            var image = m * v;
            bound = Math.Min(bound, image.Entries.Zip(v.Entries, (top, bottom) => top / bottom).Max());
            v = image.Map(x => (x / Math.Max(image.Norm, 1e-300)) + 1e-290);
        }

        return bound;
    }
}
