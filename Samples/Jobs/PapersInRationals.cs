using Fractions;

namespace FixedMatrix.Samples.Jobs;

/// <summary>The papers' worked examples, step by step, in exact fractions from the Fractions package.</summary>
internal static partial class PapersInRationals
{
    /// <summary>Returns how many of the papers' identities fail.</summary>
    public static double Run(TextWriter output)
    {
        var a = new Exact3(1, 2, 2, 3, 4, 5, 6, 7, 8);
        var (c, traces) = (new Exact3[3], new Fraction[3]);
        var coefficients = a.Faddeev(c);
        output.WriteLine($"Frame's algorithm on A = {a}");
        for (var k = 1; k <= 3; k++)
            output.WriteLine($"  C{k - 1} = {c[k - 1]}, B{k} = {c[k - 1] * a}, a{k} = {coefficients[k]}");
        output.WriteLine($"  inverse = -C2/a3 = {a.Inverse()}");
        output.WriteLine($"  Cayley-Hamilton: p(A) = {coefficients.Evaluate(a)}");
        a.PowerTraces(traces);
        output.WriteLine(
            $"  Leverrier-Takeno: traces {string.Join(", ", traces)} give {Exact3.Coefficients.FromPowerTraces(traces)}");

        var janki = new Exact4(1, 0, 0, 1, 2, -1, -2, 0, -1, 0, 1, 0, -2, 1, 0, -1);
        output.WriteLine($"Jánki's projectors on {janki}\n  inverse = {janki.Inverse()}");

        var flat = new Exact3(2, 1, 1, 0, 3, 0, 0, 0, 0);
        var exist = flat.TryFaddeevPseudoInverse(out var lopezBonilla) & flat.TryGroupInverse(out var gower);
        output.WriteLine($"Three inverses of {flat}, which has rank {flat.Rank()}");
        output.WriteLine($"  López-Bonilla {lopezBonilla}\n  Gower         {gower}\n  Moore-Penrose {flat.PseudoInverse()}");

        bool[] identities =
        [
            exist,
            a * a.Inverse() == Exact3.Identity,
            coefficients.Evaluate(a) == Exact3.Zero,
            coefficients == Exact3.Coefficients.FromPowerTraces(traces),
            janki * janki.Inverse() == Exact4.Identity,
            flat * lopezBonilla * flat == flat,
            lopezBonilla * flat * lopezBonilla == gower,
        ];
        return identities.Count(holds => !holds);
    }

    [FaddeevInverse(3, typeof(Fraction))]
    private partial struct Exact3;

    [ProjectorInverse(4, typeof(Fraction), Operations = MatrixOperations.Inverse)]
    private partial struct Exact4;
}
