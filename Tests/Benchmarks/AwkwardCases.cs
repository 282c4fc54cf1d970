using System.Numerics;
using static FixedMatrix.Benchmarks.Shapes;

namespace FixedMatrix.Benchmarks;

/// <summary>Times one call on each of many awkward matrices by itself, so that the worst shows beside the median.</summary>
internal static partial class AwkwardCases
{
    private const int Count = 256;
    private const int Passes = 12;
    private const int Repeats = 16;

    private static readonly Shape Zero = (_, _, _) => 0;

    private delegate void Call<TMatrix>(in TMatrix a, out TMatrix result);

    public static string Table()
    {
        Case[] cases =
        [
            Of<float, Float4>("4×4 `TryInvert`, singular", 4, Gram(3, 0), Invert),
            Of<float, Float4>("4×4 `TryInvert`, zero", 4, Zero, Invert),
            Of<float, Float4>("4×4 `TryInvert`, NaN", 4, (_, _, _) => double.NaN, Invert),
            Of<float, Float6>("6×6 `TryInvert`, mixed units", 6, MixedUnits(6), Invert),
            Of<float, Float6>("6×6 `TryInvert`, stiff", 6, Stiff(6), Invert),
            Of<float, Float6>("6×6 `TryInvert`, singular", 6, Gram(5, 0), Invert),
            Of<float, Float15>("15×15 `TryInvert`, mixed units", 15, MixedUnits(15), Invert),
            Of<float, Float8>("8×8 `TrySolve`, a homography in pixels", 8, Homography, Solve),
            Of<float, Float6>("6×6 `ProjectOntoNullSpace`, singular", 6, Gram(5, 0), Project),
            Of<float, Float6>("6×6 `PseudoInverse`, singular", 6, Gram(5, 0), PseudoInvert),
            Of<double, Double6>("6×6 `double` `TryInvert`, singular", 6, Gram(5, 0), Invert),
            Of<double, Double6>("6×6 `double` `TryInvert`, condition 1e15", 6, Gram(3, 1e-14), Invert),
            Definite("6×6 definite `TryInvert`, stiff", Stiff(6)),
            Lanes("The same in every lane", _ => Stiff(6)),
            Lanes("One lane zero", lane => lane == 0 ? Zero : Tame(6)),
        ];
        RaceTimer.WarmUp([.. cases.SelectMany(each => new[] { each.Tame, each.Awkward }).Select(InTurn)]);
        return Report.Table(["Nanoseconds", "Tame", "Median", "Worst", "Median over tame"], cases.Select(Row));
    }

    private static Shape Tame(int n) => Gram(n, 1);

    /// <summary>A light body welded to a heavy one: the condition number is near 1e6.</summary>
    private static Shape Stiff(int n) => Gram(n / 2, 5e-6);

    private static Action InTurn(Action[] calls) => () => Array.ForEach(calls, call => call());

    private static string[] Row(Case measured)
    {
        Action[] calls = [.. measured.Tame, .. measured.Awkward];
        var best = Array.ConvertAll(calls, _ => double.MaxValue);
        for (var k = 0; k < Passes * calls.Length; k++)
            best[k % calls.Length] = Math.Min(best[k % calls.Length], RaceTimer.Nanoseconds(calls[k % calls.Length], Repeats));
        var tame = best[..Count].Order().ElementAt(Count / 2);
        var median = best[Count..].Order().ElementAt(Count / 2);
        return [measured.Name, Report.Number(tame), Report.Number(median), Report.Number(best[Count..].Max()), $"{median / tame:F1}×"];
    }

    private static Case Of<T, TMatrix>(string name, int n, Shape awkward, Call<TMatrix> call)
        where T : unmanaged, INumber<T>
        where TMatrix : struct
    {
        Action[] On(Shape shape) => Calls(new Field<T>(n, n, shape, Count).As<TMatrix>(), call);
        return new(name, On(Tame(n)), On(awkward));
    }

    private static Case Definite(string name, Shape awkward)
    {
        static Action[] On(Shape shape) => Calls(new Field<float>(6, 6, shape, Count).Select(all => new Definite6(all)), Invert);
        return new(name, On(Tame(6)), On(awkward));
    }

    private static Case Lanes(string name, Func<int, Shape> awkward)
    {
        static Action[] On(Func<int, Shape> shapeOfLane)
        {
            var lanes = Enumerable.Range(0, Vector<float>.Count)
                .Select(lane => new Field<float>(6, 6, shapeOfLane(lane), Count, seed: lane).Entries)
                .ToList();
            var entries = Enumerable.Range(0, 36 * Count).Select(k => new Vector<float>([.. lanes.Select(lane => lane[k])], 0));
            return Calls(
                [.. entries.Chunk(36).Select(all => new DefiniteLanes(all))],
                (in DefiniteLanes a, out DefiniteLanes inverse) => a.TryInvert(out inverse));
        }

        return new(name, On(_ => Tame(6)), On(awkward));
    }

    private static Action[] Calls<TMatrix>(TMatrix[] matrices, Call<TMatrix> call)
    {
        var results = new TMatrix[1];
        return [.. matrices.Select((_, k) => (Action)(() => call(matrices[k], out results[0])))];
    }

    private static void Invert<TMatrix>(in TMatrix a, out TMatrix inverse)
        where TMatrix : struct, IInvertible<TMatrix> => System.Runtime.CompilerServices.Unsafe.AsRef(in a).TryInvert(out inverse);

    private static void Solve(in Float8 a, out Float8 result)
    {
        a.TrySolve(new(1, 2, 3, 4, 5, 6, 7, 8), out var x);
        result = new() { M11 = x.V1 };
    }

    private static void Project(in Float6 a, out Float6 result) =>
        result = new() { M11 = a.ProjectOntoNullSpace(new(1, 2, 3, 4, 5, 6)).V1 };

    private static void PseudoInvert(in Float6 a, out Float6 result) => result = a.PseudoInverse();

    /// <summary>A call for each tame matrix, and one for each awkward one.</summary>
    private sealed record Case(string Name, Action[] Tame, Action[] Awkward);

    [FixedMatrix(15, 15, Operations = MatrixOperations.Inverse)]
    private partial struct Float15 : IInvertible<Float15>;

    [FixedMatrix(6, 6, typeof(Vector<float>), Operations = MatrixOperations.Inverse, Structure = MatrixStructure.PositiveDefinite)]
    private partial struct DefiniteLanes;
}
