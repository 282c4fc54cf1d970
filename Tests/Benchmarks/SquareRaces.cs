using System.Numerics;
using System.Runtime.InteropServices;
using NumFlat;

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
        .. Of<Float4, float, Float4.Vector, Float4.Coefficients>(4, FloatCalls),
        .. Of<Float6, float, Float6.Vector, Float6.Coefficients>(6, FloatCalls),
        .. Of<Float8, float, Float8.Vector, Float8.Coefficients>(8, FloatCalls),
        .. Of<Float12, float, Float12.Vector, Float12.Coefficients>(12, FloatCalls),
        .. Of<Double4, double, Double4.Vector, Double4.Coefficients>(4, DoubleCalls),
        .. Of<Double6, double, Double6.Vector, Double6.Coefficients>(6, DoubleCalls),
        .. Of<Double8, double, Double8.Vector, Double8.Coefficients>(8, DoubleCalls),
        .. Of<Double12, double, Double12.Vector, Double12.Coefficients>(12, DoubleCalls),
        .. Of<Double16, double, Double16.Vector, Double16.Coefficients>(16, DoubleCalls),
        .. Of<Double32, double, Double32.Vector, Double32.Coefficients>(32, DoubleCalls),
        .. SystemNumerics(),
    ];

    /// <summary>A plain loop of vector moves. The library's copy falls off a cliff at some distances between the arrays.</summary>
    public static void Copy<TMatrix>(TMatrix[] from, TMatrix[] to)
        where TMatrix : struct
    {
        var source = MemoryMarshal.Cast<TMatrix, Vector<byte>>(from.AsSpan());
        var target = MemoryMarshal.Cast<TMatrix, Vector<byte>>(to.AsSpan());
        for (var i = 0; i < source.Length; i++)
            target[i] = source[i];
    }

    private static Race[] SystemNumerics()
    {
        var field = new Field<float>(4, 4);
        var (a, x) = (field.As<Matrix4x4>(), field.As<Matrix4x4>());
        return
        [
            new(
                "Inverse",
                "4×4 float",
                "System.Numerics",
                () => { for (var i = 0; i < a.Length; i++) Matrix4x4.Invert(a[i], out x[i]); }),
            new(
                "Determinant",
                "4×4 float",
                "System.Numerics",
                () => { for (var i = 0; i < a.Length; i++) x[i].M11 = a[i].GetDeterminant(); }),
            new("Product", "4×4 float", "System.Numerics", () => { for (var i = 0; i < a.Length; i++) x[i] = a[i] * a[i ^ 1]; }),
        ];
    }

    private static IEnumerable<Race> Of<TMatrix, T, TVector, TCoefficients>(int n, NumFlatCalls<T> numFlat)
        where TMatrix : struct, ISquare<TMatrix, T, TVector, TCoefficients>
        where T : unmanaged, INumber<T>
        where TVector : struct
    {
        var (field, row) = (new Field<T>(n, n), $"{n}×{n} {(typeof(T) == typeof(float) ? "float" : "double")}");
        var (a, x, b, y) = (field.As<TMatrix>(), field.As<TMatrix>(), field.As<TVector>(), field.As<TVector>());
        var (numbers, coefficients, right) = (new T[a.Length], new TCoefficients[a.Length], field.ForMathNet()[0].Column(0));
        var solution = right.Clone();
        Race[] Peers(
            string table, Action ours, Eigen.Operation eigen, Action mathNet, Action<Mat<T>, Mat<T>, Mat<T>> numFlatCall) =>
        [
            new(table, row, Race.Ours, ours), new(table, row, "Math.NET", mathNet), new(
                table,
                row,
                "NumFlat",
                field.NumFlat(numFlatCall)), new(table, row, "Eigen", Eigen.Of(eigen, n, field.Entries)),
        ];
        return
        [
            .. Peers(
                "Inverse",
                () => { for (var i = 0; i < a.Length; i++) a[i].TryInvert(out x[i]); },
                Eigen.Operation.Inverse,
                field.MathNet((m, _, _) => m.Inverse()),
                numFlat.Inverse),
            new("Inverse", row, "(unchecked)", () => { for (var i = 0; i < a.Length; i++) x[i] = a[i].InverseUnchecked(); }),
            new("Inverse", row, "(copy)", () => Copy(a, x)),
            .. Peers(
                "Solve",
                () => { for (var i = 0; i < a.Length; i++) a[i].TrySolve(b[i], out y[i]); },
                Eigen.Operation.Solve,
                field.MathNet((m, _, _) => m.Solve(right, solution)),
                numFlat.Solve),
            .. Peers(
                "Determinant",
                () => { for (var i = 0; i < a.Length; i++) numbers[i] = a[i].Determinant(); },
                Eigen.Operation.Determinant,
                field.MathNet((m, _, _) => m.Determinant()),
                numFlat.Determinant),
            .. Peers(
                "Product",
                () => { for (var i = 0; i < a.Length; i++) x[i] = a[i] * a[i ^ 1]; },
                Eigen.Operation.Product,
                field.MathNet((p, q, result) => p.Multiply(q, result)),
                numFlat.Product),
            .. Peers(
                "Pseudoinverse",
                () => { for (var i = 0; i < a.Length; i++) x[i] = a[i].PseudoInverse(); },
                Eigen.Operation.PseudoInverse,
                field.MathNet((m, _, _) => m.PseudoInverse()),
                numFlat.PseudoInverse),
            new(
                "Coefficients",
                row,
                Race.Ours,
                () => { for (var i = 0; i < a.Length; i++) coefficients[i] = a[i].CharacteristicCoefficients(); }),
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
