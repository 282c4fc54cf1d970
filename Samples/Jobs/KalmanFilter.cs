namespace FixedMatrix.Samples.Jobs;

/// <summary>Tracks a wandering target from noisy positions. Each line of the textbook is one fused kernel.</summary>
internal static partial class KalmanFilter
{
    private const int Steps = 5000;
    private const float Interval = 0.1f;

    /// <summary>Returns the filter's error as a share of the sensor's, or infinity if it allocated.</summary>
    public static double Run(TextWriter output)
    {
        var random = new Random(1);
        float Noise(float deviation) => deviation * MathF.Sqrt(12) * (random.NextSingle() - 0.5f);
        var (f, q, r) = (new Motion(Interval, Interval, Interval), Covariance.Identity * 1e-4f, SensorNoise.Identity * 4);
        var (truth, x, p) = (new Covariance.Vector(0, 0, 0, 1, 2, 0), Covariance.Vector.Zero, Covariance.Identity * 100);
        (double Sensor, double Filter) squares = default;
        long allocated = 0;
        for (var step = 0; step < Steps; step++)
        {
            truth = Advance(f, truth) + new Covariance.Vector(0, 0, 0, Noise(0.01f), Noise(0.01f), Noise(0.01f));
            var position = new Sensor.Output(truth.V1, truth.V2, truth.V3);
            var z = position + new Sensor.Output(Noise(2), Noise(2), Noise(2));

            var before = GC.GetAllocatedBytesForCurrentThread();
            (x, p) = (Advance(f, x), Predict(f, p, q));
            if (TryGain(p, default, r, out var k))
                (x, p) = (Correct(x, k, default, z), Shrink(p, k, default));
            allocated += step > 0 ? GC.GetAllocatedBytesForCurrentThread() - before : 0;

            var miss = new Sensor.Output(x.V1, x.V2, x.V3) - position;
            squares = (
                squares.Sensor + Sensor.Output.Dot(z - position, z - position), squares.Filter + Sensor.Output.Dot(miss, miss));
        }

        output.WriteLine(
            $"Over {Steps} steps the sensor is off by {Math.Sqrt(squares.Sensor / Steps):F2} m and the filter by {Math.Sqrt(squares.Filter / Steps):F2} m, with {allocated} bytes allocated.");
        return allocated == 0 ? Math.Sqrt(squares.Filter / squares.Sensor) : double.PositiveInfinity;
    }

    [MatrixFormula("f * x")]
    private static partial Covariance.Vector Advance(in Motion f, in Covariance.Vector x);

    [MatrixFormula("f * p * f' + q")]
    private static partial Covariance Predict(in Motion f, in Covariance p, in Covariance q);

    [MatrixFormula("p * h' * inv(h * p * h' + r)")]
    private static partial bool TryGain(in Covariance p, in Sensor h, in SensorNoise r, out Gain gain);

    [MatrixFormula("x + k * (z - h * x)")]
    private static partial Covariance.Vector Correct(in Covariance.Vector x, in Gain k, in Sensor h, in Sensor.Output z);

    [MatrixFormula("(I - k * h) * p")]
    private static partial Covariance Shrink(in Covariance p, in Gain k, in Sensor h);

    [FixedMatrix(6, 6, Structure = MatrixStructure.PositiveDefinite, Operations = MatrixOperations.None)]
    private partial struct Covariance;

    [FixedMatrix(
        6,
        6,
        Pattern = "1 0 0 x 0 0; 0 1 0 0 x 0; 0 0 1 0 0 x; 0 0 0 1 0 0; 0 0 0 0 1 0; 0 0 0 0 0 1",
        Operations = MatrixOperations.None)]
    private partial struct Motion;

    /// <summary>Every entry is a constant, so the struct has no fields and <c>default</c> is the matrix.</summary>
    [FixedMatrix(3, 6, Pattern = "1 0 0 0 0 0; 0 1 0 0 0 0; 0 0 1 0 0 0", Operations = MatrixOperations.None)]
    private partial struct Sensor;

    [FixedMatrix(3, 3, Structure = MatrixStructure.Symmetric, Operations = MatrixOperations.None)]
    private partial struct SensorNoise;

    [FixedMatrix(6, 3, Operations = MatrixOperations.None)]
    private partial struct Gain;
}
