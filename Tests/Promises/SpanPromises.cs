using System.Numerics;

namespace FixedMatrix.Promises;

/// <summary>Formulas over spans against the members and the framework, at lengths that leave every remainder.</summary>
public static partial class SpanPromises
{
    private const int Longest = 53;

    public static void Run()
    {
        foreach (var length in new[] { 0, 1, 4, 15, 16, 17, Longest, 2100 })
        {
            Solves(length);
            Rotations(length);
        }

        Places();
        Functions();
        Check.That(Add([3e38f, 3e38f], out _) == 1 && Add([3e38f, float.NaN, 1], out _) == 1, $"a sum's overflow is miscounted");
    }

    /// <summary>Results of deterministic formulas, whose bits every machine must share.</summary>
    public static IEnumerable<double> DeterministicResults()
    {
        // Exact in float, or Mono, which computes in double, would start from other angles.
        float[] angles = [.. Enumerable.Range(0, Longest).Select(k => (k * k * 0.375f) - 90)];
        var waves = new Vector2[Longest];
        Waves(angles, waves, out var total);
        return waves.SelectMany(wave => new double[] { wave.X, wave.Y }).Append(total);
    }

    [MatrixFormula("wave = [sin(x) * exp(x / 900); atan2(log(abs(x)), cos(x))]; total = sum(wave.X * x)", Deterministic = true)]
    private static partial void Waves(ReadOnlySpan<float> x, Span<Vector2> wave, out float total);

    [MatrixFormula("x = inv(a) * (x + shift); total = sum(x)")]
    private static partial int Solve(
        ReadOnlySpan<Faddeev3> a, Span<Vector3> x, Vector3 shift, Span<bool> succeeded, out Vector3 total);

    [MatrixFormula("total = sum(x)")]
    private static partial int Add(ReadOnlySpan<float> x, out float total);

    [MatrixFormula("y = [det(a); sin(a[0, 1]); norm(a)] + polar(a) * inv(a) * y")]
    private static partial int Mix(ReadOnlySpan<Faddeev3> a, Span<Vector3> y);

    [MatrixFormula("polar(a)")]
    private static partial int Turn(ReadOnlySpan<Faddeev3> a, Span<Faddeev3> rotation);

    [MatrixFormula("y = [sin(x), cos(x), tan(x); asin(x), acos(x), atan2(x, -2); exp(x), log(x), sqrt(x)]")]
    private static partial void Apply(ReadOnlySpan<float> x, Span<Faddeev3> y);

    [MatrixFormula("y = [sin(x), cos(x), tan(x); asin(x), acos(x), atan2(x, -2); exp(x), log(x), sqrt(x)]")]
    private static partial void Apply(ReadOnlySpan<double> x, Span<FaddeevDouble3> y);

    /// <summary>Mostly tame, with singular, zero, NaN and badly scaled ones among them.</summary>
    private static Faddeev3[] Matrices(int length)
    {
        var inputs = new Inputs(length, isSingle: true);
        var units = Faddeev3.FromDiagonal(new(1e-9f, 1, 1e9f));
        Faddeev3 Tame() => new([.. inputs.Tame(3).Entries.Select(entry => (float)entry)]);
        Faddeev3 At(int k) => (k % 23) switch
        {
            2 => Faddeev3.Outer(new(1, 2, 3), new(4, 5, 6)),
            5 => Faddeev3.Zero,
            11 => Tame() * float.NaN,
            14 => Tame() * units,
            _ => Tame(),
        };
        return [.. Enumerable.Range(0, length).Select(At)];
    }

