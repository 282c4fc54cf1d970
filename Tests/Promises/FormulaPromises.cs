namespace FixedMatrix.Promises;

/// <summary>
/// Formulas against the plain operators, at sizes that reach each form: written out or in loops, in vectors or not.
/// </summary>
public static partial class FormulaPromises
{
    public static void Run()
    {
        var inputs = new Inputs(0, isSingle: true);
        float[] Floats(int n) => [.. inputs.Tame(n).Entries.Select(entry => (float)entry)];
        double[] Doubles(int n) => [.. inputs.Tame(n).Entries];

        var (small, other) = (new Faddeev4(Floats(4)), new Faddeev4(Floats(4)));
        Agree(Sandwich(small, other), (small * other * small.Transpose()) + other);
        Agree(InverseTimes(small, other), small.Inverse() * other);

        var (f, b) = (new Projector7(Floats(7)), new Projector7.Vector(Floats(7).AsSpan(0, 7)));
        var (p, dense) = (Definite7.FromFreeEntries(new(Floats(7))), new Definite7.Dense(Floats(7)));
        Agree(Solve(f, b), f.Solve(b));
        Agree(InverseTimes(f, f.Transpose()), f.Inverse() * f.Transpose());
        Agree(Predict(dense, p), Definite7.FromFreeEntries((dense * p * dense.Transpose()) + p));
        Agree(Invert(p), p.Inverse());
        Agree(TimesInverse(dense, p), dense * p.Inverse());

        var (large, noise) = (new FixedDouble18(Doubles(18)), new FixedDouble18(Doubles(18)));
        Agree(Sandwich(large, noise), (large * noise * large.Transpose()) + noise);
        Agree(Invert(large), large.Inverse());
    }

    [MatrixFormula("f * p * f' + p")]
    private static partial Faddeev4 Sandwich(in Faddeev4 f, in Faddeev4 p);

    [MatrixFormula("f * p * f' + p")]
    private static partial FixedDouble18 Sandwich(in FixedDouble18 f, in FixedDouble18 p);

    [MatrixFormula("f * p * f' + p")]
    private static partial Definite7 Predict(in Definite7.Dense f, in Definite7 p);

    [MatrixFormula("inv(a) * b")]
    private static partial Projector7.Vector Solve(in Projector7 a, in Projector7.Vector b);

    [MatrixFormula("inv(a) * b")]
    private static partial Projector7 InverseTimes(in Projector7 a, in Projector7 b);

    [MatrixFormula("inv(a) * b")]
    private static partial Faddeev4 InverseTimes(in Faddeev4 a, in Faddeev4 b);

    [MatrixFormula("b * inv(a)")]
    private static partial Definite7.Dense TimesInverse(in Definite7.Dense b, in Definite7 a);

    [MatrixFormula("inv(a)")]
    private static partial Definite7 Invert(in Definite7 a);

    [MatrixFormula("inv(a)")]
    private static partial FixedDouble18 Invert(in FixedDouble18 a);

    private static void Agree(IFormattable found, IFormattable wanted)
    {
        var (x, y) = (Entries(found), Entries(wanted));
        var allowed = 1e-4 * y.Max(Math.Abs);
        Check.That(
            x.Zip(y, (first, second) => Math.Abs(first - second) <= allowed).All(isClose => isClose), $"{found} is not {wanted}");
    }

    // Text is the one view of the entries that every type has, and it needs no reflection, which NativeAOT may lack.
    private static List<double> Entries(IFormattable matrix)
    {
        var culture = System.Globalization.CultureInfo.InvariantCulture;
        var words = matrix.ToString("R", culture).Split(" ;[]".ToCharArray(), StringSplitOptions.RemoveEmptyEntries);
        return [.. words.Select(word => double.Parse(word, culture))];
    }
}
