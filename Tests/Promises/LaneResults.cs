using System.Numerics;

namespace FixedMatrix.Promises;

[FixedMatrix(3, 3, typeof(Vector<float>), Deterministic = true)]
internal partial struct SteadyLanes3;

[FixedMatrix(5, 5, typeof(Vector<double>), Deterministic = true)]
internal partial struct SteadyLanes5;

/// <summary>
/// Results of deterministic types on lanes, matrix by matrix, so that their order does not depend on the number of lanes.
/// </summary>
internal static class LaneResults
{
    /// <summary>A multiple of every machine's number of lanes.</summary>
    private const int Matrices = 32;

    public static IEnumerable<double> All() =>
        ByMatrix(3, isSingle: true, x => (float)x, x => x, Singles).Concat(ByMatrix(5, isSingle: false, x => x, x => x, Doubles));

    private static Vector<float>[] Singles(Vector<float>[] entries)
    {
        var a = new SteadyLanes3(entries);
        var b = new SteadyLanes3.Vector(entries.AsSpan(0, SteadyLanes3.Rows));
        var inverted = Vector.ConditionalSelect(a.TryInvert(out var inverse), Vector<float>.One, Vector<float>.Zero);
        var solved = Vector.ConditionalSelect(a.TrySolve(b, out var x), Vector<float>.One, Vector<float>.Zero);
        a.Polar(out var rotation, out var stretch);
        a.SymmetricEigen(out _, out var axes);
        var lower = a.SemidefiniteCholesky().Lower;
        SteadyLanes3[] results = [-a, a * a, a.Adjugate(), a.InverseUnchecked(), inverse, rotation, stretch, axes, lower];
        var all = results.SelectMany(result => Enumerable.Range(0, entries.Length).Select(k => result[k / 3, k % 3]));
        return [.. all, inverted, solved, x.X, x.Y, x.Z, (-b).Y, a.Determinant(), a.CharacteristicCoefficients().A1];
    }

    private static Vector<double>[] Doubles(Vector<double>[] entries)
    {
        var a = new SteadyLanes5(entries);
        var b = new SteadyLanes5.Vector(entries.AsSpan(0, SteadyLanes5.Rows));
        var inverted = Vector.ConditionalSelect(a.TryInvert(out var inverse), Vector<double>.One, Vector<double>.Zero);
        var solved = Vector.ConditionalSelect(a.TrySolve(b, out var x), Vector<double>.One, Vector<double>.Zero);
        SteadyLanes5[] results = [-a, a * a, a.Adjugate(), a.InverseUnchecked(), inverse];
        var all = results.SelectMany(result => Enumerable.Range(0, entries.Length).Select(k => result[k / 5, k % 5]));
        return [.. all, inverted, solved, x.V1, x.V3, x.V5, (-b).V2, a.Determinant(), a.CharacteristicCoefficients().A1];
    }

    private static IEnumerable<double> ByMatrix<T>(
        int size, bool isSingle, Func<double, T> narrow, Func<T, double> widen, Func<Vector<T>[], Vector<T>[]> compute)
        where T : struct
    {
        var matrices = Enumerable.Range(0, Matrices).SelectMany(seed => Cases(new Inputs(seed, isSingle), size)).Take(Matrices)
            .ToList();
        for (var first = 0; first < Matrices; first += Vector<T>.Count)
        {
            var group = matrices.GetRange(first, Vector<T>.Count);
            Vector<T> Entry(int k) => new(group.Select(matrix => narrow(matrix.Entries[k])).ToArray());
            var results = compute([.. Enumerable.Range(0, size * size).Select(Entry)]);
            for (var lane = 0; lane < Vector<T>.Count; lane++)
            {
                foreach (var result in results)
                    yield return widen(result[lane]);
            }
        }
    }

    // Runtimes differ in zeros of either sign and in NaN, so those are among the inputs.
    private static IEnumerable<Grid> Cases(Inputs inputs, int size) =>
    [
        Grid.Identity(size),
        Grid.Identity(size) * -1,
        inputs.Integers(size, size),
        inputs.OfRank(size, size, size - 1),
        inputs.Integers(size, size).Map(x => x == 1 ? double.NaN : x),
        inputs.Integers(size, size).Map(x => x == 1 ? double.PositiveInfinity : x),
        .. inputs.Invertible(size, isDefinite: false),
    ];
}
