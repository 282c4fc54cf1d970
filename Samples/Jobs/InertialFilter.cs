namespace FixedMatrix.Samples.Jobs;

/// <summary>
/// The errors of an inertial navigator, tracked from satellite fixes in plain operators. The state holds position, velocity,
/// attitude and the biases of two sensors, so its variances run from 100 m² to 1e-12 (rad/s)².
/// </summary>
[MatrixAlgebra(typeof(double), 3, 6, 15, Operations = MatrixOperations.Inverse)]
internal static partial class InertialFilter
{
    private const int Steps = 3000;
    private const int StepsBetweenOutliers = 100;
    private const double Interval = 0.1;

    /// <summary>A good fix of six numbers has a larger squared distance once in a million times.</summary>
    private const double Gate = 38.3;

    private static readonly Vec15 Start = InThrees(10, 1, 1e-2, 1e-2, 1e-6);
    private static readonly Vec15 Drift = InThrees(1e-3, 1e-3, 1e-6, 1e-6, 1e-9);
    private static readonly Vec6 FixError = new(2, 2, 4, 0.1, 0.1, 0.1);

    /// <summary>Returns the filter's error as a share of a fix's, or infinity if the gate or the sigma points are wrong.</summary>
    public static double Run(TextWriter output)
    {
        var random = new Random(1);
        var h = Mat6x15.Zero;
        h.SetBlock(0, 0, Mat6.Identity);
        var (q, r) = (Squared(Mat15.FromDiagonal(Drift)), Mat6.FromDiagonal(FixError) * Mat6.FromDiagonal(FixError));
        var (truth, x, p) = (Noise(random, Start), Vec15.Zero, Squared(Mat15.FromDiagonal(Start)));
        var (fixSquares, filterSquares, misjudged) = (0.0, 0.0, 0);
        for (var step = 1; step <= Steps; step++)
        {
            var f = Transition(step * Interval);
            truth = (f * truth) + Noise(random, Drift);
            (x, p) = (f * x, (Covariance)((f * p * f.Transpose()) + q));

            var error = h * Noise(random, h.Transpose() * FixError);
            var isOutlier = step % StepsBetweenOutliers == 0;
            var z = (h * truth) + error + new Vec6(isOutlier ? 500 : 0, 0, 0, 0, 0, 0);
            misjudged += TryUpdate(ref x, ref p, h, r, z) == isOutlier ? 1 : 0;
            fixSquares += Math.Pow(error.Segment3(0).Norm(), 2);
            filterSquares += Math.Pow((x - truth).Segment3(0).Norm(), 2);
        }

        var (fixMiss, filterMiss) = (Math.Sqrt(fixSquares / Steps), Math.Sqrt(filterSquares / Steps));
        var (range, deviation) = Unscented(x, p, state => (state.Segment3(0) - new Vec3(1000, 0, 0)).Norm());
        output.WriteLine($"A fix is off by {fixMiss:F2} m and the filter by {filterMiss:F2} m. The gate misjudged {misjudged}.");
        output.WriteLine($"By sigma points, a beacon on the first axis is {range:F2} ± {deviation:F2} m away.");
        var agrees = Math.Abs((deviation / Math.Sqrt(p[0, 0])) - 1) < 0.01;
        return misjudged == 0 && agrees ? filterMiss / fixMiss : double.PositiveInfinity;
    }

    private static bool TryUpdate(ref Vec15 x, ref Covariance p, in Mat6x15 h, in Mat6 r, in Vec6 z)
    {
        var innovation = z - (h * x);
        if (!((h * p * h.Transpose()) + r).TryCholesky(out var s) || s.Whiten(innovation).Norm() > Math.Sqrt(Gate))
            return false;
        var k = s.Solve(h * p).Transpose();
        var kept = Mat15.Identity - (k * h);
        x += k * innovation;
        p = (Covariance)((kept * p * kept.Transpose()) + (k * r * k.Transpose()));
        return true;
    }

    /// <summary>The mean and the deviation of a function of the state, from 30 sigma points.</summary>
    private static (double Mean, double Deviation) Unscented(in Vec15 x, in Covariance p, Func<Vec15, double> function)
    {
        var spread = p.SemidefiniteCholesky().Lower * Math.Sqrt(Vec15.Length);
        var values = new List<double>();
        for (var k = 0; k < Vec15.Length; k++)
            values.AddRange([function(x + spread.Column(k)), function(x - spread.Column(k))]);
        var mean = values.Average();
        return (mean, Math.Sqrt(values.Average(value => (value - mean) * (value - mean))));
    }

    /// <summary>The vehicle drives in a circle.</summary>
    private static Mat15 Transition(double time)
    {
        var (sine, cosine) = Math.SinCos(0.1 * time);
        var rotation = new Mat3(cosine, -sine, 0, sine, cosine, 0, 0, 0, 1);
        var f = Mat15.Identity;
        f.SetBlock(0, 3, Interval * Mat3.Identity);
        f.SetBlock(3, 6, -Interval * Mat3.Skew(rotation * new Vec3(0, 1, 9.81)));
        f.SetBlock(3, 9, -Interval * rotation);
        f.SetBlock(6, 12, -Interval * rotation);
        return f;
    }

    private static Covariance Squared(in Mat15 deviations) => (Covariance)(deviations * deviations);

    private static Vec15 InThrees(params double[] values) => new([.. values.SelectMany(value => Enumerable.Repeat(value, 3))]);

    private static Vec15 Noise(Random random, Vec15 deviations) =>
        new([.. Enumerable.Range(0, Vec15.Length).Select(k => deviations[k] * Math.Sqrt(12) * (random.NextDouble() - 0.5))]);

    [FixedMatrix(
        15,
        15,
        typeof(double),
        Structure = MatrixStructure.PositiveDefinite,
        Algebra = typeof(InertialFilter),
        Operations = MatrixOperations.Inverse)]
    private partial struct Covariance;
}
