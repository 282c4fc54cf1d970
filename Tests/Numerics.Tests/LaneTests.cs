using System.Numerics;
using FixedMatrix.Promises;

namespace FixedMatrix.Numerics.Tests;

public partial class LaneTests
{
    private static readonly int Width = Vector<double>.Count;

    private delegate Vector<long> Inverse(Vector<double>[] a, Vector<double>[] x, Vector<double>[] b);

    [Fact]
    public void SmallLanesKeepThePromises() => Verify(4, isDefinite: false, (a, x, b) =>
    {
        var mask = new Lanes4(a).TryInvert(out var inverse) & new Lanes4(a).TrySolve(new(b), out var solution);
        inverse.CopyTo(x);
        solution.CopyTo(b);
        return mask;
    });

    [Fact]
    public void LargeLanesKeepThePromises() => Verify(9, isDefinite: false, (a, x, b) =>
    {
        var mask = new Lanes9(a).TryInvert(out var inverse) & new Lanes9(a).TrySolve(new(b), out var solution);
        inverse.CopyTo(x);
        solution.CopyTo(b);
        return mask;
    });

    [Fact]
    public void DefiniteLanesKeepThePromisesInAFormulaToo() => Verify(5, isDefinite: true, (a, x, b) =>
    {
        var mask = new Definite5(a).TryInvert(out var inverse) & TrySolve(new(a), new(b), out var solution);
        inverse.CopyTo(x);
        solution.CopyTo(b);
        return mask;
    });

    [Fact]
    public void EachLaneHasItsOwnCoefficientsAndAdjugate()
    {
        var inputs = new Inputs(1, isSingle: false);
        var matrices = Enumerable.Range(0, Width).Select(_ => inputs.Integers(9, 9)).ToList();
        var a = new Lanes9(Interleave(matrices));
        var (coefficients, adjugate) = (a.CharacteristicCoefficients(), a.Adjugate());
        for (var lane = 0; lane < Width; lane++)
        {
            var steps = Exact.Of(matrices[lane]).Recurrence().ToList();
            Assert.All(Enumerable.Range(0, 9), k =>
                Assert.Equal(steps[k].Coefficient.Rounded()[0, 0], coefficients[k + 1][lane], 1e-6));
            Assert.Equal(steps[8].C.Rounded()[2, 5], adjugate[2, 5][lane], 1e-6);
            Assert.Equal(-steps[8].Coefficient.Rounded()[0, 0], a.Determinant()[lane], 1e-6);
        }
    }

    [Fact]
    public void EachLaneHasItsOwnFactors()
    {
        var inputs = new Inputs(2, isSingle: false);
        foreach (var group in inputs.AnyRank(4, 4).Concat(inputs.Invertible(4, isDefinite: true).Take(4)).Chunk(Width))
        {
            var matrices = Enumerable.Range(0, Width).Select(lane => group[lane % group.Length]).ToList();
            var a = new Lanes4(Interleave(matrices));
            a.Polar(out var rotation, out var stretch);
            var isDefinite = a.TryCholesky(out var factor);
            var (size, miss) = (a.Norm(), ((rotation * stretch) - a).Norm());
            for (var lane = 0; lane < Width; lane++)
            {
                Assert.InRange(miss[lane], 0, 1e-14 * size[lane]);
                Assert.Equal(1, rotation.Determinant()[lane], 1e-13);
                Assert.Equal(isDefinite[lane] != 0, factor.Lower.IsFinite()[lane] != 0);
                if (isDefinite[lane] != 0)
                    Assert.Equal(a.M43[lane], (factor.Lower * factor.Lower.Transpose()).M43[lane], 1e-14 * size[lane]);
            }
        }
    }

    [MatrixFormula("inv(a) * b")]
    private static partial Vector<long> TrySolve(in Definite5 a, in Definite5.Vector b, out Definite5.Vector x);

    private static Vector<double>[] Interleave(List<Grid> matrices) =>
        [.. matrices[0].Entries.Select((_, k) => new Vector<double>([.. matrices.Select(a => a.Entries[k])]))];

    /// <summary>Puts each good and each bad matrix in one lane, with tame ones beside it.</summary>
    private static void Verify(int n, bool isDefinite, Inverse invert)
    {
        var inputs = new Inputs(n, isSingle: false);
        var cases = inputs.Invertible(n, isDefinite).Select(a => (a, true))
            .Concat(inputs.Singular(n, isDefinite).Concat(inputs.NotFinite(n, n)).Select(a => (a, false)));
        foreach (var ((special, isGood), index) in cases.Select((item, index) => (item, index)))
        {
            var matrices = Enumerable.Range(0, Width).Select(lane => lane == index % Width ? special : inputs.Tame(n))
                .Select(a => isDefinite ? a.MirrorLower() : a).ToList();
            var (x, b) = (
                new Vector<double>[n * n],
                Enumerable.Range(0, n).Select(i => i == 0 ? Vector<double>.One : Vector<double>.Zero).ToArray());
            var mask = invert(Interleave(matrices), x, b);
            for (var lane = 0; lane < Width; lane++)
            {
                var (found, solution) = (
                    Grid.Of(n, [.. x.Select(entry => entry[lane])]), Grid.Of(1, [.. b.Select(entry => entry[lane])]));
                Assert.Equal(isGood || lane != index % Width ? -1 : 0, mask[lane]);
                if (mask[lane] == 0)
                {
                    Assert.All(found.Entries.Concat(solution.Entries), entry => Assert.Equal(double.NaN, entry));
                    continue;
                }

                var truth = Exact.Of(matrices[lane]).Inverse()!.Rounded();
                var bound = 8 * Grid.Scale(1, -52) * (matrices[lane].Norm * truth.Norm);
                Assert.InRange((found - truth).Norm / truth.Norm, 0, bound);
                Assert.InRange((solution - new Grid(n, 1, (i, _) => truth[i, 0])).Norm / truth.Norm, 0, bound);
            }
        }
    }

    [FaddeevInverse(4, typeof(Vector<double>))]
    private partial struct Lanes4;

    [FixedMatrix(9, 9, typeof(Vector<double>))]
    private partial struct Lanes9;

    [FixedMatrix(5, 5, typeof(Vector<double>), Structure = MatrixStructure.PositiveDefinite, Operations = MatrixOperations.Inverse)]
    private partial struct Definite5;
}
