using System.Numerics;
using System.Runtime.InteropServices;
using NumFlat;
using static FixedMatrix.Benchmarks.Native;

namespace FixedMatrix.Benchmarks;

/// <summary>Six operations at every size, beside every peer that has them.</summary>
internal static class SquareRaces
{
    // NumFlat has an overload for each scalar, and its calls that write into given room are its fastest.
    private static readonly NumFlatCalls<float> FloatCalls = new(
        (a, _, x) => Mat.Inverse(a, x),
        (a, b, x) => a.Lu().Solve(b.Cols[0], x.Cols[0]),
        (a, _, _) => a.Determinant(),
        (a, b, x) => Mat.Mul(a, b, x, false, false),
        (a, _, x) => Mat.PseudoInverse(a, x));

    private static readonly NumFlatCalls<double> DoubleCalls = new(
        (a, _, x) => Mat.Inverse(a, x),
        (a, b, x) => a.Lu().Solve(b.Cols[0], x.Cols[0]),
        (a, _, _) => a.Determinant(),
        (a, b, x) => Mat.Mul(a, b, x, false, false),
        (a, _, x) => Mat.PseudoInverse(a, x));

    public static IEnumerable<Race> All() =>
    [
        .. Of<Float2, float, Float2.Vector, Float2.Coefficients>(2, FloatCalls),
        .. Of<Float3, float, Float3.Vector, Float3.Coefficients>(3, FloatCalls),
        .. Of<Float4, float, Float4.Vector, Float4.Coefficients>(4, FloatCalls).Select(WithMatrix4x4),
        .. Of<Float6, float, Float6.Vector, Float6.Coefficients>(6, FloatCalls),
        .. Of<Float8, float, Float8.Vector, Float8.Coefficients>(8, FloatCalls),
        .. Of<Float12, float, Float12.Vector, Float12.Coefficients>(12, FloatCalls),
        .. Of<Double4, double, Double4.Vector, Double4.Coefficients>(4, DoubleCalls),
        .. Of<Double6, double, Double6.Vector, Double6.Coefficients>(6, DoubleCalls),
        .. Of<Double8, double, Double8.Vector, Double8.Coefficients>(8, DoubleCalls),
        .. Of<Double12, double, Double12.Vector, Double12.Coefficients>(12, DoubleCalls),
        .. Of<Double15, double, Double15.Vector, Double15.Coefficients>(15, DoubleCalls),
        .. Of<Double16, double, Double16.Vector, Double16.Coefficients>(16, DoubleCalls),
        .. Of<Double32, double, Double32.Vector, Double32.Coefficients>(32, DoubleCalls),
        ByRecurrence<FaddeevFloat6, float>(6),
        ByRecurrence<FaddeevDouble8, double>(8),
    ];

    /// <summary>For a process whose wide vectors are turned off. Native code would still use them, so it stays out.</summary>
    public static IEnumerable<Race> NarrowInverses() =>
        from race in All()
        where race.Table == "Inverse"
        let managed = race.Contenders.Where(contender => contender.Key is Race.Ours or "(unchecked)" or "System.Numerics")
        select race with { Table = "128-bit path", Contenders = new(managed) };

    /// <summary>For a build without optimisation. Both sides are called from plain loops that are not optimised either.</summary>
    public static IEnumerable<Race> InDebug()
    {
        var (a, x) = (new Field<float>(4, 4).As<Float4>(), new Float4[Race.UsualCount]);
        var (large, inverses) = (new Field<float>(6, 6).As<Float6>(), new Float6[Race.UsualCount]);
        Race[] small =
        [
            new("Inverse", "4×4 `TryInvert`") { [Race.Ours] = () => { for (var i = 0; i < a.Length; i++) a[i].TryInvert(out x[i]); } },
            new("Product", "4×4 product") { [Race.Ours] = () => { for (var i = 0; i < a.Length; i++) x[i] = a[i] * a[i ^ 1]; } },
        ];
        return
        [
            .. small.Select(race => WithMatrix4x4(race) with { Table = "Debug" }),
            new("Debug", "6×6 `TryInvert`")
            {
                [Race.Ours] = () => { for (var i = 0; i < large.Length; i++) large[i].TryInvert(out inverses[i]); },
            },
        ];
    }

    /// <summary>A plain loop of vector moves. The library's copy falls off a cliff at some distances between the arrays.</summary>
    public static void Copy<TMatrix>(TMatrix[] from, TMatrix[] to)
        where TMatrix : struct
    {
        var source = MemoryMarshal.Cast<TMatrix, Vector<byte>>(from.AsSpan());
        var target = MemoryMarshal.Cast<TMatrix, Vector<byte>>(to.AsSpan());
        for (var i = 0; i < source.Length; i++)
            target[i] = source[i];
    }

    public static Action Inverting<TMatrix>(TMatrix[] a)
        where TMatrix : struct, IInvertible<TMatrix>
    {
        var x = new TMatrix[a.Length];
        return () => { for (var i = 0; i < a.Length; i++) a[i].TryInvert(out x[i]); };
    }

