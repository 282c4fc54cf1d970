using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>Whether a PID loop around a motor is stable, from the eigenvalues of its closed-loop matrix.</summary>
internal static class ControlLoop
{
    /// <summary>Returns how far the poles are from those that the gains were designed for.</summary>
    public static double Run(TextWriter output)
    {
        // These gains make the characteristic polynomial (s + 1)(s + 6)(s² + 4s + 13).
        Complex[] designed = [-6, new(-2, -3), new(-2, 3), -1];
        var tuned = Poles(output, proportional: 11.5, integral: 7.8, derivative: 3.7);
        Poles(output, proportional: 60, integral: 7.8, derivative: 3.7);
        return tuned.Zip(designed, (found, wanted) => (found - wanted).Magnitude).Max();
    }

    private static Complex[] Poles(TextWriter output, double proportional, double integral, double derivative)
    {
        // The state is the integral of the angle, the angle, the speed and the torque, which lags its command by 0.1 s.
        var loop = new Mat4d(
            0, 1, 0, 0,
            0, 0, 1, 0,
            0, 0, -1, 1,
            -10 * integral, -10 * proportional, -10 * derivative, -10);
        var poles = new Complex[4];
        var isStable = loop.TryEigenvalues(poles) && poles[^1].Real < 0;
        var listed = string.Join(", ", poles.Select(pole => $"{pole:F3}"));
        output.WriteLine($"Kp = {proportional}: poles {listed}, so the loop is {(isStable ? "stable" : "unstable")}");
        return poles;
    }
}