    private static void Solves(int length)
    {
        var (a, succeeded) = (Matrices(length), new bool[length]);
        Vector3[] before = [.. Enumerable.Range(0, length).Select(k => new Vector3(k % 5, 1, -2))];
        Vector3[] x = [.. before];
        var failed = Solve(a, x, Vector3.UnitX, succeeded, out var total);
        for (var k = 0; k < length; k++)
        {
            var exists = a[k].TrySolve(before[k] + Vector3.UnitX, out var solution);
            var wanted = exists ? (Vector3)solution : before[k];
            var isClose = Vector3.Distance(x[k], wanted) <= 1e-4f * wanted.Length();
            Check.That(succeeded[k] == exists && isClose, $"element {k} of {length} is {x[k]}, not {wanted}");
        }

        var kept = x.Where((_, k) => succeeded[k]).ToList();
        Check.That(failed == length - kept.Count, $"{failed} of {length} are said to fail");
        var error = Math.Abs(total.Z - kept.Sum(solution => (double)solution.Z));
        Check.That(error <= 1e-5 * kept.Sum(solution => Math.Abs(solution.Z)), $"the sum of {length} is off by {error}");
    }

    private static void Rotations(int length)
    {
        var (a, rotations) = (Matrices(length), new Faddeev3[length]);
        var failed = Turn(a, rotations);
        Check.That(failed == a.Count(matrix => !matrix.IsFinite()), $"{failed} of {length} rotations fail");
        foreach (var (matrix, found) in a.Zip(rotations, (matrix, found) => (matrix, found)).Where(pair => pair.matrix.IsFinite()))
        {
            // Several rotations may be equally near, but none is nearer.
            matrix.Polar(out var nearest, out _);
            var shortfall = ((nearest - found).Transpose() * matrix).Trace();
            var isRotation = ((found.Transpose() * found) - Faddeev3.Identity).Norm() < 4e-6f && found.Determinant() > 0;
            Check.That(isRotation && shortfall <= 4e-6f * matrix.Norm(), $"{found} is not the rotation of {matrix}");
        }
    }

    /// <summary>However a span is cut, each element gets the same bits.</summary>
    private static void Places()
    {
        var a = Matrices(Longest);
        Vector3[] InPieces(int length)
        {
            Vector3[] y = [.. Enumerable.Repeat(new Vector3(0.1f, 1, -2), Longest)];
            for (var start = 0; start < Longest; start += length)
                Mix(a.AsSpan(start, Math.Min(length, Longest - start)), y.AsSpan(start, Math.Min(length, Longest - start)));
            return y;
        }

        foreach (var length in new[] { 1, 3, 7, 19 })
            Check.That(InPieces(length).SequenceEqual(InPieces(Longest)), $"pieces of {length} give other results than the whole");
    }

    private static void Functions()
    {
        Func<double, double>[] wanted =
            [Math.Sin, Math.Cos, Math.Tan, Math.Asin, Math.Acos, x => Math.Atan2(x, -2), Math.Exp, Math.Log, Math.Sqrt];
        double[] edges = [0, 1, -1, 1e-40, 1e-20, 80, -80, 7000, 1e7, 3e30, double.PositiveInfinity, double.NaN];
        double[] x = [.. edges.Concat(Enumerable.Range(-250, 500).Select(k => k * k * k * 1.1e-6)).Select(x => (double)(float)x)];
        var (singles, doubles) = (new Faddeev3[x.Length], new FaddeevDouble3[x.Length]);
        Apply([.. x.Select(entry => (float)entry)], singles);
        Apply(x, doubles);
        for (var k = 0; k < x.Length * wanted.Length; k++)
        {
            var (element, function) = (k / wanted.Length, k % wanted.Length);

            // A large angle is first wrapped, which moves it by a few eps.
            var isWrapped = function < 3 && Math.Abs(x[element]) > 6000;
            void Compare(double found, double exact, double eps) => Check.That(
                found.Equals(exact) || Math.Abs(found - exact) <= 4 * eps * (isWrapped ? 1 + (exact * exact) : Math.Abs(exact)),
                $"function {function} of {x[element]} is {found}, not {exact}");
            var exact = wanted[function](x[element]);
            Compare(singles[element][function / 3, function % 3], (float)exact, 1.2e-7);
            Compare(doubles[element][function / 3, function % 3], exact, 2.3e-16);
        }
    }
}
