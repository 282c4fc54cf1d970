namespace FixedMatrix.Promises;

/// <summary>What is promised of the factors, the exponential and the later decompositions.</summary>
public sealed class FactorPromises(IFactorSubject s, int seed)
{
    private const int TaylorTerms = 70;

    private readonly Inputs inputs = new(seed, s.IsSingle);
    private readonly int n = s.Size;
    private readonly double epsilon = Grid.Scale(1, s.IsSingle ? -23 : -52);

    public void Run()
    {
        Lu();
        Cholesky();
        Singular();
        Semidefinite();
        LogDeterminant();
        Exponential();
        Decompositions();
    }

    /// <summary>Every result, for the hash.</summary>
    public IEnumerable<Grid> Results()
    {
        foreach (var a in inputs.Invertible(n, isDefinite: seed % 2 == 0).Concat(inputs.AnyRank(n, n)))
        {
            var b = inputs.Uniform(n, 1);
            var ((_, x, y), factor, (q, r, direction)) = (s.Lu(a, b), s.Cholesky(a, b, -0.01, mayDrop: true), s.Qr(a));
            var (stretch, _, nearest) = s.Rotations(a, Grid.Identity(n));
            var logarithms = Grid.Diagonal([factor.LogDeterminant, s.LogDeterminant(a).Size]);
            Grid[] all = [x, y, factor.X, factor.Updated, logarithms, s.Exp(a), q, r, direction, stretch, nearest];
            foreach (var result in all)
                yield return result;
        }
    }

    private static Grid Miss(Grid left, Grid right, Grid wanted) =>
        ((Exact.Of(left) * Exact.Of(right)) - Exact.Of(wanted)).Rounded();

    private static double Determinant(Grid a) =>
        Exact.Of(a).Recurrence().Last().Coefficient.Rounded()[0, 0] * (a.Rows % 2 == 0 ? 1 : -1);

    private void JudgeSolve(Grid a, Grid x, Grid b) =>
        Check.Within(Miss(a, x, b).Norm, 8 * n * epsilon * ((a.Norm * x.Norm) + b.Norm), "the residual", a);

    private void Lu()
    {
        foreach (var a in inputs.Invertible(n, isDefinite: false).Select(s.Round))
        {
            var b = s.Round(inputs.Uniform(n, 1));
            var (succeeded, x, ofTransposed) = s.Lu(a, b);
            Check.That(succeeded, $"did not factor {a}");
            JudgeSolve(a, x, b);
            JudgeSolve(a.Transpose(), ofTransposed, b);
        }

        foreach (var a in inputs.Singular(n, isSymmetric: false).Concat(inputs.NotFinite(n, n)))
        {
            var (succeeded, x, ofTransposed) = s.Lu(a, inputs.Uniform(n, 1));
            Check.That(!succeeded, $"factored {a}");
            Check.AllNaN(a, x, ofTransposed);
        }
    }

    private void JudgeFactor(Grid a, Grid lower, double slack)
    {
        var miss = Miss(lower, lower.Transpose(), a);
        var scaled = new Grid(n, n, (i, j) => Math.Abs(miss[i, j]) / Math.Sqrt(a[i, i]) / Math.Sqrt(a[j, j]));
        Check.Within(scaled.Entries.Max(), slack * n * epsilon, "L·Lᵀ", a);
        Check.That(new Grid(n, n, (i, j) => j > i ? lower[i, j] : 0).Norm == 0, $"L is not lower triangular for {a}");
    }

    private void Cholesky()
    {
        var b = s.Round(inputs.Uniform(n, 1));
        foreach (var a in inputs.Invertible(n, isDefinite: true).Select(whole => s.Round(whole).MirrorLower()))
        {
            var found = s.Cholesky(new Grid(n, n, (i, j) => j > i ? double.NaN : a[i, j]), b, 0);
            Check.That(found.Succeeded, $"did not factor {a}");
            JudgeFactor(a, found.Lower, slack: 4);
            JudgeSolve(a, found.X, b);
            JudgeSolve(found.Lower, found.Whitened, b);
            var logarithm = 2 * Enumerable.Range(0, n).Sum(k => Math.Log(found.Lower[k, k]));
            Check.Within(Math.Abs(found.LogDeterminant - logarithm), 1e3 * n * epsilon, "the logarithm", a);
        }

        var tame = s.Round(inputs.Conditioned(n, 1, isDefinite: true)).MirrorLower();
        foreach (var weight in new[] { 3, -1.0 / 64 })
            JudgeFactor(tame - (b * b.Transpose() * -weight), s.Cholesky(tame, b, weight).Updated, slack: 16);
        Check.AllNaN(tame, s.Cholesky(tame, b, -2 / b.Frobenius / b.Frobenius).Updated);
        foreach (var a in inputs.NotFinite(n, n).Append(tame - (Grid.Identity(n) * 0.75)))
            Check.That(s.Cholesky(a, b, 0) is { Succeeded: false, Lower.IsFinite: false }, $"factored {a}");
    }

    /// <summary>Gram matrices of integers are exactly singular, and rounding leaves many of them a positive last pivot.</summary>
    private void Singular()
    {
        for (var trial = 0; trial < 20; trial++)
        {
            var (half, v) = (inputs.Integers(n, n - 1), inputs.Integers(n, 1));
            var exponent = trial * (s.IsSingle ? 3 : 26);
            var units = Grid.Diagonal([.. Enumerable.Range(0, n).Select(k => Grid.Scale(1, (k % 3 - 1) * exponent))]);
            var a = units * (half * half.Transpose()) * units;
            Check.That(s.Cholesky(a, v, 0) is { Succeeded: false, Lower.IsFinite: false }, $"factored the singular {a}");
            Check.AllNaN(a, s.Cholesky(units * ((half * half.Transpose()) - (v * v.Transpose() * -1)) * units, units * v, -1).Updated);
        }
    }

