namespace FixedMatrix.Samples.Jobs;

/// <summary>A ball joint that pins a point of a rigid body: its effective mass, and the impulse that stops the point.</summary>
internal static partial class JointConstraint
{
    /// <summary>Returns the speed of the pinned point after the impulse.</summary>
    public static double Run(TextWriter output)
    {
        // J = [I, −[r]×] for the lever arm r, and M⁻¹ holds the inverse mass and the inverse inertia tensor.
        var (rx, ry, rz) = (0.5f, -0.2f, 0.8f);
        var j = new BallJacobian(rz, -ry, -rz, rx, ry, -rx);
        var inverseMass = new InverseMass(0.25f, 0.25f, 0.25f, 0.6f, 0.1f, 0.5f, -0.05f, 0.02f, 0.9f);
        var velocity = new InverseMass.Vector(1, -3, 0.5f, 0.2f, 2, -1);

        var effective = EffectiveMass(j, inverseMass);
        var impulse = Impulse(effective, j, velocity);
        var slip = PointVelocity(j, Apply(velocity, inverseMass, j, impulse));
        output.WriteLine($"Effective mass {effective:F3}\nImpulse {impulse:F3}");
        return slip.Norm();
    }

    [MatrixFormula("inv(j * w * j')")]
    private static partial Mass EffectiveMass(in BallJacobian j, in InverseMass w);

    [MatrixFormula("-m * j * v")]
    private static partial Mass.Vector Impulse(in Mass m, in BallJacobian j, in InverseMass.Vector v);

    [MatrixFormula("v + w * j' * impulse")]
    private static partial InverseMass.Vector Apply(
        in InverseMass.Vector v, in InverseMass w, in BallJacobian j, in Mass.Vector impulse);

    [MatrixFormula("j * v")]
    private static partial Mass.Vector PointVelocity(in BallJacobian j, in InverseMass.Vector v);

    [FixedMatrix(3, 6, Pattern = "1 0 0 0 x x; 0 1 0 x 0 x; 0 0 1 x x 0", Operations = MatrixOperations.None)]
    private partial struct BallJacobian;

    [FixedMatrix(6, 6, Structure = MatrixStructure.Symmetric, Operations = MatrixOperations.None, Pattern = """
        x 0 0 0 0 0
        0 x 0 0 0 0
        0 0 x 0 0 0
        0 0 0 x x x
        0 0 0 x x x
        0 0 0 x x x
        """)]
    private partial struct InverseMass;

    [FixedMatrix(3, 3, Structure = MatrixStructure.PositiveDefinite, Operations = MatrixOperations.None)]
    private partial struct Mass;
}
