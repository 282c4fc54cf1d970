using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using NumFlat;

namespace FixedMatrix.Benchmarks;

/// <summary>The other jobs that physics and control code does in a loop.</summary>
internal static partial class JobRaces
{
    private const string Table = "Other jobs";

    public static IEnumerable<Race> All()
    {
        var (jacobians, flat) = (new Field<float>(6, 7), new Field<float>(3, 3, (entry, i, j) => entry(i % 2, j)));
        var (symmetric, general, doubles) = (
            new Field<float>(3, 3, (entry, i, j) => entry(Math.Max(i, j), Math.Min(i, j))),
            new Field<float>(3, 3),
            new Field<double>(4, 4));
        var (j, jx, f, s, g, d) = (
            jacobians.As<Jacobian>(),
            jacobians.As<Jacobian.Transposed>(),
            flat.As<Float3>(),
            symmetric.As<Float3>(),
            general.As<Float3>(),
            doubles.As<Double4>());
        var (x, y, v, values) = (flat.As<Float3>(), flat.As<Float3>(), flat.As<Float3.Vector>(), new Complex[4]);
        static Race[] Beside(string row, Action ours, Action mathNet, Action numFlat) =>
            [new(Table, row, Race.Ours, ours), new(Table, row, "Math.NET", mathNet), new(Table, row, "NumFlat", numFlat)];
        return
        [
            .. Beside("6×7 float PseudoInverse", () => { for (var i = 0; i < j.Length; i++) jx[i] = j[i].PseudoInverse(); },
                jacobians.MathNet((m, _, _) => m.PseudoInverse()), jacobians.NumFlat((m, _, to) => Mat.PseudoInverse(m, to))),
            .. Beside("3×3 float PseudoInverse, rank 2", () => { for (var i = 0; i < f.Length; i++) x[i] = f[i].PseudoInverse(); },
                flat.MathNet((m, _, _) => m.PseudoInverse()), flat.NumFlat((m, _, to) => Mat.PseudoInverse(m, to))),
            .. Beside(
                "3×3 float SymmetricEigen", () => { for (var i = 0; i < s.Length; i++) s[i].SymmetricEigen(out v[i], out x[i]); },
                symmetric.MathNet((m, _, _) => m.Evd(Symmetricity.Symmetric)), symmetric.NumFlat((m, _, _) => m.Evd())),
            .. Beside(
                "3×3 float Svd",
                () => { for (var i = 0; i < g.Length; i++) g[i].Svd(out x[i], out v[i], out y[i]); },
                general.MathNet((m, _, _) => m.Svd()),
                general.NumFlat((m, _, _) => m.Svd())),
            new(
                Table,
                "4×4 double TryEigenvalues",
                Race.Ours,
                () => { for (var i = 0; i < d.Length; i++) d[i].TryEigenvalues(values); }),
            new(Table, "4×4 double TryEigenvalues", "Math.NET", doubles.MathNet((m, _, _) => m.Evd(Symmetricity.Asymmetric))),
        ];
    }

    [FixedMatrix(6, 7)]
    private partial struct Jacobian;
}