    private static Race WithMatrix4x4(Race race)
    {
        var (a, x) = (new Field<float>(4, 4).As<Matrix4x4>(), new Matrix4x4[Race.UsualCount]);
        var peers = new Dictionary<string, Action>
        {
            ["Inverse"] = () => { for (var i = 0; i < a.Length; i++) Matrix4x4.Invert(a[i], out x[i]); },
            ["Determinant"] = () => { for (var i = 0; i < a.Length; i++) x[i].M11 = a[i].GetDeterminant(); },
            ["Product"] = () => { for (var i = 0; i < a.Length; i++) x[i] = a[i] * a[i ^ 1]; },
        };
        if (peers.TryGetValue(race.Table, out var peer))
            race["System.Numerics"] = peer;
        return race;
    }

    private static Race ByRecurrence<TMatrix, T>(int n)
        where TMatrix : struct, IInvertible<TMatrix>
        where T : unmanaged, INumber<T>
    {
        var field = new Field<T>(n, n);
        return new("Recurrence", $"{n}×{n} {Race.NameOf<T>()}")
        {
            [Race.Ours] = Inverting(field.As<TMatrix>()),
            ["Eigen"] = Native.Of(Operation.Inverse, n, field.Entries),
        };
    }

    private static Race[] Of<TMatrix, T, TVector, TCoefficients>(int n, NumFlatCalls<T> numFlat)
        where TMatrix : struct, ISquare<TMatrix, T, TVector, TCoefficients>
        where T : unmanaged, INumber<T>
        where TVector : struct
    {
        var (field, row) = (new Field<T>(n, n), $"{n}×{n} {Race.NameOf<T>()}");
        var (a, x, b, y) = (field.As<TMatrix>(), field.As<TMatrix>(), field.As<TVector>(), field.As<TVector>());
        var (numbers, coefficients) = (new T[a.Length], new TCoefficients[a.Length]);
        var right = field.ForMathNet()[0].Column(0);
        var solution = right.Clone();
        Action Peer(Operation operation) => Native.Of(operation, n, field.Entries);

        var inverse = new Race("Inverse", row)
        {
            [Race.Ours] = Inverting(a),
            ["(unchecked)"] = () => { for (var i = 0; i < a.Length; i++) x[i] = a[i].InverseUnchecked(); },
            ["Eigen"] = Peer(Operation.Inverse),
            ["Math.NET"] = field.MathNet((m, _, _) => m.Inverse()),
            ["NumFlat"] = field.NumFlat(numFlat.Inverse),
            ["(copy)"] = () => Copy(a, x),
        };
        var solve = new Race("Solve", row)
        {
            [Race.Ours] = () => { for (var i = 0; i < a.Length; i++) a[i].TrySolve(b[i], out y[i]); },
            ["Eigen"] = Peer(Operation.Solve),
            ["Math.NET"] = field.MathNet((m, _, _) => m.Solve(right, solution)),
            ["NumFlat"] = field.NumFlat(numFlat.Solve),
        };
        if (n <= 4)
        {
            inverse.Contenders.Insert(3, "Eigen, checked", Peer(Operation.CheckedInverse));
            solve.Contenders.Insert(2, "Eigen, by inverse", Peer(Operation.SolveByInverse));
        }

        return
        [
            inverse,
            solve,
            new("Determinant", row)
            {
                [Race.Ours] = () => { for (var i = 0; i < a.Length; i++) numbers[i] = a[i].Determinant(); },
                ["Eigen"] = Peer(Operation.Determinant),
                ["Math.NET"] = field.MathNet((m, _, _) => m.Determinant()),
                ["NumFlat"] = field.NumFlat(numFlat.Determinant),
            },
            new("Product", row)
            {
                [Race.Ours] = () => { for (var i = 0; i < a.Length; i++) x[i] = a[i] * a[i ^ 1]; },
                ["Eigen"] = Peer(Operation.Product),
                ["LIBXSMM"] = Peer(Operation.XsmmProduct),
                ["Math.NET"] = field.MathNet((p, q, result) => p.Multiply(q, result)),
                ["NumFlat"] = field.NumFlat(numFlat.Product),
            },
            new("Pseudoinverse", row)
            {
                [Race.Ours] = () => { for (var i = 0; i < a.Length; i++) x[i] = a[i].PseudoInverse(); },
                ["Eigen"] = Peer(Operation.PseudoInverse),
                ["Math.NET"] = field.MathNet((m, _, _) => m.PseudoInverse()),
                ["NumFlat"] = field.NumFlat(numFlat.PseudoInverse),
            },
            new("Coefficients", row)
            {
                [Race.Ours] = () => { for (var i = 0; i < a.Length; i++) coefficients[i] = a[i].CharacteristicCoefficients(); },
                ["Eigen's Hessenberg step"] = Peer(Operation.Hessenberg),
            },
        ];
    }

    private sealed record NumFlatCalls<T>(
        Action<Mat<T>, Mat<T>, Mat<T>> Inverse,
        Action<Mat<T>, Mat<T>, Mat<T>> Solve,
        Action<Mat<T>, Mat<T>, Mat<T>> Determinant,
        Action<Mat<T>, Mat<T>, Mat<T>> Product,
        Action<Mat<T>, Mat<T>, Mat<T>> PseudoInverse)
        where T : unmanaged, INumberBase<T>;
}
