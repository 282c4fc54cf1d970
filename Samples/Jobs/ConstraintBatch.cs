using System.Numerics;

namespace FixedMatrix.Samples.Jobs;

/// <summary>
/// A constraint solver's effective masses, one ball joint to each vector lane. A joint between two static bodies has none.
/// </summary>
internal static partial class ConstraintBatch
{
    /// <summary>
    /// Returns the largest entry of K·M − I over the joints that have a mass, or infinity if the wrong ones failed.
    /// </summary>
    public static double Run(TextWriter output)
    {
        static Vector<float> Lanes(Func<int, float> value) => new([.. Enumerable.Range(0, Vector<float>.Count).Select(value)]);
        var (x, y, z) = (Lanes(lane => 0.1f * lane), Lanes(lane => 1 - (0.3f * lane)), Lanes(_ => 0.5f));
        var (inverseMass, inverseInertia) = (Lanes(lane => lane == 1 ? 0 : 1f / (1 + lane)), Lanes(lane => lane == 1 ? 0 : 2));
        var k = Compliance(new Cross(-z, y, z, -x, -y, x), inverseMass, inverseInertia);

        var succeeded = k.TryInvert(out var mass);
        var residual = (k * mass) - Mass.Dense.Identity;
        var error = 0.0;
        for (var lane = 0; lane < Vector<float>.Count; lane++)
        {
            output.WriteLine(succeeded[lane] != 0
                ? $"Joint {lane}: diagonal {mass.M11[lane]:F3} {mass.M22[lane]:F3} {mass.M33[lane]:F3}"
                : $"Joint {lane}: no effective mass");
            error = (succeeded[lane] == 0) != (lane == 1) ? double.PositiveInfinity
                : lane == 1 ? error
                : Math.Max(error, Enumerable.Range(0, 9).Max(entry => Math.Abs(residual[entry / 3, entry % 3][lane])));
        }

        return error;
    }

    [MatrixFormula("m * I + w * r * r'")]
    private static partial Mass Compliance(in Cross r, Vector<float> m, Vector<float> w);

    [FixedMatrix(3, 3, typeof(Vector<float>), Pattern = "0 x x; x 0 x; x x 0", Operations = MatrixOperations.None)]
    private partial struct Cross;

    [FixedMatrix(3, 3, typeof(Vector<float>), Structure = MatrixStructure.PositiveDefinite, Operations = MatrixOperations.Inverse)]
    private partial struct Mass;
}