    private void Semidefinite()
    {
        foreach (var entry in new[] { double.PositiveInfinity, double.NegativeInfinity, double.NaN })
        {
            foreach (var column in new[] { 0, n - 1 })
            {
                var broken = new Grid(n, n, (i, j) => (i, j) == (n - 1, column) ? entry : i == j ? 1 : 0);
                Check.AllNaN(broken, s.Cholesky(broken, inputs.Uniform(n, 1), 0, mayDrop: true).X);
            }
        }

        var wild = new Grid(n, n, (i, j) => Grid.Scale(1, (i == j ? -1 : 1) * (s.IsSingle ? 100 : 900)));
        Check.That(s.Cholesky(wild, inputs.Uniform(n, 1), 0, mayDrop: true).Lower.IsFinite, $"the factor of {wild} is not finite");

        // The last constraint repeats the first.
        var rows = inputs.Tame(n).Map(x => Math.Round(x * 64));
        var repeated = new Grid(n, n, (i, j) => rows[i % (n - 1), j]);
        var (a, b) = (repeated * repeated.Transpose(), repeated * inputs.Integers(n, 1));
        var found = s.Cholesky(a, b, 0, mayDrop: true);
        Check.That(found.X[n - 1, 0] == 0 && found.Whitened[n - 1, 0] == 0, $"kept the repeated row of {a}");
        JudgeSolve(a, found.X, b);
    }

    private void LogDeterminant()
    {
        var a = s.Round(inputs.Conditioned(n, 2));
        var determinant = Determinant(a);
        foreach (var exponent in s.IsSingle ? [0, 100, -100] : new[] { 0, 900, -900 })
        {
            var (size, sign) = s.LogDeterminant(a * Grid.Scale(1, exponent));
            var expected = Math.Log(Math.Abs(determinant)) + (n * exponent * Math.Log(2));
            Check.Within(Math.Abs(size - expected), 16 * n * epsilon * (4 + Math.Abs(expected)), "the logarithm", a);
            Check.That(sign == Math.Sign(determinant), $"the sign is {sign} for {a}");
        }

        var flat = new Grid(n, n, (i, j) => j == 1 ? 0 : a[i, j]);
        Check.That(s.LogDeterminant(flat) == (double.NegativeInfinity, 0), $"the logarithm is finite for {flat}");
    }

    private void Exponential()
    {
        var (any, units) = (inputs.Integers(n, n) * (n > 8 ? 0.125 : 0.25), s.IsSingle ? 40 / n : 400 / n);
        Grid InUnits(Grid a, int step) => new(n, n, (i, j) => Grid.Scale(a[i, j], step * (i - j)));
        foreach (var a in new[] { any - any.Transpose(), any.MirrorLower(), any * Grid.Scale(1, -20), any })
        {
            var expected = Enumerable.Range(1, TaylorTerms).Reverse()
                .Aggregate(Exact.Identity(n), (sum, k) => Exact.Identity(n) + (Exact.Of(k).Inverse()! * Exact.Of(a) * sum))
                .Rounded();
            var bound = 16 * n * epsilon * Math.Max(1, a.Frobenius) * expected.Frobenius;
            Check.Within((s.Exp(a) - expected).Frobenius, bound, "the exponential", a);
            Check.Within((InUnits(s.Exp(InUnits(a, units)), -units) - expected).Frobenius, bound, "that in other units", a);
        }

        foreach (var a in inputs.NotFinite(n, n))
            Check.AllNaN(a, s.Exp(a));
    }

    private void Decompositions()
    {
        var bound = 16 * n * epsilon;
        foreach (var a in inputs.AnyRank(n, n).Append(inputs.Uniform(n, n)).Select(s.Round))
        {
            var ((q, r, direction), (u, values, v)) = (s.Qr(a), s.SignedSvd(a));
            var (stretch, rotation, nearest) = s.Rotations(a, Grid.Identity(n));
            foreach (var (left, right) in new[] { (q, r), (u * Grid.Diagonal(values.Entries), v.Transpose()), (stretch, rotation) })
                Check.Within(Miss(left, right, a).Frobenius, bound * a.Frobenius, "the product of the factors", a);
            foreach (var orthogonal in new[] { q, u, v, rotation, nearest })
                Check.Within((orthogonal.Transpose() * orthogonal - Grid.Identity(n)).Frobenius, bound, "orthogonality", a);
            Check.That(
                new[] { u, v, rotation, nearest }.All(turn => Determinant(turn.Map(x => Math.Round(x * 1024))) > 0),
                $"a mirror for {a}");
            var misplaced = new Grid(n, n, (i, j) => j < i || (j == i && r[i, j] < 0) ? r[i, j] : 0);
            Check.That(misplaced.Norm == 0, $"R is not triangular with a positive diagonal for {a}");
            Check.Within(Math.Abs(direction.Frobenius - 1), bound, "the length of the null vector", a);
            Check.Within((a * direction).Frobenius - Math.Abs(values[n - 1, 0]), bound * a.Frobenius, "its image", a);
        }

        // Points on a line leave the turn about it open.
        var (guess, axis) = (s.SignedSvd(inputs.Uniform(n, n)).U, inputs.Uniform(n, 1));
        var line = guess * axis * axis.Transpose();
        Check.Within((s.Rotations(line, guess).Nearest - guess).Frobenius, 16 * n * Math.Sqrt(epsilon), "the guess", line);
    }
}
