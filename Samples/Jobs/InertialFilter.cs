namespace FixedMatrix.Samples.Jobs;

/// <summary>
/// An error-state filter navigates from an accelerometer and a gyroscope, with satellite fixes. Only the motion and the
/// meaning of an error are written down: both Jacobians are derived. The variances run from 100 m² to 1e-12 (rad/s)².
/// </summary>
[MatrixAlgebra(typeof(double), 3, 4, 6, 15, Operations = MatrixOperations.None)]
internal static partial class InertialFilter
{
    private const int Steps = 3000;
    private const int StepsBetweenOutliers = 100;
    private const double Interval = 0.1;
    private const double Gravity = 9.81;

    /// <summary>A good fix of six numbers has a larger squared distance once in a million times.</summary>
    private const double Gate = 38.3;

    private static readonly Vec15 Start = InThrees(10, 1, 1e-2, 1e-2, 1e-6);
    private static readonly Vec15 Drift = InThrees(1e-3, 1e-3, 1e-6, 1e-6, 1e-9);
    private static readonly Vec6 FixError = new(2, 2, 4, 0.1, 0.1, 0.1);

    /// <summary>Returns the filter's error as a share of a fix's, or infinity if the gate misjudges a fix.</summary>
    public static double Run(TextWriter output)
    {
        var random = new Random(1);
        double Noise(double deviation) => deviation * Math.Sqrt(12) * (random.NextDouble() - 0.5);
        Vec15 AnyError(Vec15 deviations) => new([.. Enumerable.Range(0, Vec15.Length).Select(k => Noise(deviations[k]))]);

        // The vehicle drives in a circle.
        var truth = new State(Vec3.Zero, new Vec3(10, 0, 0), new Vec4(0, 0, 0, 1), Vec3.Zero, Vec3.Zero);
        var (x, p) = (Plus(truth, AnyError(Start)), (Covariance)(Mat15.FromDiagonal(Start) * Mat15.FromDiagonal(Start)));
        var (fixSquares, filterSquares, misjudged) = (0.0, 0.0, 0);
        for (var step = 1; step <= Steps; step++)
        {
            var (force, spin) = (new Vec3(0, 1, Gravity) + truth.ForceBias, new Vec3(0, 0, 0.1) + truth.SpinBias);
            truth = Plus(Advance(truth, force, spin), AnyError(Drift));
            Predict(ref x, ref p, force, spin, Drift);

            var error = new Vec6([.. Enumerable.Range(0, Vec6.Length).Select(k => Noise(FixError[k]))]);
            var isOutlier = step % StepsBetweenOutliers == 0;
            var fix = Fix(truth) + error + new Vec6(isOutlier ? 500 : 0, 0, 0, 0, 0, 0);
            Update(ref x, ref p, fix, FixError, out var isUsed);
            misjudged += isUsed == isOutlier ? 1 : 0;
            fixSquares += Math.Pow(error.Segment3(0).Norm(), 2);
            filterSquares += Math.Pow((x.Position - truth.Position).Norm(), 2);
        }

        var (fixMiss, filterMiss) = (Math.Sqrt(fixSquares / Steps), Math.Sqrt(filterSquares / Steps));
        output.WriteLine($"A fix is off by {fixMiss:F2} m and the filter by {filterMiss:F2} m. The gate misjudged {misjudged}.");
        output.WriteLine($"The attitude ends {Minus(x, truth).Segment3(6).Norm():F4} rad from the true one.");
        return misjudged == 0 ? filterMiss / fixMiss : double.PositiveInfinity;
    }

    [MatrixFormula("""
        y = x
        y.Position += error[0..3]
        y.Velocity += error[3..6]
        y.Attitude = qmul(x.Attitude, qexp(error[6..9]))
        y.ForceBias += error[9..12]
        y.SpinBias += error[12..15]
        return y
        """)]
    private static partial State Plus(in State x, in Vec15 error);

    [MatrixFormula("""
        [x.Position - y.Position;
         x.Velocity - y.Velocity;
         qlog(qmul(qconj(y.Attitude), x.Attitude));
         x.ForceBias - y.ForceBias;
         x.SpinBias - y.SpinBias]
        """)]
    private static partial Vec15 Minus(in State x, in State y);

    [MatrixFormula("""
        next = x
        next.Position += Interval * x.Velocity
        next.Velocity += Interval * (rotate(x.Attitude, force - x.ForceBias) - [0; 0; Gravity])
        next.Attitude = normalize(qmul(x.Attitude, qexp(Interval * (spin - x.SpinBias))))
        return next
        """)]
    private static partial State Advance(in State x, in Vec3 force, in Vec3 spin);

    [MatrixFormula("[x.Position; x.Velocity]")]
    private static partial Vec6 Fix(in State x);

    [MatrixFormula("""
        error = zeros(15)
        next = Advance(x, force, spin)
        f = jacobian(Minus(Advance(Plus(x, error), force, spin), next), error)
        p = f * p * f' + diag(drift .* drift)
        x = next
        """)]
    private static partial void Predict(ref State x, ref Covariance p, in Vec3 force, in Vec3 spin, in Vec15 drift);

    [MatrixFormula("""
        error = zeros(15)
        h = jacobian(Fix(Plus(x, error)), error)
        r = diag(deviation .* deviation)
        s = spd(h * p * h' + r)
        innovation = fix - Fix(x)
        isUsed = innovation' * inv(s) * innovation < Gate
        k = isUsed ? p * h' * inv(s) : zeros(15, 6)
        x = Plus(x, k * innovation)
        p = (I - k * h) * p * (I - k * h)' + k * r * k'
        """)]
    private static partial void Update(ref State x, ref Covariance p, in Vec6 fix, in Vec6 deviation, out bool isUsed);

    private static Vec15 InThrees(params double[] values) => new([.. values.SelectMany(value => Enumerable.Repeat(value, 3))]);

    private record struct State(Vec3 Position, Vec3 Velocity, Vec4 Attitude, Vec3 ForceBias, Vec3 SpinBias);

    [FixedMatrix(
        15,
        15,
        typeof(double),
        Structure = MatrixStructure.PositiveDefinite,
        Algebra = typeof(InertialFilter),
        Operations = MatrixOperations.None)]
    private partial struct Covariance;
}
