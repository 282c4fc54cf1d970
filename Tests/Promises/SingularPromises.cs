namespace FixedMatrix.Promises;

/// <summary>What is promised of the pseudoinverse, least squares and the decompositions.</summary>
internal static class SingularPromises
{
    public static void PseudoInverse(Subject s, Inputs inputs)
    {
        // A pattern's constant 1 beside entries of 1e±30 leaves the rank to the tolerance, which the oracle does not have.
        foreach (var a in inputs.AnyRank(s.Rows, s.Columns).Where(a => !s.HasPattern || a.Norm is 0 or (> 0.5 and < 1e3))
            .Select(s.Stored))
        {
            var (b, z) = (s.Round(inputs.Uniform(s.Rows, 1)), s.Round(inputs.Uniform(s.Columns, 1)));
            var (exact, damping) = (Exact.Of(a), a.Norm is > 0.5 and < 1e3 ? 0.25 : 0);
            var (truth, rank) = exact.PseudoInverse();
            var (x, found) = s.PseudoInverse(a);
            var size = truth.Rounded().Frobenius;
            var slack = 16 * s.Epsilon * (a.Frobenius * size);
            if (slack * Math.Max(s.Rows, s.Columns) > 1)
                continue;
            Check.That(found == rank, $"the rank is {rank}, not {found}, for {a}");
            Check.Within((x - truth.Rounded()).Frobenius, slack * size, "the pseudoinverse", a);

            var (solution, damped, projection) = s.LeastSquares(a, b, damping, z);
            Check.Within(
                (solution - (truth * Exact.Of(b)).Rounded()).Frobenius, 2 * slack * size * b.Frobenius, "least squares", a);
            Check.Within(
                (projection - (Exact.Of(z) - (truth * exact * Exact.Of(z))).Rounded()).Frobenius,
                2 * slack * z.Frobenius,
                "the projection",
                a);
            if (damping > 0)
            {
                var normal = (exact.Transpose() * exact) + (Exact.Of(damping * damping) * Exact.Identity(s.Columns));
                Check.Within(
                    (damped - (normal.Inverse()! * (exact.Transpose() * Exact.Of(b))).Rounded()).Frobenius,
                    Math.Sqrt(s.Epsilon) * b.Frobenius / damping,
                    "the damped solve",
                    a);
            }
            else
            {
                Check.Within(
                    (damped - solution).Frobenius,
                    (2 * slack * size * b.Frobenius) + (Math.Sqrt(s.Epsilon) * solution.Frobenius),
                    "the solve without damping",
                    a);
            }
        }
    }

    public static void SingularValues(Subject s, Inputs inputs)
    {
        var count = Math.Min(s.Rows, s.Columns);
        var values = Enumerable.Range(0, count).Select(k => Grid.Scale(3, -(k / 2 * 3))).ToList();
        var middle = new Grid(s.Rows, s.Columns, (i, j) => i == j ? values[i] : 0);
        var left = inputs.Orthogonal(s.Rows);
        var a = s.Stored(s.HasPattern
            ? Grid.Identity(count)
            : left * middle * (s.Structure == MatrixStructure.General ? inputs.Orthogonal(s.Columns) : left.Transpose()));
        Check.Within(
            (s.SingularValues(a) - Grid.Of(1, values).Map(value => s.HasPattern ? 1 : value)).Norm,
            3 * Slack(s),
            "a singular value",
            a);
    }

    public static void Decompositions(Subject s, Inputs inputs)
    {
        var axes = inputs.Orthogonal(s.Rows);
        var repeated = axes * Grid.Diagonal([.. Enumerable.Range(0, s.Rows).Select(k => k == 0 ? -5.0 : 2)]) * axes.Transpose();
        foreach (var a in inputs.AnyRank(s.Rows, s.Rows).Append(repeated).Append(axes * axes.Transpose())
            .Append(inputs.Uniform(s.Rows, s.Rows)).Select(s.Stored))
        {
            var (u, sizes, v) = s.Square!.Svd(a);
            Check.That(
                sizes.Entries.SequenceEqual(sizes.Entries.OrderByDescending(x => x)) && sizes.Entries[s.Rows - 1] >= 0,
                $"the singular values are {sizes}");
            var (left, right) = (Orthogonal(s, u, a, isProper: false), Orthogonal(s, v, a, isProper: false));
            Rebuilds(s, a, left * Grid.Diagonal(sizes.Entries) * right.Transpose());

            var (values, vectors) = s.Square.SymmetricEigen(a);
            Check.That(values.Entries.SequenceEqual(values.Entries.OrderBy(x => x)), $"the eigenvalues are {values}");
            Rebuilds(
                s,
                a.MirrorLower(),
                Orthogonal(s, vectors, a, isProper: true) * Grid.Diagonal(values.Entries) * vectors.Transpose());

            var (rotation, stretch) = s.Square.Polar(a);
            Rebuilds(s, a, Orthogonal(s, rotation, a, isProper: true) * stretch);
            Check.Within((stretch - stretch.Transpose()).Norm, 0, "the symmetry of the stretch", a);
            Check.Within(
                sizes.Entries.Sum() - (2 * sizes.Entries[s.Rows - 1]) - Enumerable.Range(0, s.Rows).Sum(k => stretch[k, k]),
                Slack(s) * sizes.Entries.Sum(),
                "the nearness of the rotation",
                a);
        }
    }

    public static void NotFinite(Subject s, Inputs inputs)
    {
        foreach (var a in inputs.NotFinite(s.Rows, s.Columns).Select(s.Stored).Where(a => !a.IsFinite))
        {
            var ((x, rank), (solution, damped, projection)) = (
                s.PseudoInverse(a), s.LeastSquares(a, inputs.Uniform(s.Rows, 1), 1, inputs.Uniform(s.Columns, 1)));
            Check.That(rank == 0, $"the rank is {rank} for {a}");
            Check.AllNaN(a, x, solution, damped, projection, s.SingularValues(a));
            if (s.Square is not { } square)
                continue;
            var ((u, sizes, v), (values, vectors), (rotation, stretch)) = (
                square.Svd(a), square.SymmetricEigen(a), square.Polar(a));
            Check.AllNaN(a, u, sizes, v, values, vectors, rotation, stretch);
        }
    }

    private static double Slack(Subject s) => 16 * Math.Max(s.Rows, s.Columns) * s.Epsilon;

    private static void Rebuilds(Subject s, Grid a, Grid product) =>
        Check.Within((product - a).Frobenius, Slack(s) * a.Frobenius, "the product of the factors", a);

    private static Grid Orthogonal(Subject s, Grid q, Grid input, bool isProper)
    {
        Check.Within(((q.Transpose() * q) - Grid.Identity(s.Rows)).Entries.Max(Math.Abs), Slack(s), "orthogonality", input);
        var coarse = Exact.Of(q.Map(x => Math.Round(x * 1024)));
        Check.That(
            !isProper || coarse.Recurrence().Last().Coefficient.Rounded()[0, 0] > 0 == (s.Rows % 2 == 0),
            $"a factor is a reflection for {input}");
        return q;
    }
}
