using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>A linear-quadratic regulator that balances a pole on a cart, sampled at 50 Hz.</summary>
[MatrixAlgebra(typeof(double), 1, 4, 5, Operations = MatrixOperations.Inverse | MatrixOperations.Characteristic)]
internal static partial class CartPole
{
    private const double Interval = 0.02;
    private const int Doublings = 30;

    /// <summary>Returns the relative residual of the Riccati equation, or infinity if the loop is not stable.</summary>
    public static double Run(TextWriter output)
    {
        // The state is position, speed, angle and angular speed, and the input is the force on the cart.
        var (a, b) = Discretise(Mat4.Parse("0 1 0 0; 0 0 -0.98 0; 0 0 0 1; 0 0 21.6 0"), new Mat4x1(0, 1, 0, -2));
        var (q, r) = (Mat4.FromDiagonal(new Vec4(1, 0.1, 10, 0.1)), new Mat1(0.01));
        var p = SolveRiccati(a, b * r.Solve(b.Transpose()), q);
        var gain = (r + (b.Transpose() * p * b)).Solve(b.Transpose() * p * a);
        var loop = a - (b * gain);

        // In discrete time a loop is stable when its poles lie inside the unit circle.
        var poles = new Complex[4];
        var isStable = loop.TryEigenvalues(poles) && poles.All(pole => pole.Magnitude < 1);
        output.WriteLine($"Gain {gain:F2}\nPoles {string.Join(", ", poles.Select(pole => $"{pole:F3}"))}");
        return isStable ? (q + (a.Transpose() * p * loop) - p).Norm() / p.Norm() : double.PositiveInfinity;
    }

    /// <summary>With the input held over a step, both matrices are blocks of one exponential.</summary>
    private static (Mat4 A, Mat4x1 B) Discretise(in Mat4 a, in Mat4x1 b)
    {
        var joined = Mat5.Zero;
        joined.SetBlock(0, 0, a);
        joined.SetBlock(0, 4, b);
        var step = (joined * Interval).Exp();
        return (step.Block4x4(0, 0), step.Block4x1(0, 4));
    }

    /// <summary>The doubling algorithm: each pass doubles the horizon over which the cost is least.</summary>
    private static Mat4 SolveRiccati(Mat4 a, Mat4 g, Mat4 p)
    {
        for (var pass = 0; pass < Doublings; pass++)
        {
            var w = Mat4.Identity + (g * p);
            (a, g, p) = (a * w.Solve(a), g + (a * w.Solve(g) * a.Transpose()), p + (a.Transpose() * p * w.Solve(a)));
        }

        return p;
    }
}
