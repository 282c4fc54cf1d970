using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>Tracks a wandering target from noisy positions. The whole step of the textbook is one kernel.</summary>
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
        var (position, velocity) = (Vector3.Zero, new Vector3(1, 2, 0));
        var (x, p) = (Covariance.Vector.Zero, Covariance.Identity * 100);
        var (sensorSquares, filterSquares, refused, allocated) = (0.0, 0.0, 0, 0L);
        for (var step = 0; step < Steps; step++)
        {
            position += velocity * Interval;
            velocity += new Vector3(Noise(0.01f), Noise(0.01f), Noise(0.01f));
            var z = position + new Vector3(Noise(2), Noise(2), Noise(2));

            // Now and then the sensor sends NaN. That step fails, and leaves the filter as it was.
            var reading = step % 1000 == 500 ? new Vector3(float.NaN) : z;
            var before = GC.GetAllocatedBytesForCurrentThread();
            refused += TryStep(ref x, ref p, f, q, default, r, reading) ? 0 : 1;
            allocated += step > 0 ? GC.GetAllocatedBytesForCurrentThread() - before : 0;

            sensorSquares += Vector3.DistanceSquared(z, position);
            filterSquares += Vector3.DistanceSquared(new Vector3(x.V1, x.V2, x.V3), position);
        }

        var (sensorError, filterError) = (Math.Sqrt(sensorSquares / Steps), Math.Sqrt(filterSquares / Steps));
        output.WriteLine($"Over {Steps} steps the sensor is off by {sensorError:F2} m and the filter by {filterError:F2} m.");
        output.WriteLine($"It refused {refused} readings, and allocated {allocated} bytes.");
        return allocated == 0 ? filterError / sensorError : double.PositiveInfinity;
    }

    [MatrixFormula("""
        x = f * x
        p = f * p * f' + q
        k = p * h' * inv(spd(h * p * h' + r))
        x = x + k * (z - h * x)
        p = (I - k * h) * p * (I - k * h)' + k * r * k'
        """)]
    private static partial bool TryStep(
        ref Covariance.Vector x, ref Covariance p, in Motion f, in Covariance q, in Sensor h, in SensorNoise r, Vector3 z);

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
}
