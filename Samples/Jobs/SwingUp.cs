namespace FixedMatrix.Samples.Jobs;

/// <summary>
/// The iterative linear-quadratic regulator (iLQR) swings a hanging pole up on a cart. The dynamics and the cost are each
/// written once, and all their derivatives are derived.
/// </summary>
[MatrixAlgebra(typeof(double), 4, Operations = MatrixOperations.None)]
internal static partial class SwingUp
{
    private const double Gravity = 9.81, CartMass = 1, PoleMass = 0.2, Length = 0.5;
    private const double Interval = 0.02;
    private const double FinalWeight = 1000;
    private const int Horizon = 150;
    private const int Rounds = 200;

    /// <summary>Returns how far from upright and at rest the pole ends.</summary>
    public static double Run(TextWriter output)
    {
        var laws = new Law[Horizon];
        var plan = Roll(new Plan(new Vec4[Horizon + 1], [.. laws.Select(_ => 0.1)], 0), laws, stride: 0);
        output.WriteLine($"Left hanging, the pole costs {plan.Cost:F1}.");
        for (var round = 0; round < Rounds && TryDesign(plan, laws); round++)
        {
            var trials = Enumerable.Range(0, 12).Select(halvings => Roll(plan, laws, Math.ScaleB(1, -halvings)));
            if (trials.FirstOrDefault(trial => trial.Cost < plan.Cost) is not { } better)
                break;
            plan = better;
        }

        output.WriteLine($"Swung up with at most {plan.Forces.Max(Math.Abs):F1} N, it costs {plan.Cost:F1}.");
        output.WriteLine($"It ends in the state {plan.States[^1]:F4}.");
        return plan.States[^1].Norm();
    }

    /// <summary>The state is the cart's position, the pole's angle from upright, and their rates.</summary>
    [MatrixFormula("""
        lever = PoleMass * Length
        inertia = [CartMass + PoleMass, lever * cos(x[1]); lever * cos(x[1]), lever * Length]
        forces = [u + lever * sin(x[1]) * x[3]^2; lever * Gravity * sin(x[1])]
        return [x[2..4]; inv(spd(inertia)) * forces]
        """)]
    private static partial Vec4 Rate(in Vec4 x, double u);

    [MatrixFormula("""
        k1 = Rate(x, u)
        k2 = Rate(x + Interval / 2 * k1, u)
        k3 = Rate(x + Interval / 2 * k2, u)
        k4 = Rate(x + Interval * k3, u)
        next = x + Interval / 6 * (k1 + 2 * k2 + 2 * k3 + k4)
        """)]
    private static partial bool TryStep(in Vec4 x, double u, out Vec4 next);

    [MatrixFormula("Interval * (dot([1; 1; 0.1; 0.1], x .* x) + 0.1 * u^2)")]
    private static partial double Cost(in Vec4 x, double u);

    /// <summary>Takes the slope and the curvature of the cost to go one step back, and gives the best law for that step.</summary>
    [MatrixFormula("""
        z = [x; u]
        f = jacobian(TryStep(z[0..4], z[4]), z)
        cost = Cost(z[0..4], z[4])
        g = gradient(cost, z) + f' * slope
        h = hessian(cost, z) + f' * curvature * f
        law.Push = -g[4] / h[4, 4]
        law.Gain = -h[0..4, 4] / h[4, 4]
        slope = g[0..4] + law.Gain * g[4]
        curvature = sym(h[0..4, 0..4] + law.Gain * h[4, 0..4])
        """)]
    private static partial bool TryStepBack(in Vec4 x, double u, ref Vec4 slope, ref Mat4 curvature, out Law law);

    private static bool TryDesign(Plan plan, Law[] laws)
    {
        var (slope, curvature) = (2 * FinalWeight * plan.States[^1], 2 * FinalWeight * Mat4.Identity);
        for (var k = Horizon - 1; k >= 0; k--)
        {
            if (!TryStepBack(plan.States[k], plan.Forces[k], ref slope, ref curvature, out laws[k]))
                return false;
        }

        return true;
    }

    /// <summary>Runs the cart from hanging, under the laws about an earlier plan. If it flies off, that plan stays.</summary>
    private static Plan Roll(Plan earlier, Law[] laws, double stride)
    {
        var (states, forces, cost) = (new Vec4[Horizon + 1], new double[Horizon], 0.0);
        states[0] = new Vec4(0, Math.PI, 0, 0);
        for (var k = 0; k < Horizon; k++)
        {
            forces[k] = earlier.Forces[k] + (stride * laws[k].Push) + Vec4.Dot(laws[k].Gain, states[k] - earlier.States[k]);
            cost += Cost(states[k], forces[k]);
            if (!TryStep(states[k], forces[k], out states[k + 1]))
                return earlier;
        }

        return new Plan(states, forces, cost + (FinalWeight * Vec4.Dot(states[^1], states[^1])));
    }

    private record struct Law(double Push, Vec4 Gain);

    private sealed record Plan(Vec4[] States, double[] Forces, double Cost);
}
