using System.Collections.Concurrent;
using FixedMatrix.Promises;

namespace FixedMatrix.Generator.Tests;

/// <summary>What exported inverses, solves and determinants promise without a careful path, against exact arithmetic.</summary>
public class ExportPromiseTests
{
    private const double Epsilon = 1.0 / (1 << 23);

    private static readonly ConcurrentDictionary<(string Text, int Size), ExportedFormula> Compiled = [];

    public static TheoryData<int, Host> Sizes => Hosts.Each([2, 4, 6, 9], Host.FastC, Host.Glsl);

    [SkippableTheory]
    [MemberData(nameof(Sizes))]
    public void AnInverseAndASolveAreRightOrFail(int n, Host host)
    {
        var inputs = new Inputs(seed: n, isSingle: true);
        List<Grid> hard = [.. AwkwardInputs.Growing(n), .. AwkwardInputs.SingularAndGrowing(n), .. inputs.NotFinite(n, n)];
        var singular = Enumerable.Range(0, 100).Select(_ => inputs.OfRank(n, n, n - 1));
        Check(host, "inv(a)", [.. hard, .. Graded(inputs, n, isDefinite: false), .. singular]);
    }

    [SkippableTheory]
    [MemberData(nameof(Sizes))]
    public void SoAreThoseOfADefiniteMatrix(int n, Host host)
    {
        var inputs = new Inputs(seed: n, isSingle: true);
        var singular = Enumerable.Range(0, 200).Select(_ => inputs.OfRank(n, n, n - 1)).Select(factor => factor * factor.Transpose());
        Check(host, "inv(spd(a))", [.. Graded(inputs, n, isDefinite: true).Select(a => a.MirrorLower()), .. singular]);
    }

    [SkippableTheory]
    [InlineData(Host.C)]
    [InlineData(Host.Hlsl)]
    public void UnitsDoNotMatter(Host host)
    {
        Hosts.Require(host);
        var far = Grid.Of(4, [0, -1, 0, 3e9, 1, 0, 0, -5e9, 0, 0, 2, 7e9, 0, 0, 0, 1]);
        List<Grid> matrices =
            [far, far.Transpose(), Grid.Diagonal([1e25, 1e25, 1e-25, 1e-25]), Grid.Diagonal([1e-25, 1e-25, 1e25, 1e25])];
        matrices = matrices.ConvertAll(a => a.Map(x => (float)x));
        var formula = new ExportedFormula("x = inv(a); d = det(a); l = logdet(a)", "in M4x4 a, out M4x4 x, out T d, out T l");
        Assert.All(formula.On(host, matrices.Select(a => a.Entries)), (call, k) =>
        {
            var (exact, determinant) = (Exact.Of(matrices[k]).Inverse()!.Rounded(), k < 2 ? 2 : 1);
            Assert.True(call.Succeeded);
            Assert.Equal(exact.Entries, call.Numbers[16..32], (a, b) => Math.Abs(a - b) <= 4 * Epsilon * Math.Abs(a));
            Assert.Equal([determinant, Math.Log(determinant)], call.Numbers[32..], (a, b) => Math.Abs(a - b) < 1e-5);
        });
    }

    /// <summary>Matrices of many condition numbers, with norms from one end of the promised range to the other.</summary>
    private static IEnumerable<Grid> Graded(Inputs inputs, int n, bool isDefinite) =>
        from k in Enumerable.Range(0, 120)
        let a = inputs.Conditioned(n, bits: k % 24, isDefinite)
        select a * (Math.Pow(10, (k % 5 * 2.9) - 5.8) / a.Norm);

    private static void Check(Host host, string inverse, List<Grid> unrounded)
    {
        Hosts.Require(host);
        var (n, matrices) = (unrounded[0].Rows, unrounded.ConvertAll(a => a.Map(x => (float)x)));
        var formula = Compiled.GetOrAdd((inverse, n), _ => new ExportedFormula(
            $"c = {inverse} * b; x = {inverse}", $"in M{n}x{n} a, in M{n}x{n}.Vector b, out M{n}x{n} x, out M{n}x{n}.Vector c"));
        var b = new Grid(n, 1, (i, _) => (i % 3) - 0.75);
        var calls = formula.On(host, matrices.Select(a => a.Entries.Concat(b.Entries)));
        Assert.Contains(calls, call => call.Succeeded);
        Assert.All(matrices, (a, k) =>
        {
            var exact = a.IsFinite ? Exact.Of(a).Inverse() : null;
            var condition = exact is null ? double.PositiveInfinity : a.Norm * exact.Rounded().Norm;
            if (!calls[k].Succeeded)
            {
                Assert.False(64 * n * Epsilon * condition < 1, $"It refused {a}");
                return;
            }

            Assert.NotNull(exact);
            var (x, c) = (Grid.Of(n, calls[k].Numbers[(n * (n + 1))..^n]), Grid.Of(1, calls[k].Numbers[^n..]));
            var (exactX, exactC) = (exact.Rounded(), (exact * Exact.Of(b)).Rounded());
            Assert.InRange((x - exactX).Norm / exactX.Norm, 0, Math.Min(8 * Epsilon * condition, 0.5));
            Assert.InRange((c - exactC).Norm / exactC.Norm, 0, 8 * Epsilon * condition);
        });
    }
}
