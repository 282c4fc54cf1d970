using System.Numerics;

namespace FixedMatrix.OldProject
{
    /// <summary>The vector path, or the scalar one.</summary>
    [FaddeevInverse(4)]
    public readonly partial struct Mat4 { }

    /// <summary>Readonly, with too many entries for a constructor.</summary>
    [FixedMatrix(9, 8, Operations = MatrixOperations.None)]
    public readonly partial struct Table { }

    /// <summary>Loops and vectors.</summary>
    [ProjectorInverse(9, typeof(double), Operations = MatrixOperations.Inverse)]
    public partial struct Mass9 { }

    /// <summary>A rectangular, deterministic type.</summary>
    [FixedMatrix(2, 5, Deterministic = true)]
    public partial struct Jacobian { }

    /// <summary>A scalar that cannot go on the stack by <c>stackalloc</c>.</summary>
    [FaddeevInverse(5, typeof(BigInteger))]
    public partial struct Exact5 { }

    /// <summary>Structure on lanes.</summary>
    [FixedMatrix(3, 3, typeof(Vector<float>), Structure = MatrixStructure.PositiveDefinite)]
    public partial struct Inertia { }

    /// <summary>An algebra.</summary>
    [MatrixAlgebra(typeof(float), 2, 3)]
    public static partial class Plane { }

    /// <summary>A type that joins it.</summary>
    [FixedMatrix(3, 3, Structure = MatrixStructure.Symmetric, Algebra = typeof(Plane), Operations = MatrixOperations.Inverse)]
    public readonly partial struct Spread { }

    /// <summary>Extensions and a formula.</summary>
    [MatrixExtensions(typeof(Matrix4x4), Operations = MatrixOperations.Inverse)]
    public static partial class Uses
    {
        /// <summary>Solves the normal equations.</summary>
        [MatrixFormula("j' * inv(j * j') * b")]
        public static partial bool TrySolve(in Jacobian j, in Jacobian.Output b, out Jacobian.Input x);

        /// <summary>Statements and a derivative, over spans.</summary>
        [MatrixFormula("e = log(det(a)); slope = gradient(e, a); total = sum(e)")]
        public static partial int Slopes(System.ReadOnlySpan<Plane.Mat2> a, System.Span<Plane.Mat2> slope, out float total);

        /// <summary>A call, a loop and a rotation, over structs and a table.</summary>
        [MatrixFormula(@"
            p = body[joint.Body].Position
            for i in 0..2 { p = Turn(p, joint.Axis) }
            joint.IsFar = norm(p) > 1
            body[joint.Body].Position += p")]
        public static partial int Swing(System.Span<Joint> joint, System.Span<Body> body);

        [MatrixFormula("rotate(qexp(w), p)")]
        private static partial Vector3 Turn(Vector3 p, Vector3 w);
    }

    /// <summary>An element.</summary>
    public struct Joint
    {
        /// <summary>An index.</summary>
        public ushort Body { get; set; }

        /// <summary>A vector.</summary>
        public Vector3 Axis { get; set; }

        /// <summary>A condition.</summary>
        public bool IsFar { get; set; }
    }

    /// <summary>An entry of a table.</summary>
    public struct Body
    {
        /// <summary>What is added to.</summary>
        public Vector3 Position { get; set; }
    }
}
