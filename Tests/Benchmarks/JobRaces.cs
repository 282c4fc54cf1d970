using System.Numerics;
using static FixedMatrix.Benchmarks.Nav;
using static FixedMatrix.Benchmarks.Shapes;

namespace FixedMatrix.Benchmarks;

/// <summary>Whole jobs, beside the same jobs in Eigen. Before a race, the two answers must agree.</summary>
internal static class JobRaces
{
    private const int Count = Race.UsualCount;

    public static IEnumerable<Race> All() => [.. Kalman(), Pose(), Weld(), Polar(), Projection(), Exponential(), Cholesky()];

    private static Race[] Kalman()
    {
        var motions = new Field<double>(15, 15, NearIdentity(0.1));
        var covariances = new Field<double>(15, 15, Gram(15, 1), seed: 2);
        var (sensors, noises) = (new Field<double>(6, 15, seed: 3), new Field<double>(6, 6, Gram(6, 1), seed: 4));
        var (states, readings) = (new Field<double>(15, 1, seed: 5), new Field<double>(6, 1, seed: 6));
        var (f, h, r) = (motions.As<Mat15>(), sensors.As<Mat6x15>(), noises.As<Mat6>());
        var (p, x, z) = (covariances.Select(all => new Covariance(all)), states.As<Vec15>(), readings.As<Vec6>());
        var (nextP, nextX, theirs) = (new Covariance[Count], new Vec15[Count], new double[Count * 225]);
        double[][] inputs =
            [motions.Entries, covariances.Entries, sensors.Entries, noises.Entries, states.Entries, readings.Entries];
        var eigen = Native.Job("kalman", [.. inputs, theirs, new double[Count * 15]]);

        void ByFormula()
        {
            for (var i = 0; i < Count; i++)
                Jobs.TryStep(f[i], p[i], p[i ^ 1], h[i], r[i], x[i], z[i], out nextP[i], out nextX[i]);
        }

        void ByOperators()
        {
            for (var i = 0; i < Count; i++)
                Jobs.TryStepByOperators(f[i], p[i], p[i ^ 1], h[i], r[i], x[i], z[i], out nextP[i], out nextX[i]);
        }

        return
        [
            Checked("Kalman step, 15 states, as one formula", ByFormula, eigen, 225, all => nextP[0].CopyTo(all), theirs),
            Checked("The same in plain operators", ByOperators, eigen, 225, all => nextP[0].CopyTo(all), theirs),
        ];
    }

    private static Race Pose()
    {
        var (rotations, points, pixels) =
            (new Field<double>(3, 3, NearIdentity(0.1)), new Field<double>(3, 1), new Field<double>(2, 1));
        var (rotation, point, pixel) = (rotations.As<Mat3>()[0], points.As<Vec3>(), pixels.As<Picture.Vector>());
        var (hessian, theirs) = (default(Hessian), new double[36]);
        return Checked(
            "Normal equations of a camera pose, for each point",
            () => Jobs.NormalEquations(rotation, new(0, 0, 4), point, pixel, out hessian, out _),
            Native.Job("pose", rotations.Entries, [0, 0, 4], points.Entries, pixels.Entries, theirs, new double[6]),
            36,
            all => hessian.CopyTo(all),
            theirs);
    }

    private static Race Weld()
    {
        var (first, second) = (new Field<float>(3, 3, Gram(3, 1)), new Field<float>(3, 3, Gram(3, 1), seed: 2));
        var (arms, velocities) = (new Field<float>(3, 1, seed: 3), new Field<float>(6, 1, seed: 4));
        var masses = new Field<float>(1, 1, Symmetric(2), seed: 5).Entries;
        var (a, b) = (first.Select(all => new Symmetric3(all)), second.Select(all => new Symmetric3(all)));
        var (arm, velocity) = (arms.As<Vector3>(), velocities.As<Float6.Vector>());
        var (impulses, theirs) = (new Float6.Vector[Count], new float[Count * 6]);
        return Checked(
            "Weld joint: build and solve a 6×6 `float` system",
            () => Jobs.Weld(a, b, arm, masses, velocity, impulses),
            Native.Job("weld", first.Entries, second.Entries, arms.Entries, masses, velocities.Entries, theirs),
            6,
            all => impulses[0].CopyTo(all),
            theirs);
    }

    private static Race Polar()
    {
        var field = new Field<float>(3, 3, NearIdentity(0.3));
        var (deformations, rotations, theirs) = (field.As<Float3>(), new Float3[Count], new float[Count * 9]);
        return Checked(
            "Rotation of a 3×3 `float` deformation",
            () => Jobs.Rotations(deformations, rotations),
            Native.Job("polar", field.Entries, theirs),
            9,
            all => rotations[0].CopyTo(all),
            theirs);
    }

    private static Race Projection()
    {
        var field = new Field<float>(9, 9, Symmetric(0));
        var (hessians, projected, theirs) = (field.Select(all => new Symmetric9(all)), new Symmetric9[Count], new float[Count * 81]);
        return Checked(
            "`nearestpsd` of a 9×9 `float` Hessian",
            () => Jobs.Project(hessians, projected),
            Native.Job("project", field.Entries, theirs),
            81,
            all => projected[0].CopyTo(all),
            theirs);
    }

    private static Race Exponential()
    {
        var field = new Field<double>(15, 15, NearIdentity(0.1));
        var (a, x, theirs) = (field.As<Mat15>(), new Mat15[Count], new double[Count * 225]);
        void Ours()
        {
            for (var i = 0; i < Count; i++)
                x[i] = a[i].Exp();
        }

        return Checked(
            "`Exp`, 15×15", Ours, Native.Job("exponential", field.Entries, theirs), 225, all => x[0].CopyTo(all), theirs);
    }

    private static Race Cholesky()
    {
        var field = new Field<double>(15, 15, Gram(15, 1));
        var a = field.Select(all => new Covariance(all));
        var (factors, theirs) = (new Covariance.CholeskyFactor[Count], new double[Count * 225]);
        void Ours()
        {
            for (var i = 0; i < Count; i++)
                a[i].TryCholesky(out factors[i]);
        }

        var eigen = Native.Job("cholesky", field.Entries, theirs);
        return Checked("`TryCholesky`, 15×15", Ours, eigen, 225, all => factors[0].Lower.CopyTo(all), theirs);
    }

    /// <summary>Compares the first result of each side.</summary>
    private static Race Checked<T>(string row, Action ours, Action eigen, int length, Action<T[]> copyOurs, T[] theirs)
        where T : IFloatingPointIeee754<T>
    {
        ours();
        eigen();
        var answer = new T[length];
        copyOurs(answer);
        Race.RequireAgreement(row, answer, theirs);
        return new("Jobs", row) { [Race.Ours] = ours, ["Eigen"] = eigen };
    }
}
