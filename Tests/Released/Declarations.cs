using System.Numerics;

namespace FixedMatrix.Released;

[FaddeevInverse(4)]
internal partial struct Transform;

[ProjectorInverse(3, typeof(double), Deterministic = true, Operations = MatrixOperations.Batch)]
internal partial struct Inertia;

[FixedMatrix(2, 10, typeof(double), Operations = MatrixOperations.PseudoInverse)]
internal partial struct Jacobian;

[FixedMatrix(3, 3, Structure = MatrixStructure.PositiveDefinite, Operations = MatrixOperations.Inverse)]
internal partial struct Covariance;

[FixedMatrix(3, 3, Pattern = "x x 0; x x 0; x x 1", Operations = MatrixOperations.Inverse)]
internal partial struct Affine;

[FaddeevInverse(2, typeof(long))]
internal partial struct Counts;

[FixedMatrix(2, 2, typeof(decimal), Operations = MatrixOperations.Inverse)]
internal partial struct Prices
{
    /// <summary>A name that a later version also generates.</summary>
    public readonly decimal Row(int index) => this[index, 0] + this[index, 1];
}

[MatrixExtensions(typeof(Matrix4x4), Operations = MatrixOperations.Inverse)]
internal static partial class Jobs
{
    [MatrixFormula("f * p * f' + p")]
    public static partial Covariance Predict(in Covariance.Dense f, in Covariance p);

    [MatrixFormula("inv(a) * b")]
    public static partial bool TryDivide(in Transform a, in Transform.Vector b, out Transform.Vector x);
}
