using MathNet.Numerics.LinearAlgebra;

namespace FixedMatrix.Benchmarks;

/// <summary>A Kalman filter with six states and three measurements, in float.</summary>
internal static partial class KalmanRaces
{
    private const MatrixOperations None = MatrixOperations.None;

    public static IEnumerable<Race> All()
    {
        var covariances = new Field<float>(6, 6, Shapes.Symmetric(6));
        var motions = new Field<float>(6, 6, ConstantVelocity);
        var (sensors, noises) = (new Field<float>(3, 6), new Field<float>(3, 3, Shapes.Symmetric(3)));
        var (p, f) = (covariances.Select(all => new Covariance(all)), motions.Select(all => new Motion(all)));
        var (h, r) = (sensors.As<Sensor>(), noises.Select(all => new Noise(all)));
        var (x, z) = (covariances.As<Covariance.Vector>(), noises.As<Sensor.Output>());
        var (nextX, nextP) = (x.ToArray(), p.ToArray());
        var (denseP, denseF, denseNext) = (covariances.As<Float6>(), motions.As<Float6>(), motions.As<Float6>());

        void PredictDensely()
        {
            for (var i = 0; i < p.Length; i++)
                denseNext[i] = (denseF[i] * denseP[i] * denseF[i].Transpose()) + denseP[i ^ 1];
        }

        void Step()
        {
            for (var i = 0; i < p.Length; i++)
                TryStep(f[i], p[i], p[i ^ 1], h[i], r[i], x[i], z[i], out nextP[i], out nextX[i]);
        }

        return
        [
            new("Kalman", "Prediction")
            {
                [Race.Ours] = () => { for (var i = 0; i < p.Length; i++) nextP[i] = Predict(f[i], p[i], p[i ^ 1]); },
                ["General type"] = PredictDensely,
            },
            new("Kalman", "Whole step")
            {
                [Race.Ours] = Step,
                ["Math.NET"] = MathNetStep(
                    covariances.ForMathNet(), motions.ForMathNet(), sensors.ForMathNet(), noises.ForMathNet()),
            },
        ];
    }

    private static double ConstantVelocity(Func<int, int, double> uniform, int i, int j) => (j - i) switch
    {
        0 => 1,
        3 => uniform(i, j),
        _ => 0,
    };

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

    [MatrixFormula("""
        predicted = f * p * f' + q
        gain = predicted * h' * inv(spd(h * predicted * h' + r))
        nextP = predicted - gain * h * predicted
        nextX = f * x + gain * (z - h * f * x)
        """)]
    private static partial bool TryStep(
        in Motion f, in Covariance p, in Covariance q, in Sensor h, in Noise r, in Covariance.Vector x, in Sensor.Output z,
        out Covariance nextP, out Covariance.Vector nextX);

    [FixedMatrix(6, 6, Operations = None, Structure = MatrixStructure.Symmetric)]
    private partial struct Covariance;

    [FixedMatrix(6, 6, Operations = None, Pattern = "1 0 0 x 0 0; 0 1 0 0 x 0; 0 0 1 0 0 x; 0 0 0 1 0 0; 0 0 0 0 1 0; 0 0 0 0 0 1")]
    private partial struct Motion;

    [FixedMatrix(3, 6, Operations = None)]
    private partial struct Sensor;

    [FixedMatrix(3, 3, Operations = None, Structure = MatrixStructure.Symmetric)]
    private partial struct Noise;
}
