using System.Numerics;
using System.Runtime.InteropServices;
using static FixedMatrix.Benchmarks.Nav;
using static FixedMatrix.Benchmarks.Shapes;

namespace FixedMatrix.Benchmarks;

/// <summary>One call of a formula, beside one of its exported C. The loops of that side are in exported.c.</summary>
internal static partial class ExportRaces
{
    private const int Count = Race.UsualCount;

    public static IEnumerable<Race> All() => [Tetrahedron(), Attitude(), Joint(), Inverse(), Kalman()];

    [MatrixFormula("""
        f = (x[.., 1..] - [x[.., 0], x[.., 0], x[.., 0]]) * rest
        force = -gradient(norm(f)^2 / 2 + 5 * (det(f) - 1.1)^2, x)
        """, Export = FormulaLanguages.C)]
    private static partial bool Forces(in Corners x, in Float3 rest, out Corners force);

    [MatrixFormula("j = jacobian(qlog(qmul(qexp(goal), qexp(w))), w)", Export = FormulaLanguages.C)]
    private static partial bool Linearise(in Vec3 goal, in Vec3 w, out Mat3 j);

    [MatrixFormula("""
        coupling = first * skew(arm)
        impulse = inv(spd([first + second, coupling; coupling', 2 * I + skew(arm)' * coupling])) * velocity
        """, Export = FormulaLanguages.C)]
    private static partial bool Weld(
        in Symmetric3 first, in Symmetric3 second, in Vector3 arm, in Float6.Vector velocity, out Float6.Vector impulse);

    [MatrixFormula("x = inv(a)", Export = FormulaLanguages.C)]
    private static partial bool Invert(in Float4 a, out Float4 x);

    private static Race Tetrahedron()
    {
        var (x, rest) = (new Field<float>(3, 4).As<Corners>(), new Field<float>(3, 3, NearIdentity(0.3)).As<Float3>());
        var (ours, theirs) = (new Corners[Count], new Corners[Count]);
        void InCSharp()
        {
            for (var i = 0; i < Count; i++)
                Forces(x[i], rest[i], out ours[i]);
        }

        var inC = Native.Exported("forces", x, rest, theirs);
        return Checked<Corners, float>("Forces of a tetrahedron, `float`", InCSharp, inC, ours, theirs);
    }

    private static Race Attitude()
    {
        var (w, ours, theirs) = (new Field<double>(3, 1).As<Vec3>(), new Mat3[Count], new Mat3[Count]);
        void InCSharp()
        {
            for (var i = 0; i < Count; i++)
                Linearise(w[i], w[i ^ 1], out ours[i]);
        }

        var inC = Native.Exported("linearise", w, theirs);
        return Checked<Mat3, double>("Jacobian of two rotations, `double`", InCSharp, inC, ours, theirs);
    }

    private static Race Joint()
    {
        var inertia = new Field<float>(3, 3, Gram(3, 1)).Select(all => new Symmetric3(all));
        var (arm, velocity) = (new Field<float>(3, 1, seed: 3).As<Vector3>(), new Field<float>(6, 1, seed: 4).As<Float6.Vector>());
        var (ours, theirs) = (new Float6.Vector[Count], new Float6.Vector[Count]);
        void InCSharp()
        {
            for (var i = 0; i < Count; i++)
                Weld(inertia[i], inertia[i ^ 1], arm[i], velocity[i], out ours[i]);
        }

        var inC = Native.Exported("weld", inertia, arm, velocity, theirs);
        return Checked<Float6.Vector, float>("Weld joint, 6×6 `float`", InCSharp, inC, ours, theirs);
    }

    private static Race Inverse()
    {
        var (a, ours, theirs) = (new Field<float>(4, 4, NearIdentity(0.3)).As<Float4>(), new Float4[Count], new Float4[Count]);
        void InCSharp()
        {
            for (var i = 0; i < Count; i++)
                Invert(a[i], out ours[i]);
        }

        return Checked<Float4, float>("Inverse, 4×4 `float`", InCSharp, Native.Exported("invert", a, theirs), ours, theirs);
    }

    private static Race Kalman()
    {
        var f = new Field<double>(15, 15, NearIdentity(0.1)).As<Mat15>();
        var p = new Field<double>(15, 15, Gram(15, 1), seed: 2).Select(all => new Covariance(all));
        var (h, r) = (new Field<double>(6, 15, seed: 3).As<Mat6x15>(), new Field<double>(6, 6, Gram(6, 1), seed: 4).As<Mat6>());
        var (x, z) = (new Field<double>(15, 1, seed: 5).As<Vec15>(), new Field<double>(6, 1, seed: 6).As<Vec6>());
        var (ours, theirs, nextX) = (new Covariance[Count], new Covariance[Count], new Vec15[Count]);
        void InCSharp()
        {
            for (var i = 0; i < Count; i++)
                Jobs.TryStep(f[i], p[i], p[i ^ 1], h[i], r[i], x[i], z[i], out ours[i], out nextX[i]);
        }

        var inC = Native.Exported("kalman", f, p, h, r, x, z, theirs, nextX);
        return Checked<Covariance, double>("Kalman step, 15 states, `double`", InCSharp, inC, ours, theirs);
    }

    private static Race Checked<TResult, T>(string row, Action inCSharp, Action inC, TResult[] ours, TResult[] theirs)
        where TResult : struct
        where T : struct, IFloatingPointIeee754<T>
    {
        static T[] Numbers(TResult[] results) => MemoryMarshal.Cast<TResult, T>(results.AsSpan()).ToArray();
        inCSharp();
        inC();
        Race.RequireAgreement(row, Numbers(ours), Numbers(theirs));
        return new("Exported", row) { [Race.Ours] = inCSharp, ["Exported C"] = inC };
    }

    [FixedMatrix(3, 4, Operations = MatrixOperations.None)]
    private partial struct Corners;
}
