using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using NumFlat;

namespace FixedMatrix.Benchmarks;

/// <summary>Decompositions, and the pseudoinverses of matrices that have no inverse.</summary>
internal static partial class DecompositionRaces
{
    private const string Table = "Decompositions";
    private const int Count = Race.UsualCount;

    public static IEnumerable<Race> All() => [Oblong(), Flat(), SmallEigen(), LargeEigen(), Svd(), Eigenvalues()];

    private static Race Oblong()
    {
        var field = new Field<float>(6, 7);
        var (a, x) = (field.As<Jacobian>(), new Jacobian.Transposed[Count]);
        return PseudoInverse("6×7 float PseudoInverse", field, () =>
            { for (var i = 0; i < Count; i++) x[i] = a[i].PseudoInverse(); });
    }

    private static Race Flat()
    {
        var field = new Field<float>(3, 3, (uniform, i, j) => uniform(i % 2, j));
        var (a, x) = (field.As<Float3>(), new Float3[Count]);
        var race = PseudoInverse(
            "3×3 float PseudoInverse, rank 2", field, () => { for (var i = 0; i < Count; i++) x[i] = a[i].PseudoInverse(); });
        race["Eigen"] = Native.Of(Native.Operation.PseudoInverse, 3, field.Entries);
        return race;
    }

    private static Race SmallEigen()
    {
        var field = new Field<float>(3, 3, Shapes.Symmetric(0));
        var (a, values, axes) = (field.As<Float3>(), new Float3.Vector[Count], new Float3[Count]);
        return SymmetricEigen(3, field, () => { for (var i = 0; i < Count; i++) a[i].SymmetricEigen(out values[i], out axes[i]); });
    }

    private static Race LargeEigen()
    {
        var field = new Field<float>(9, 9, Shapes.Symmetric(0));
        var (a, values, axes) = (field.As<Float9>(), new Float9.Vector[Count], new Float9[Count]);
        return SymmetricEigen(9, field, () => { for (var i = 0; i < Count; i++) a[i].SymmetricEigen(out values[i], out axes[i]); });
    }

    private static Race Svd()
    {
        var field = new Field<float>(3, 3);
        var (a, u, s, v) = (field.As<Float3>(), new Float3[Count], new Float3.Vector[Count], new Float3[Count]);
        return new(Table, "3×3 float Svd")
        {
            [Race.Ours] = () => { for (var i = 0; i < Count; i++) a[i].Svd(out u[i], out s[i], out v[i]); },
            ["Math.NET"] = field.MathNet((m, _, _) => m.Svd()),
            ["NumFlat"] = field.NumFlat((m, _, _) => m.Svd()),
        };
    }

    private static Race Eigenvalues()
    {
        var field = new Field<double>(4, 4);
        var (a, values) = (field.As<Double4>(), new Complex[4]);
        return new(Table, "4×4 double TryEigenvalues")
        {
            [Race.Ours] = () => { for (var i = 0; i < Count; i++) a[i].TryEigenvalues(values); },
            ["Math.NET"] = field.MathNet((m, _, _) => m.Evd(Symmetricity.Asymmetric)),
        };
    }

    private static Race PseudoInverse(string row, Field<float> field, Action ours) => new(Table, row)
    {
        [Race.Ours] = ours,
        ["Math.NET"] = field.MathNet((m, _, _) => m.PseudoInverse()),
        ["NumFlat"] = field.NumFlat((m, _, x) => Mat.PseudoInverse(m, x)),
    };

    private static Race SymmetricEigen(int n, Field<float> field, Action ours) => new(Table, $"{n}×{n} float SymmetricEigen")
    {
        [Race.Ours] = ours,
        ["Math.NET"] = field.MathNet((m, _, _) => m.Evd(Symmetricity.Symmetric)),
        ["NumFlat"] = field.NumFlat((m, _, _) => m.Evd()),
        ["Eigen"] = Native.Of(Native.Operation.SymmetricEigen, n, field.Entries),
    };

    [FixedMatrix(6, 7)]
    private partial struct Jacobian;

    [FixedMatrix(9, 9, Operations = MatrixOperations.Decompositions)]
    private partial struct Float9;
}
