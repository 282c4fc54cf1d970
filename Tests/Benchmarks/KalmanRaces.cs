using MathNet.Numerics.LinearAlgebra;

namespace FixedMatrix.Benchmarks;

/// <summary>A Kalman filter with six states and three measurements, in float.</summary>
internal static partial class KalmanRaces
{
    private const MatrixOperations None = MatrixOperations.None;

    public static IEnumerable<Race> All()
    {
        var covariances = new Field<float>(6, 6, StructureRaces.Symmetric(6));
        var motions = new Field<float>(6, 6, (entry, i, j) => i == j ? 1 : j == i + 3 ? entry(i, j) : 0);
        var (sensors, noises) = (new Field<float>(3, 6), new Field<float>(3, 3, StructureRaces.Symmetric(3)));
        var (p, f, h, r) = (
            covariances.Select(all => new Covariance(all)),
            motions.Select(all => new Motion(all)),
            sensors.As<Sensor>(),
            noises.Select(all => new Noise(all)));
        var (x, z, xOut, pOut) = (
            covariances.As<Covariance.Vector>(), noises.As<Sensor.Output>(), covariances.As<Covariance.Vector>(), p.ToArray());
        var (denseP, denseF, denseOut) = (covariances.As<Float6>(), motions.As<Float6>(), motions.As<Float6>());
        return
        [
            new(
                "Kalman",
                "Prediction",
                Race.Ours,
                () =>
                {
                    for (var i = 0; i < p.Length; i++)
                        pOut[i] = Predict(f[i], p[i], p[i ^ 1]);
                }),
            new(
                "Kalman",
                "Prediction",
                "General type",
                () =>
                {
                    for (var i = 0; i < p.Length; i++)
                        denseOut[i] = (denseF[i] * denseP[i] * denseF[i].Transpose()) + denseP[i ^ 1];
                }),
            new("Kalman", "Whole step", Race.Ours, () =>
            {
                for (var i = 0; i < p.Length; i++)
                {
                    var predicted = Predict(f[i], p[i], p[i ^ 1]);
                    if (TryGain(predicted, h[i], r[i], out var k))
                        (xOut[i], pOut[i]) = (Correct(f[i], x[i], k, h[i], z[i]), Shrink(predicted, k, h[i]));
                }
            }),
            new(
                "Kalman",
                "Whole step",
                "Math.NET",
                MathNetStep(covariances.ForMathNet(), motions.ForMathNet(), sensors.ForMathNet(), noises.ForMathNet())),
        ];
    }

    private static Action MathNetStep(Matrix<float>[] p, Matrix<float>[] f, Matrix<float>[] h, Matrix<float>[] r)
    {
        var (x, z) = (p[0].Row(0), r[0].Row(0));
        return () =>
        {
            for (var i = 0; i < p.Length; i++)
            {
                var (state, predicted) = (f[i] * x, (f[i] * p[i]).TransposeAndMultiply(f[i]) + p[i ^ 1]);
                var seen = h[i] * predicted;
                var gainTransposed = (seen.TransposeAndMultiply(h[i]) + r[i]).Cholesky().Solve(seen);
                state.Add(gainTransposed.TransposeThisAndMultiply(z - (h[i] * state)), state);
                predicted.Subtract(gainTransposed.TransposeThisAndMultiply(seen), predicted);
            }
        };
    }

    [MatrixFormula("f * p * f' + q")]
    private static partial Covariance Predict(in Motion f, in Covariance p, in Covariance q);

    [MatrixFormula("p * h' * inv(h * p * h' + r)")]
    private static partial bool TryGain(in Covariance p, in Sensor h, in Noise r, out Sensor.Transposed gain);

    [MatrixFormula("f * x + k * (z - h * f * x)")]
    private static partial Covariance.Vector Correct(
        in Motion f, in Covariance.Vector x, in Sensor.Transposed k, in Sensor h, in Sensor.Output z);

    [MatrixFormula("p - k * h * p")]
    private static partial Covariance Shrink(in Covariance p, in Sensor.Transposed k, in Sensor h);

    [FixedMatrix(6, 6, Operations = None, Structure = MatrixStructure.Symmetric)]
    private partial struct Covariance;

    [FixedMatrix(6, 6, Operations = None, Pattern = "1 0 0 x 0 0; 0 1 0 0 x 0; 0 0 1 0 0 x; 0 0 0 1 0 0; 0 0 0 0 1 0; 0 0 0 0 0 1")]
    private partial struct Motion;

    [FixedMatrix(3, 6, Operations = None)]
    private partial struct Sensor;

    [FixedMatrix(3, 3, Operations = None, Structure = MatrixStructure.Symmetric)]
    private partial struct Noise;
}
