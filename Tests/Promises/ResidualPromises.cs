namespace FixedMatrix.Promises;

/// <summary>Least squares and the null space have residuals as small as QR's, at any condition number and any scale.</summary>
internal static class ResidualPromises
{
    public static void LeastSquares(Subject s, Inputs inputs)
    {
        var count = Math.Min(s.Rows, s.Columns);
        foreach (var bits in s.IsSingle ? [2, 8, 14] : new[] { 2, 9, 14, 20, 42 })
        {
            foreach (var small in new[] { 1, count - 1 })
            {
                var middle = new Grid(s.Rows, s.Columns, (i, j) => i == j ? Grid.Scale(1, i < count - small ? 0 : -bits) : 0);
                var a = s.Stored(inputs.Orthogonal(s.Rows) * middle * inputs.Orthogonal(s.Columns));
                if (s.PseudoInverse(a).Rank == count)
                    HasSmallResiduals(s, a, s.Round(inputs.Uniform(s.Columns, 1)));
            }
        }
    }

    /// <summary>A line through years or Unix times, beside columns of small integers. The solution is exact.</summary>
    public static void Fits(Subject s, Inputs inputs)
    {
        if (s.Rows <= s.Columns || s.Columns < 2)
            return;
        var (start, others) = (s.IsSingle ? 20_200 : 1.7e9, inputs.Tame(s.Rows).Map(x => Math.Round(x * 8)));
        var a = new Grid(s.Rows, s.Columns, (i, j) => j switch { 0 => 1, 1 => start + i, _ => others[i, j] });
        var wanted = new Grid(s.Columns, 1, (j, _) => j switch { 0 => -start, _ => 1 });
        foreach (var exponent in s.IsSingle ? [0, 90, -110] : new[] { 0, 900, -1000 })
        {
            var size = Grid.Scale(1, exponent);
            var (solution, damped, _) = s.LeastSquares(a * size, a * wanted * size, size * 1e-13, wanted);
            foreach (var x in new[] { solution, damped })
                Check.Within((x - wanted).Norm, 1e-4 * start, "the fit", a);
        }
    }

    public static void Scales(Subject s, Inputs inputs)
    {
        var (count, range) = (Math.Min(s.Rows, s.Columns), s.IsSingle ? 127 : 1023);
        var z = inputs.Integers(s.Columns, 1);
        Grid Part(bool isSeen) => new(s.Columns, 1, (i, _) => i < count == isSeen ? z[i, 0] : 0);
        foreach (var exponent in new[] { -range - 8, -range / 2, -range / 4, range / 4, range / 2, range - 4 })
        {
            var size = Grid.Scale(1, exponent);
            var a = new Grid(s.Rows, s.Columns, (i, j) => i == j ? size : 0);
            var (solution, damped, projection) = s.LeastSquares(a, a * z, size, z);
            Check.Within((solution - Part(isSeen: true)).Norm, Slack(s), "least squares", a);
            Check.Within((damped - (Part(isSeen: true) * 0.5)).Norm, Slack(s), "the damped solve", a);
            Check.Within((projection - Part(isSeen: false)).Norm, Slack(s), "the projection", a);
        }
    }

    private static double Slack(Subject s) => 16 * Math.Max(s.Rows, s.Columns) * s.Epsilon;

    private static void HasSmallResiduals(Subject s, Grid a, Grid z)
    {
        var exact = Exact.Of(a);
        var b = s.Round((exact * Exact.Of(z)).Rounded());
        var (solution, undamped, projection) = s.LeastSquares(a, b, 0, z);
        foreach (var x in new[] { solution, undamped })
        {
            var residual = ((exact * Exact.Of(x)) - Exact.Of(b)).Rounded();
            Check.Within(residual.Frobenius, Slack(s) * ((a.Frobenius * x.Frobenius) + b.Frobenius), "A·x", a);
        }

        var allowed = s.Rows >= s.Columns ? 0 : Slack(s) * a.Frobenius * z.Frobenius;
        Check.Within((exact * Exact.Of(projection)).Rounded().Frobenius, allowed, "A times the projection", a);
    }
}
